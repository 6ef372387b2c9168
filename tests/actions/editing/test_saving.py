import pytest
from django.core.exceptions import PermissionDenied

from authority.actions.editing.saving import (
    ConflictError,
    RefusedError,
    create_record,
    update_record,
)
from authority.actions.store import linking
from authority.gnd.identifiers import new_local_id
from authority.gnd.record_json import record_from_json
from authority.lookup.records.loading import load
from authority.models import AuthorityRecord, IndexedName, Relation, RelationCode, Revision, User
from tests.helpers import (
    PERSON,
    PLACE,
    SUBJECT,
    WORK,
    found,
    imported,
    named,
    pica3_of,
    record,
    stored,
)


@pytest.fixture
def create(cataloguer):
    return lambda text, **options: create_record(record(text), by=cataloguer, **options).row


@pytest.fixture
def update(cataloguer):
    def save(row, text):
        row.refresh_from_db()
        return update_record(row, record(text), version=row.version, by=cataloguer).row

    return save


def refused(save, *arguments):
    with pytest.raises(RefusedError) as refusal:
        save(*arguments)
    return [
        finding.rule for finding in refusal.value.review.findings if finding.severity == "error"
    ]


def test_a_new_record_gets_a_local_identifier_dates_and_903_but_no_gnd_number(create, cataloguer):
    row = create(SUBJECT + "150 Luftalgen\n035 gnd/4043582-9\n797 040435822")
    assert (row.gnd_id, row.idn, row.local_id[:4]) == ("", "", "LOK-")
    assert [line[:3] for line in pica3_of(row)][:3] == ["001", "002", "003"]
    assert pica3_of(row)[-3:] == [f"797 {row.local_id}", "903 $eDE-Test", "903 $rDE-Test"]
    assert row.revisions.get().by == cataloguer


def test_relations_are_rows_with_foreign_keys_and_a_new_record_can_be_linked_at_once(create):
    shoe = create(SUBJECT + "150 Schuh")
    boot = create(SUBJECT + f"150 Stiefel\n550 !{shoe.number}!$4obge")
    assert list(Relation.objects.values_list("record", "tag", "code", "target")) == [
        (boot.id, "550", "obge", shoe.id)
    ]


def test_a_refused_record_leaves_nothing(create):
    assert refused(create, SUBJECT + "150 Tulou\n550 Haus$4obin") == ["link-required"]
    assert not AuthorityRecord.objects.exists()


def test_a_failure_in_the_middle_leaves_nothing(create, monkeypatch):
    monkeypatch.setattr(linking, "update_link_ranks", lambda ids: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        create(SUBJECT + "150 Tulou")
    assert not AuthorityRecord.objects.exists()
    assert not IndexedName.objects.exists()


def test_a_reader_cannot_save(db):
    with pytest.raises(PermissionDenied):
        create_record(record(SUBJECT + "150 Tulou"), by=User.objects.create_user("reader"))


def test_one_form_sent_twice_creates_one_record_but_other_content_is_not_dropped(create):
    local_id = new_local_id()
    assert create(SUBJECT + "150 Eins", local_id=local_id) == create(
        SUBJECT + "150 Eins", local_id=local_id
    )
    assert create(SUBJECT + "150 Zwei", local_id=local_id).heading == "Zwei"
    assert AuthorityRecord.objects.count() == 2


def test_an_edit_stores_who_when_and_the_earlier_state_and_keeps_system_fields(update, cataloguer):
    row = stored(
        "002@ $0Tg1\n003@ $0040651053\n004B $agik\n008A $af\n042B $aXA-DE\n065A $aWeimar\n070A/03 $0abc"
    )
    before = load(row)
    row = update(row, PLACE + "151 Weimar\n451 Vimaria")
    revision = Revision.objects.get()
    assert (revision.by, revision.version, revision.at) == (cataloguer, 2, row.changed_at)
    assert record_from_json(revision.earlier_fields) == before
    assert load(row).get("070A/03", "0") == "abc"
    assert found("vimaria") == ["Weimar"]


def test_the_second_of_two_edits_is_refused(create, cataloguer):
    row = create(SUBJECT + "150 Alt")
    update_record(row, record(SUBJECT + "150 Erste"), version=1, by=cataloguer)
    with pytest.raises(ConflictError):
        update_record(row, record(SUBJECT + "150 Zweite"), version=1, by=cataloguer)
    assert AuthorityRecord.objects.get().heading == "Erste"


def test_the_name_in_a_link_follows_its_target_even_into_a_works_heading(create, update):
    person = create(PERSON + "100 Lorzing, Albert\n548 1801$4datl")
    work = create(WORK + f"130 Undine\n500 !{person.number}!$4kom1")
    update(person, PERSON + "100 Lortzing, Albert\n548 1801$4datl")
    assert f"500 !{person.number}!Lortzing, Albert$4kom1" in pica3_of(work)
    assert found("lortzing undine") == ["Lortzing, Albert: Undine"]
    assert work.relations.get().target == person


@pytest.mark.usefixtures("examples")
class TestLinks:
    def test_the_target_must_be_loaded(self, create):
        assert refused(create, SUBJECT + "150 Krimi\n550 !040504794!Roman$4obge") == [
            "link-target-missing"
        ]

    def test_a_link_that_was_imported_needs_no_loaded_target(self, update):
        text = SUBJECT + "150 Krimi\n550 !040504794!Roman$4obge\n"
        assert "550 !040504794!Roman$4obge" in pica3_of(
            update(stored(text), text + "450 Kriminalroman")
        )

    def test_the_target_must_have_the_fields_type(self, create):
        assert refused(create, SUBJECT + "150 Klassik\n550 !4065105-8!$4rela") == [
            "link-target-type"
        ]

    def test_one_target_under_two_numbers_is_doubled(self, create):
        assert refused(
            create, SUBJECT + "150 Singspiel\n550 !4043582-9!$4obge\n550 !040435822!$4obge"
        ) == ["relation-doubled"]

    def test_a_record_cannot_link_to_itself(self, update):
        assert refused(update, named("Oper"), SUBJECT + "150 Oper\n550 !4043582-9!$4vbal") == [
            "link-to-self"
        ]

    def test_broader_terms_form_no_cycle(self, create, update):
        boot = create(SUBJECT + f"150 Lederstiefel\n550 !{named('Lederschuh').number}!$4obpa")
        shoe = SUBJECT + f"150 Schuh\n550 !{boot.number}!"
        assert refused(update, named("Schuh"), shoe + "$4obge") == ["broader-term-cycle"]
        assert update(named("Schuh"), shoe + "$4vbal").version == 2

    def test_a_cycle_in_old_data_does_not_hang_the_check(self, create, update):
        imported(
            SUBJECT + "150 A\n550 !040504794!$4obge\n797 040128997",
            SUBJECT + "150 B\n550 !040128997!$4obge\n797 040504794",
        )
        assert update(named("Oper"), SUBJECT + "150 Oper\n550 !040504794!$4obge").version == 2

    def test_a_redirected_record_takes_no_new_links_and_its_winner_is_the_fix(self, create, update):
        loser = update(named("Elite"), SUBJECT + "150 Elite\n682 !4006650-2!")
        assert loser.change_code == "u"
        with pytest.raises(RefusedError) as refusal:
            create(SUBJECT + "040 $frswk\n150 Adel\n550 !4014457-4!$4obge")
        [finding] = refusal.value.review.findings
        assert (finding.rule, finding.fix.field.link.gnd_id) == (
            "link-to-marked-record",
            "4006650-2",
        )

    def test_a_link_to_a_hinweissatz_warns(self, cataloguer):
        text = SUBJECT + f"040 $frswk\n150 Studium\n550 !{named('Studienort / Wahl').number}!$4vbal"
        assert [f.rule for f in create_record(record(text), by=cataloguer).review.findings] == [
            "link-to-reference"
        ]

    def test_a_change_to_a_code_holds_at_once(self, create):
        create(SUBJECT + "150 Eins\n550 !4043582-9!$4obge")
        RelationCode.objects.filter(tag="550", code="obge").update(status="retired")
        assert refused(create, SUBJECT + "150 Zwei\n550 !4043582-9!$4obge") == ["code-retired"]
