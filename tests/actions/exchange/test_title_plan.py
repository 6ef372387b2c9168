"""A new version of a title keeps the headings that the processes have added."""

import pytest

from authority.actions.titles.lists import load_concordance
from authority.actions.titles.processes import PROCESSES
from authority.actions.titles.saving import create_title, update_title
from authority.actions.titles.xmetadiss import from_xmetadiss
from authority.models import SYSTEM, TitleRecord
from tests.actions.titles.test_processes import DELIVERED
from tests.exchange_helpers import oper, user
from tests.helpers import command, imported

pytestmark = pytest.mark.django_db


def book(name, *lines):
    return "\n".join(["0100 1", "0500 Aa", f"4000 {name}", "5560 [stw](DE-STW)1-1*Oper", *lines])


def headings():
    fields = TitleRecord.objects.get().as_saved().all("5550")
    return [(f.get("b"), f.link.number if f.link else f.get("a") or f.get("5")) for f in fields]


@pytest.fixture
def filled():
    imported(oper(), book("Bcuh", "5550 [GND]Alt"))
    load_concordance("stw", b"1-1;4043582-9;exactMatch\n", by=SYSTEM)
    PROCESSES["concordance"](by=SYSTEM)


@pytest.mark.parametrize("overwrite", [False, True])
def test_a_corrected_title_keeps_them(filled, overwrite):
    for name in ("Buch", "Das Buch"):
        assert imported(book(name, "5550 [GND]Neu"), overwrite=overwrite)[0].outcome == "updated"
        assert headings() == [("GND", "Neu"), ("ckw", "4043582-9")]
    assert imported(book(name, "5550 [GND]Neu"), overwrite=overwrite)[0].outcome == "unchanged"


def test_also_after_our_own_export_was_imported_and_never_twice(filled):
    imported(command("export_records", "--to", "pica3", "--titles").out)
    assert len(headings()) == 2
    imported(book("Buch"))
    assert headings() == [("ckw", "4043582-9")]


def test_one_that_a_person_removed_stays_removed(filled):
    row = TitleRecord.objects.get()
    update_title(row, row.as_saved().without("5550"), version=row.version, by=SYSTEM)
    assert imported(book("Buch"))[0].outcome == "skipped"
    imported(book("Buch"), overwrite=True)
    assert headings() == []


def test_a_user_who_may_not_fill_headings_can_correct_the_rest(filled):
    assert imported(book("Buch", "5550 [GND]Alt"), by=user("4"))[0].outcome == "updated"
    assert imported(book("Buch"), by=user("4"))[0].outcome == "rejected"
    other = book("Buch", "5550 [GND]Alt").replace("0100 1", "0100 2")
    assert imported(other, by=user("4"))[0].outcome == "rejected"


def test_a_temporary_number_stays_a_link_as_long_as_the_title_has_it():
    imported(oper(), book("Bcuh", "5550 [gnd]{4043582-9}"))
    PROCESSES["broadcast"](by=SYSTEM)
    imported(book("Buch", "5550 [gnd]{4043582-9}"))
    assert TitleRecord.objects.get().as_saved().first("5550").link.number == "4043582-9"
    imported(book("Buch"))
    assert headings() == []


def test_a_title_that_a_process_has_made_keeps_them_too():
    from_xmetadiss(DELIVERED, by=SYSTEM)
    number, before = TitleRecord.objects.get().number, headings()
    for name in ("Buch", "Das Buch"):
        assert imported(f"0100 {number}\n0500 Oa\n4000 {name}")[0].outcome == "updated"
        assert (len(before), headings()) == (3, before)


def test_of_several_versions_of_a_title_the_newest_counts():
    old, new = (
        f"001B $01250:01-02-{year}\n002@ $0Aa\n003@ $01\n021A $a{year}" for year in (20, 21)
    )
    assert [item.outcome for item in imported(new, old)] == ["created", "unchanged"]
    assert "older" in str(imported(old)[0].reason)


def test_a_title_that_was_made_here_is_overwritten_whole():
    imported(oper(), book("Buch", "5550 [GND]!4043582-9!"))
    fields = TitleRecord.objects.get().as_saved().without("0100")
    row = create_title(fields, by=SYSTEM).row
    imported(f"0100 {row.number}\n0500 Aa\n4000 Neu", overwrite=True)
    assert TitleRecord.objects.get(id=row.id).as_saved().all("5550") == []
