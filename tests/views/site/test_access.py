"""Who may use each route."""

from uuid import uuid4

import pytest
from django.urls import reverse

from authority.actions.site.setup import setup_token
from authority.models import AuthorityRecord, Installation, User
from gndweb.urls import urlpatterns

WEIMAR = ["4065105-8"]
ROLES = ["anonymous", "reader", "cataloguer", "admin"]
# Each route with the least role that may use it, its method and its arguments.
ROUTES = {
    "login": ("anonymous", "get", []),
    "set_language": ("anonymous", "post", []),
    "setup": ("anonymous", "get", ["token"]),
    "logout": ("reader", "post", []),
    "search": ("reader", "get", []),
    "record": ("reader", "get", WEIMAR),
    "incoming": ("reader", "get", WEIMAR),
    "notation": ("reader", "post", WEIMAR),
    "index_search": ("reader", "get", []),
    "index_register": ("reader", "get", []),
    "index_preview": ("reader", "get", WEIMAR),
    "code_options": ("reader", "get", []),
    "export": ("reader", "get", []),
    "download": ("reader", "get", []),
    "new": ("cataloguer", "post", ["s"]),
    "edit": ("cataloguer", "post", WEIMAR),
    "copy": ("cataloguer", "post", WEIMAR),
    "set_labels": ("reader", "post", []),
    "row_kinds": ("reader", "get", []),
    "templates": ("cataloguer", "get", []),
    "change_template": ("cataloguer", "post", [1]),
    "text_line": ("cataloguer", "post", []),
    "import": ("cataloguer", "post", []),
    "import_confirm": ("cataloguer", "post", [uuid4()]),
    "index_online": ("cataloguer", "get", []),
    "store_online": ("cataloguer", "post", []),
    "held_list": ("cataloguer", "get", []),
    "held_update": ("cataloguer", "post", WEIMAR),
    "history": ("reader", "get", WEIMAR),
    "new_request": ("reader", "post", WEIMAR),
    "settle_request": ("reader", "post", [1]),
    "choose_duplicate": ("cataloguer", "get", WEIMAR),
    "merge": ("cataloguer", "post", [*WEIMAR, "4022917-8"]),
    "delete": ("cataloguer", "post", WEIMAR),
    "number_record": ("cataloguer", "post", WEIMAR),
    "requests": ("cataloguer", "get", []),
    "deliveries": ("cataloguer", "post", []),
    "delivery_file": ("cataloguer", "get", [1]),
    "batches": ("cataloguer", "get", []),
    "undo": ("cataloguer", "post", [1]),
    "worklist": ("cataloguer", "get", []),
    "worklist_progress": ("cataloguer", "post", []),
    "worklist_items": ("cataloguer", "post", []),
    "worklist_batch": ("cataloguer", "post", []),
    "old_record": ("cataloguer", "post", []),
    "titles": ("reader", "get", []),
    "title": ("reader", "get", ["1"]),
    "title_history": ("reader", "get", ["1"]),
    "title_export": ("reader", "get", []),
    "new_title": ("cataloguer", "post", []),
    "edit_title": ("cataloguer", "post", ["1"]),
    # And whoever has the permission for field 5550.
    "title_processes": ("admin", "get", []),
    "run_process": ("admin", "post", ["ddc"]),
    "load_list": ("admin", "post", []),
    "password": ("reader", "post", []),
    "health": ("anonymous", "get", []),
    "bundle": ("anonymous", "get", ["0", "page.css"]),
    "admin:index": ("admin", "get", []),
    "admin:authority_relationcode_add": ("admin", "post", []),
}


def test_every_route_is_listed():
    assert {
        pattern.name for pattern in urlpatterns if getattr(pattern, "name", None)
    } <= ROUTES.keys()


@pytest.mark.parametrize("role", ROLES)
def test_a_role_gets_its_routes_and_no_others(role, client, examples):
    user = None if role == "anonymous" else User.objects.create_user(role, role=role)
    for name, (least_role, method, arguments) in ROUTES.items():
        if user:
            client.force_login(user)
        response = getattr(client, method)(reverse(name, args=arguments))
        is_refused = response.status_code == 403 or "login/?next=" in response.get("Location", "")
        assert is_refused == (ROLES.index(role) < ROLES.index(least_role)), name


def test_a_request_from_a_form_in_progress_gets_401_and_not_the_login_page(client, db):
    assert client.post("/new/s/", headers={"HX-Request": "true"}).status_code == 401


@pytest.mark.django_db
class TestFirstStart:
    ANSWERS = {
        "username": "erste",
        "password1": "lang-genug-588",
        "password2": "lang-genug-588",
        "isil": "DE-101",
    }

    def test_there_is_no_user_and_no_way_in_but_the_link(self, client):
        assert not User.objects.exists()
        assert client.post("/setup/guess/", self.ANSWERS).status_code == 404
        setup_token()
        assert client.post("/setup/gü/", self.ANSWERS).status_code == 404

    def test_the_link_creates_the_admin_once(self, client):
        link = f"/setup/{setup_token()}/"
        assert client.post(link, self.ANSWERS).url == "/"
        assert client.get("/admin/").status_code == 200
        assert Installation.current().isil == "DE-101"
        assert not AuthorityRecord.objects.exists()
        assert client.post(link, self.ANSWERS | {"username": "zweite"}).status_code == 404
        assert setup_token() is None

    def test_a_bad_isil_is_named_and_the_link_still_works(self, client):
        link = f"/setup/{setup_token()}/"
        assert "Enter an ISIL" in client.post(link, self.ANSWERS | {"isil": "Meine Bib"}).text
        assert client.post(link, self.ANSWERS | {"with_examples": "on"}).url == "/"
        assert AuthorityRecord.objects.filter(is_example=True).exists()
