"""Levels and Teilbestände, in every action that writes."""

import pytest
from django.core.exceptions import PermissionDenied

from authority.actions.editing.saving import RefusedError, create_record, update_record
from authority.actions.editorial.merging import delete_record, merge_records
from authority.actions.editorial.restoring import restore_version
from authority.actions.exchange.import_items import prepare
from authority.actions.exchange.importing import import_batch
from authority.actions.guards import NotPossibleError
from authority.models import SYSTEM, User
from tests.helpers import SUBJECT, Form, entries, record, stored

pytestmark = pytest.mark.django_db


def user(level="1", subsets="", role="cataloguer"):
    return User.objects.create_user(
        f"{role}{level}{subsets}", role=role, level=level, subsets=subsets
    )


def term(level, extra="", name="Oper"):
    return SUBJECT.replace("Ts1", "Ts" + level) + f"150 {name}\n797 040435822\n{extra}"


def refused_tags(by, before, after):
    try:
        update_record(stored(before), record(after), version=1, by=by)
    except RefusedError as refusal:
        return [finding.tag for finding in refusal.review.findings if finding.rule == "no-right"]
    return []


@pytest.mark.parametrize("own", "12345")
@pytest.mark.parametrize("level", "1357z")
def test_corrects_records_of_the_own_level_or_a_lower_one(own, level):
    is_allowed = level != "z" and own <= level
    assert refused_tags(user(own), term(level), term(level, "450 Neu")) == (
        [] if is_allowed else ["005"]
    )


@pytest.mark.parametrize(
    ("who", "before", "after", "tags"),
    [
        (("3",), term("3"), term("1"), ["005"]),
        (("3",), term("5"), term("3"), []),
        (("2",), term("3"), term("z"), ["005"]),
        (("1", "f"), term("1"), term("1", name="Opern"), ["150"]),
        (("1", "f"), term("1"), term("1", "450 Neu"), []),
        (("1", "f s"), term("1"), term("1").replace("011 s", "011 s;h"), ["011"]),
        (("2",), term("3"), term("3", "010 d"), ["010"]),
        (("1", "", "admin"), term("z"), term("z", "450 Neu"), ["450"]),
        (("1", "", "admin"), term("z"), term("1"), []),
    ],
)
def test_what_needs_a_further_right(who, before, after, tags):
    assert refused_tags(user(*who), before, after) == tags


def test_creating_restoring_merging_and_deleting_take_the_same_rights():
    low, row, other = user("3"), stored(term("1")), stored(SUBJECT + "150 Opern")
    with pytest.raises(RefusedError, match="cannot give a record level 1"):
        create_record(record(SUBJECT + "150 Neu"), by=low)
    with pytest.raises(RefusedError, match="you have level 3"):
        delete_record(row, version=1, by=low)
    with pytest.raises(PermissionDenied):
        merge_records(row, other, versions=(1, 1), by=low)
    with pytest.raises(NotPossibleError, match="subject cataloguers"):
        merge_records(row, other, versions=(1, 1), by=user("1", "f"))
    update_record(row, record(term("1", "450 Neu")), version=1, by=SYSTEM)
    with pytest.raises(RefusedError, match="you have level 3"):
        restore_version(row, 1, version=2, by=low)


def test_an_import_by_a_user_rejects_what_the_form_would_refuse():
    stored(term("1"))
    text = "\n\n".join(
        [
            term("1", "450 Neu").strip(),
            SUBJECT + "150 Hoch",
            SUBJECT.replace("Ts1", "Ts3") + "150 Gut",
        ]
    )
    items = import_batch(list(map(prepare, entries(text))), by=user("3"))
    assert [item.outcome for item in items] == ["rejected", "rejected", "created"]


def test_the_form_shows_what_is_locked_and_why(browser_of):
    stored(term("3"))
    form = Form(browser_of(user("1", "f")), "/records/040435822/edit/")
    assert [
        row.get("data-tag") for row in form.page.xpath("//div[@id='rows']/div[.//*[@inert]]")
    ] == ["150"]
    assert "for subject cataloguers" in form.rows("150")[0].text_content()
    low = browser_of(user("5"))
    assert "has level 3, and you have level 5" in low.get("/records/040435822/edit/").text
    assert Form(low, "/new/p/").input("005", "0").value == "Tp5"


def test_a_request_is_listed_for_those_who_have_the_right(browser_of):
    row = stored(term("3"))
    asking, descriptive, subject = (
        browser_of(user(*who)) for who in (("5",), ("1", "f"), ("3", "s"))
    )
    for _twice in range(2):
        asking.post("/records/040435822/request/", {"subject": "150", "text": "Plural <b>"})
    assert [
        "Plural &lt;b&gt;" in web.get("/requests/").text for web in (asking, descriptive, subject)
    ] == [False, False, True]
    address = f"/requests/{row.requests.get().id}/"
    assert descriptive.post(address).status_code == 403
    subject.post(address, {"answer": "Bleibt Singular"})
    assert "Plural" not in subject.get("/requests/").text
    assert "Bleibt Singular" in asking.get("/records/040435822/").text
