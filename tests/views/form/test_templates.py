"""Templates for new records."""

import pytest
from django.urls import reverse

from authority.models import RecordTemplate, User
from tests.helpers import PERSON, Form, named, page, pica3_of, stored


def keep(form, name="Weimarer", **boxes):
    values = {f"template-{key}": value for key, value in {"name": name, **boxes}.items()}
    return form.post(action="template", **values)


@pytest.fixture
def form(web, examples):
    row = stored(
        PERSON.replace("Tp3", "Tp1").replace("011 f", "011 f;s")
        + "024 wikidata: Q1\n100 Alt, Anna\n400 Old, Anna\n548 1800$4datl\n"
        + "551 !040651053!Weimar$4ortw\n670 Stadtarchiv"
    )
    return Form(web, f"/records/{row.number}/edit/")


@pytest.fixture
def colleague(db):
    return User.objects.create_user("colleague", role="cataloguer", level="3", subsets="f")


def test_a_shared_template_starts_a_record_with_the_rights_of_its_user(form, colleague, browser_of):
    assert keep(form, is_shared="on").status_code == 200
    web = browser_of(colleague)
    [address] = page(web, "/new/p/").xpath("//nav[@class='templates']/a[bdi='Weimarer']/@href")
    new = Form(web, address).fill("100", "a", "Neu, Nora").fill("548", "a", "1810")
    assert new.fill("548", "4", "datl").post().status_code == 302
    assert [line for line in pica3_of(named("Neu, Nora")) if "005" <= line < "7"] == [
        "005 Tp3", "008 piz", "011 f", "040 $erda", "043 XA-DE", "100 Neu, Nora",
        "548 1810$4datl", "551 !040651053!Weimar$4ortw", "670 Stadtarchiv",
    ]  # fmt: skip


def test_keeping_it_again_replaces_it_and_can_keep_the_names(form):
    keep(form)
    keep(form, keeps_names="on")
    record = RecordTemplate.objects.get().record
    assert (record.get("100", "a"), record.get("400", "a"), record.all("024")) == ("Alt", "Old", [])


@pytest.mark.parametrize("shows_tags", [True, False])
def test_an_empty_row_that_was_added_comes_back_in_either_view(web, cataloguer, shows_tags):
    added = {"row": "x", "x.tag": "551", "x.kind": "ortx", "x.code": "4", "x.value": "ortx"}
    Form(web, "/new/p/").post(action="template", **{"template-name": "Exil"}, **added)
    User.objects.filter(id=cataloguer.id).update(shows_tags=shows_tags)
    form = Form(web, RecordTemplate.objects.get().get_absolute_url())
    assert [row.xpath("input[@data-kind]/@value") for row in form.rows("551")][-1] == ["ortx"]
    form.fill("100", "a", "Leer, Lea").fill("548", "a", "1900")
    if shows_tags:
        form.fill("548", "4", "datl")
    assert form.post().status_code == 302
    assert not [line for line in pica3_of(named("Leer, Lea")) if line.startswith("551")]


def test_a_shared_subject_template_is_offered_only_to_those_who_may_create_subjects(
    web, colleague, browser_of
):
    keep(Form(web, "/new/s/"), name="Bauwerke", is_shared="on")
    assert "Bauwerke" not in page(browser_of(colleague), reverse("templates")).text_content()
    User.objects.filter(id=colleague.id).update(subsets="f s")
    assert "Bauwerke" in page(browser_of(colleague), reverse("templates")).text_content()


def test_a_personal_template_is_nobody_elses(form, colleague, browser_of):
    keep(form)
    template, web = RecordTemplate.objects.get(), browser_of(colleague)
    assert "Weimarer" not in web.get("/templates/").text
    opened = web.get(template.get_absolute_url()).text
    assert "no longer shared" in opened or "nicht mehr geteilt" in opened
    assert "Stadtarchiv" not in opened.split('id="rows"')[1].split("<template")[0]
    assert web.post(f"/templates/{template.id}/", {"action": "delete"}).status_code == 404


def test_a_shared_template_is_changed_by_its_owner_and_deleted_also_by_an_admin(
    form, web, cataloguer, colleague, browser_of
):
    keep(form)
    address = f"/templates/{RecordTemplate.objects.get().id}/"
    web.post(address, {"action": "share"})
    for action in ("delete", "withdraw"):
        assert browser_of(colleague).post(address, {"action": action}).status_code == 403
    cataloguer.delete()
    assert "Weimarer" in browser_of(colleague).get("/templates/").text
    browser_of(User.objects.create_superuser("admin")).post(address, {"action": "delete"})
    assert not RecordTemplate.objects.exists()


def test_a_bad_name_or_unreadable_text_keeps_nothing_and_says_why(form):
    unreadable = form.then(mode="pica3").write("Kein Feld")
    for response in (keep(form, " "), keep(form, "x" * 101), keep(form, "\0"), keep(unreadable)):
        assert response.status_code == 422
        assert "error" in response.text
    assert not RecordTemplate.objects.exists()
