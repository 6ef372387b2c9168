import pytest
from django.db import connection

from authority.actions.store import rebuilding
from authority.db.rebuilds import schedule_rebuild
from authority.lookup.records.rebuilds import rebuild_progress
from authority.management.rebuilding import rebuild, rebuild_if_short
from authority.models import AuthorityRecord, IndexedWord, PendingIndex
from tests.helpers import SUBJECT, command, imported

pytestmark = pytest.mark.django_db

NAMES = ["Aal", "Bach", "Dach", "Fach", "Igel"]


def schedule(name):
    with connection.cursor() as cursor:
        for statement, parameters in schedule_rebuild(name).sql:
            cursor.execute(statement, parameters)


@pytest.fixture
def rebuilt(monkeypatch):
    """The headings that a scheduled rebuilder has been given, two a turn."""
    headings = []
    monkeypatch.setattr(rebuilding, "TURN_SIZE", 2)
    monkeypatch.setitem(
        rebuilding.REBUILDERS,
        "headings",
        lambda records: headings.extend(stored.record.get("150", "a") for stored in records),
    )
    imported(*(SUBJECT + f"150 {name}" for name in NAMES))
    schedule("headings")
    return headings


def test_an_installation_without_records_has_nothing_to_rebuild():
    schedule("headings")
    assert rebuild_progress() is None


def test_names_that_are_rebuilt_again_have_their_words_counted_once():
    imported(SUBJECT + "150 Aal", SUBJECT + "150 Aal in Gelee")
    schedule("names")
    list(rebuilding.rebuild_in_turns())
    assert dict(IndexedWord.objects.values_list("word", "uses"))["saal"] == 2


def test_an_interrupted_rebuild_goes_on_where_it_was(rebuilt):
    progress = next(rebuilding.rebuild_in_turns())
    assert (rebuilt, progress.left) == (NAMES[:2], 3)
    assert command("rebuild_index").err == "The search index is up to date.\n"
    assert rebuilt == NAMES
    assert rebuild_progress() is None


def test_a_turn_that_fails_is_done_again(rebuilt, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setitem(rebuilding.REBUILDERS, "headings", lambda records: 1 / 0)
        next(rebuilding.rebuild_in_turns())
    command("rebuild_index")
    assert rebuilt == NAMES


def test_a_rebuild_that_is_scheduled_later_gets_every_record_too(rebuilt, monkeypatch):
    later = []
    monkeypatch.setitem(rebuilding.REBUILDERS, "later", later.extend)
    next(rebuilding.rebuild_in_turns())
    schedule("later")
    command("rebuild_index")
    assert rebuilt == [stored.record.get("150", "a") for stored in later] == NAMES


def test_a_rebuild_waits_for_the_indexes_of_a_first_load(rebuilt):
    PendingIndex.objects.create(statement="SELECT 1")
    assert command("rebuild_index").err == ""
    assert rebuilt == []


def test_any_command_finishes_a_short_rebuild_and_only_names_a_long_one(rebuilt, monkeypatch):
    told = []
    monkeypatch.setattr("authority.management.rebuilding.MAX_REBUILT_AT_START", 0)
    rebuild_if_short(told.append)
    assert rebuilt == []
    assert "rebuild_index" in told[0]
    monkeypatch.undo()
    monkeypatch.setattr("authority.management.rebuilding.MAX_REBUILT_AT_START", 10**9)
    monkeypatch.setitem(rebuilding.REBUILDERS, "headings", rebuilt.extend)
    rebuild_if_short(told.append)
    assert len(rebuilt) == len(NAMES)


def test_a_rebuild_ends_though_its_last_record_was_removed(rebuilt):
    AuthorityRecord.objects.filter(heading=NAMES[-1]).delete()
    list(rebuilding.rebuild_in_turns())
    assert (rebuilt, rebuild_progress()) == (NAMES[:-1], None)


def test_beside_a_server_the_progress_comes_as_lines_even_on_a_terminal(rebuilt, monkeypatch):
    monkeypatch.setattr("authority.management.progress.LOG_SECONDS", 0)
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    rebuild((told := []).append, beside_server=True)
    *steps, last = told
    assert steps[-1].startswith("Renewing the search index: ")
    assert "%" in steps[-1]
    assert last == "The search index is up to date."
