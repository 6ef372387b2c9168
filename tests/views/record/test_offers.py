import pytest

from authority.models import User
from tests.helpers import PERSON, SUBJECT, page, stored

ACTIONS = {"edit", "copy", "number", "merge", "delete"}
LOCKED = PERSON.replace("Tp3", "Tpz") + "100 Muster"


@pytest.mark.parametrize(
    ("rights", "text", "offered"),
    [
        ({"role": "cataloguer"}, SUBJECT + "150 Oper", ACTIONS),
        ({"role": "cataloguer", "subsets": "f"}, SUBJECT + "150 Oper", {"edit", "number"}),
        ({"role": "cataloguer", "level": "3"}, PERSON + "100 Muster", {"edit", "copy", "number"}),
        ({"role": "cataloguer", "level": "4"}, PERSON + "100 Muster", {"copy"}),
        ({"role": "cataloguer"}, LOCKED, {"copy"}),
        ({"role": "admin"}, LOCKED, {"edit", "copy"}),
        ({"role": "reader"}, PERSON + "100 Muster", set()),
    ],
)
def test_only_what_the_rights_allow_is_offered(db, browser_of, rights, text, offered):
    url = stored(text).get_absolute_url()
    links = page(browser_of(User.objects.create_user("user", **rights)), url).xpath("//a/@href")
    endings = {link.removeprefix(url).strip("/") for link in links}
    assert endings & ACTIONS == offered
    assert "request" in endings
