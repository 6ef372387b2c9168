import pytest

from authority.actions.editing.saving import create_record, update_record
from authority.gnd.record_json import record_from_json
from authority.lookup.records.loading import load
from authority.lookup.records.numbers import find_record
from authority.models import SYSTEM, AuthorityRecord, Relation, Revision
from tests.exchange_helpers import fresh, oper, user
from tests.helpers import (
    PERSON,
    PLACE,
    SUBJECT,
    WORK,
    found,
    imported,
    pica3_of,
    record,
    stored,
    written,
)

pytestmark = pytest.mark.django_db


def weimar(year=20, extra=""):
    return (
        PLACE + f"002 9999:01-01-{year} 10:00:00.000\n035 gnd/4065105-8\n151 Weimar\n797"
        f" 040651053\n{extra}"
    )


def outcomes(*texts, **options):
    return [item.outcome for item in imported(*texts, **options)]


@pytest.mark.parametrize(
    "text", [weimar(), SUBJECT + "150 Ohne Nummer", "001 123\n003 DE-627\n079 $$b s\n150 $$a Fremd"]
)
def test_loading_twice_changes_nothing(text):
    assert outcomes(text) == ["created"]
    before = list(AuthorityRecord.objects.values())
    assert outcomes(text) == ["unchanged"]
    assert list(AuthorityRecord.objects.values()) == before


def test_one_version_in_two_formats_does_not_flip_back_and_forth():
    as_marc = written("marc", record(weimar(extra="003 9999:01-01-20"))).encode()
    assert outcomes(as_marc) + outcomes(weimar(extra="003 9999:01-01-20")) == ["created", "updated"]
    assert outcomes(weimar(extra="003 9999:01-01-20")) + outcomes(as_marc) == [
        "unchanged",
        "unchanged",
    ]


def test_a_newer_version_replaces_the_stored_one_which_is_kept_as_a_revision():
    before = load(stored(weimar(20, "451 Alt")))
    assert outcomes(weimar(21, "451 Neu")) == ["updated"]
    assert (found("Alt"), found("Neu")) == ([], ["Weimar"])
    assert record_from_json(Revision.objects.get().earlier_fields) == before


def test_an_older_version_replaces_a_newer_one_only_on_request():
    imported(weimar(21))
    [item] = imported(weimar(20))
    assert (item.outcome, str(item.reason)) == (
        "unchanged",
        "4065105-8 is older than the stored version, which stays.",
    )
    assert outcomes(weimar(20), overwrite=True) == ["updated"]


def test_of_two_versions_in_one_file_the_newer_counts():
    assert outcomes(weimar(21, "451 Neu"), weimar(20)) == ["created", "unchanged"]
    assert outcomes(weimar(21, "451 Neu"), weimar(20)) == ["unchanged", "unchanged"]


def test_a_local_edit_is_never_overwritten_unasked():
    row = stored(weimar())
    update_record(row, record(PLACE + "151 Weimar\n451 Hier"), version=1, by=SYSTEM)
    assert outcomes(weimar()) + outcomes(weimar(21)) == ["unchanged", "skipped"]
    assert found("Hier") == ["Weimar"]
    assert outcomes(weimar(21), overwrite=True) == ["updated"]


def test_numbers_that_belong_to_two_records_reject_only_that_record():
    imported(PLACE + "035 gnd/4065105-8\n151 Weimar", PLACE + "151 Anders\n797 040651053")
    assert outcomes(weimar(), SUBJECT + "150 Rest") == ["rejected", "created"]


@pytest.mark.parametrize("number", ["040651053", "4065105-8", "2027981-4"])
def test_a_link_keeps_number_and_name_and_resolves_when_its_target_arrives(number):
    person = stored(PERSON + f"100 Muster, Erika\n551 !{number}!Weimar$4ortg")
    assert f"551 !{number}!Weimar$4ortg" in pica3_of(person)
    assert person.relations.get().target is None
    target = stored(weimar(extra="039 gnd/2027981-4"))
    assert person.relations.get().target == target


def test_a_work_gets_its_creators_name_when_the_creator_arrives():
    imported(WORK + "130 Faust\n500 !118540238!$4aut1")
    imported(PERSON + "035 gnd/118540238\n100 Goethe, Johann")
    assert found("faust") == ["Goethe, Johann: Faust"]


def test_a_notice_of_deletion_marks_the_record_and_takes_nothing_from_it():
    notice = (
        b"<OAI-PMH><record><header"
        b' status="deleted"><identifier>oai:dnb.de/authorities/040651053'
        b"</identifier></header></record></OAI-PMH>"
    )
    assert outcomes(notice) == ["skipped"]
    imported(weimar())
    assert outcomes(notice) + outcomes(notice) == ["updated", "unchanged"]
    assert {"010 zd", "151 Weimar"} <= set(pica3_of(find_record("4065105-8")))


def test_what_is_no_gnd_record_is_skipped_or_rejected_by_name():
    other, fragment = imported("002@ $0Td\n003@ $0123", "002@ $0\n050C $aNur eine Notiz")
    assert (other.outcome, str(other.reason)) == (
        "skipped",
        "123 has the type Td, which the GND lacks.",
    )
    assert fragment.outcome == "rejected"


def test_tabs_backslashes_and_line_breaks_are_stored_as_they_came():
    value = "a\\tb\t\\N\n\\.\r'\"{"
    item = record(SUBJECT + "150 X\n550 Y$4rela")
    odd = type(item).of(
        f.with_value(0, value) if f.tag in ("150", "550") else f for f in item.fields
    )
    imported(written("pica-xml", odd).encode())
    assert load(AuthorityRecord.objects.get()) == odd
    assert AuthorityRecord.objects.get().heading == Relation.objects.get().name == value


@pytest.mark.parametrize("format_name", ["marcxml", "pica-plus", "pica3", "aleph", "alma"])
def test_local_records_keep_identifier_and_links_in_another_installation(cataloguer, format_name):
    shoe = create_record(record(SUBJECT + "150 Schuh"), by=cataloguer).row
    boot = create_record(
        record(SUBJECT + f"150 Stiefel\n550 !{shoe.number}!$4obge"), by=cataloguer
    ).row
    export = written(format_name, load(boot), load(shoe), isil="DE-Test").encode()
    Relation.objects.all().delete()
    AuthorityRecord.objects.all().delete()
    imported(export)
    assert find_record(boot.number).relations.get().target.local_id == shoe.local_id


def test_a_user_may_import_again_what_is_unchanged_and_above_their_level(db):
    row = stored(oper())
    [item] = imported(oper(), by=user("5", "f"))
    assert (item.outcome, fresh(row).version) == ("unchanged", 1)
