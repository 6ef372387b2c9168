"""A GND number that is entered by hand, also by mistake."""

import pytest
from django.core.exceptions import PermissionDenied

from authority.actions.editing.saving import create_record
from authority.actions.editorial.merging import merge_records
from authority.actions.editorial.restoring import restore_version
from authority.actions.exchange.held_updates import join_held
from authority.actions.exchange.numbering import give_number
from authority.actions.guards import NotPossibleError
from authority.actions.titles.saving import create_title, restore_title, update_title
from authority.gnd.merging import movable_fields
from authority.gnd.record import Field
from authority.lookup.records.loading import load
from authority.lookup.records.numbers import find_record
from authority.lookup.records.standings import received_stamp
from authority.models import SYSTEM, HeldUpdate, TitleRecord, User
from tests.exchange_helpers import (
    dated,
    decided,
    delivered,
    edit,
    exported,
    fresh,
    oper,
    seen,
    state,
    user,
)
from tests.helpers import PERSON, SUBJECT, WORK, imported, pica3_of, record, stored

GOETHES, RIGHT = "118540238", "118607626"
GOETHE = f"{PERSON}{dated(21)}035 gnd/{GOETHES}\n100 Goethe, Johann\n797 {GOETHES}"
FAUST = f"{WORK}{dated(20)}035 gnd/4128140-8\n130 Faust\n500 !{GOETHES}!Goethe, Johann$4aut1"


@pytest.fixture
def person(cataloguer):
    return create_record(record(PERSON + "100 Muster, Erika\n548 1901$4datl"), by=user("3")).row


def number(row, gnd_id, idn=""):
    return list(map(str, give_number(row, gnd_id=gnd_id, idn=idn, by=user("3"))))


def links(row):
    return [line for line in pica3_of(row) if line.startswith("500")]


def test_warns_of_a_waiting_link_that_cites_another_name(person, web):
    stored(FAUST)
    answer = web.post(f"/records/{person.number}/number/", {"gnd_id": GOETHES}, follow=True)
    [warning] = answer.context["messages"]
    assert ("Goethe, Johann" in str(warning), warning.level_tag) == (True, "warning")


def test_warns_of_one_that_needs_another_type_and_not_of_one_that_fits(person):
    stored(f"{WORK}130 Eins\n500 !{GOETHES}!Muster, Erika$4aut1\n551 !{RIGHT}!$4orth")
    assert number(person, GOETHES) == []
    assert "field 551" in number(person, RIGHT)[0]


@pytest.mark.parametrize("comes", ["before", "meanwhile"])
@pytest.mark.parametrize("is_edited", [False, True])
def test_a_correction_lets_go_of_the_gnds_own_links(person, comes, is_edited):
    if comes == "meanwhile":
        number(person, GOETHES)
    faust = stored(FAUST)
    number(person, GOETHES)
    if is_edited:
        edit(faust, f"500 !{GOETHES}!$4rela")
    number(person, RIGHT)
    ours = [f"500 !{RIGHT}!Muster, Erika$4rela"] if is_edited else []
    assert links(faust) == [f"500 !{GOETHES}!Goethe, Johann$4aut1", *ours]
    assert (fresh(faust).heading, person.incoming.count()) == ("Goethe, Johann: Faust", len(ours))
    assert stored(GOETHE).incoming.get().record == faust


def test_a_link_by_the_local_identifier_follows_however_often_it_was_saved(person):
    work = stored(f"{WORK}130 Eins\n500 !{person.number}!$4aut1")
    number(person, "4043582-9", "040504794")
    edit(work, "670 Eins")
    number(person, "4043582-9", "040435822")
    number(person, RIGHT)
    assert links(work) == [f"500 !{RIGHT}!Muster, Erika$4aut1"]


def test_a_version_from_that_time_comes_back_with_the_right_number(person):
    faust = stored(FAUST)
    number(person, GOETHES)
    edit(faust, f"500 !{GOETHES}!$4rela")
    edit(faust, without=["500"])
    number(person, RIGHT)
    restore_version(faust, 2, version=3, by=user())
    assert links(faust) == [
        f"500 !{GOETHES}!Goethe, Johann$4aut1",
        f"500 !{RIGHT}!Muster, Erika$4rela",
    ]


def test_a_link_of_the_gnd_stays_theirs_when_it_is_restored_or_moved_by_a_merge(person):
    faust, twin = stored(FAUST), stored(WORK + "130 Faustus")
    edit(faust, without=["500"])
    number(person, GOETHES)
    restore_version(faust, 1, version=2, by=user())
    moved = dict(movable_fields(load(twin), load(fresh(faust))))
    merge_records(twin, faust, versions=(1, 3), moved=moved, by=user())
    number(person, RIGHT)
    assert links(faust) == links(twin) == [f"500 !{GOETHES}!Goethe, Johann$4aut1"]


@pytest.mark.parametrize("wrong", [GOETHES, "4043582-9"])
def test_an_export_from_that_time_comes_back_with_the_right_number(person, wrong):
    work = edit(stored(FAUST.rpartition("\n")[0]), f"500 !{person.number}!$4rela")
    number(person, wrong)
    export = exported(work)
    edit(work, without=["500"])
    number(person, RIGHT)
    assert imported(export)[0].outcome == "unchanged"
    imported(export, overwrite=True)
    assert links(work) == [f"500 !{RIGHT}!Muster, Erika$4rela"]


def test_a_name_that_differs_only_in_a_sign_is_another_name(cataloguer):
    row = stored(SUBJECT + "150 C#")
    stored(SUBJECT + "150 Compiler\n550 !4043582-9!C++$4rela")
    assert len(give_number(row, gnd_id="4043582-9", by=user())) == 1
    assert imported(oper().replace("150 Oper", "150 C++"))[0].is_held


def test_in_titles_too_only_the_links_made_since_move(person):
    def cited(row):
        return [f.link.number for f in TitleRecord.objects.get(id=row.id).as_saved().all("5550")]

    imported(f"0100 1\n0500 Aa\n4000 Alt\n5550 [GND]!{GOETHES}!Goethe, Johann")
    old = TitleRecord.objects.get()
    number(person, GOETHES)
    renamed = old.as_saved().without("4000").plus(Field("4000", (("a", "Neu"),)))
    update_title(old, renamed, version=1, by=SYSTEM)
    new = create_title(old.as_saved().without("0100"), by=SYSTEM).row
    number(person, RIGHT)
    assert (cited(old), cited(new)) == ([GOETHES], [RIGHT])
    restore_title(new, 1, version=2, by=SYSTEM)
    assert cited(new) == [RIGHT]


def test_an_update_held_under_the_wrong_number_becomes_its_own_record(person):
    delivered(person)
    number(person, GOETHES)
    assert imported(GOETHE, join=True)[0].is_held
    with pytest.raises(NotPossibleError, match="another name or type"):
        join_held(seen(person), by=user())
    number(person, RIGHT)
    assert (HeldUpdate.objects.count(), fresh(person).heading) == (0, "Muster, Erika")
    assert (find_record(GOETHES).heading, state(person)) == ("Goethe, Johann", "delivered")


def test_an_update_of_another_type_is_not_taken_and_keeping_ours_confirms_no_number(person):
    number(person, "4043582-9")
    imported(oper())
    with pytest.raises(NotPossibleError, match="another name or type"):
        decided(person, take=True)
    decided(person, take=False)
    number(person, RIGHT)
    assert (received_stamp(fresh(person)), imported(oper())[0].outcome) == ("", "created")


def test_a_record_that_came_without_a_number_is_not_replaced_under_a_wrong_one(cataloguer):
    row = stored(PERSON + "100 Muster, Erika")
    number(row, GOETHES)
    assert imported(GOETHE)[0].is_held
    number(row, RIGHT)
    assert fresh(row).heading == "Muster, Erika"


def test_our_export_under_the_wrong_number_does_not_replace_the_real_record(person):
    number(person, GOETHES)
    export = exported(person)
    number(person, RIGHT)
    goethe = stored(GOETHE)
    assert (imported(export)[0].outcome, fresh(goethe).heading) == ("unchanged", "Goethe, Johann")


def test_a_former_number_of_another_record_is_not_given_again(person):
    stored(f"{PERSON}035 gnd/{RIGHT}\n039 gnd/{GOETHES}\n100 Schiller, Friedrich")
    with pytest.raises(NotPossibleError, match="former number of Schiller"):
        number(person, GOETHES)


def test_nor_does_an_import_give_a_former_number_again(person):
    stored(f"{PERSON}035 gnd/{RIGHT}\n039 gnd/{GOETHES}\n100 Schiller, Friedrich")
    delivered(person)
    [item] = imported(f"{GOETHE}\n024 local: {person.local_id}")
    assert (item.outcome, fresh(person).gnd_id) == ("rejected", "")
    assert "former number of Schiller" in str(item.reason)


def test_a_link_by_a_former_number_waits_again_when_that_is_dropped(cataloguer):
    stored(oper(20, "039 gnd/4050479-7"))
    source = stored(SUBJECT + "150 Singspiel\n550 !4050479-7!Roman$4obge")
    imported(oper(21))
    assert source.relations.get().target is None


def test_the_number_of_a_merged_record_is_corrected_only_after_undoing_the_merge(person):
    number(person, GOETHES)
    merge_records(stored(PERSON + "100 Muster, E."), person, versions=(1, 2), by=user())
    with pytest.raises(NotPossibleError, match="redirected"):
        number(person, RIGHT)


def test_needs_the_right_to_edit_the_record(person):
    with pytest.raises(NotPossibleError, match="you have level 4"):
        give_number(person, gnd_id=RIGHT, by=user("4"))
    with pytest.raises(PermissionDenied):
        give_number(person, gnd_id=RIGHT, by=User.objects.create_user("reader"))
    with pytest.raises(NotPossibleError, match="no hyphen"):
        number(person, RIGHT, "4043582-9")
    assert fresh(person).gnd_id == ""


def test_an_update_that_states_the_local_identifier_may_have_another_name(person):
    delivered(person)
    number(person, GOETHES)
    imported(f"{GOETHE}\n024 local$0{person.local_id}", join=True)
    assert (fresh(person).heading, fresh(person).takes_number) == ("Goethe, Johann", False)


def test_an_undated_record_with_the_wrong_number_is_not_taken_for_our_export(person):
    number(person, GOETHES)
    number(person, RIGHT)
    [item] = imported(GOETHE.replace(dated(21), ""))
    assert (item.outcome, find_record(GOETHES).heading) == ("created", "Goethe, Johann")
    assert fresh(person).heading == "Muster, Erika"


def test_a_correction_makes_no_version_of_an_edited_record_whose_link_is_the_gnds(person):
    faust = edit(stored(FAUST), "670 Vorlage im Haus")
    number(person, GOETHES)
    number(person, RIGHT)
    assert (fresh(faust).version, fresh(faust).as_saved()) == (faust.version, faust.as_saved())
