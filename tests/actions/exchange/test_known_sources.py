"""A record whose bytes are known is not mapped again, and the import's result stays the same."""

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from authority.actions.exchange import import_items
from authority.gnd.formats import fingerprints
from authority.gnd.identifiers import check_digit
from authority.models import AuthorityRecord, HeldUpdate, KnownSource, Standing
from tests.exchange_helpers import edit, oper, variants
from tests.helpers import PLACE, command, named, record, written

pytestmark = pytest.mark.django_db

WEIMAR = PLACE + "151 Weimar\n797 040651053"
CHANGED = oper(extra="450 Musikdrama")


@pytest.fixture
def mapped(monkeypatch):
    """The positions of the records that the last import has parsed."""
    positions, parse = [], import_items.parse_pieces

    def noting(their_positions, pieces):
        positions.extend(their_positions)
        return parse(their_positions, pieces)

    monkeypatch.setattr(import_items, "parse_pieces", noting)
    return positions


@pytest.fixture
def load(tmp_path, mapped):
    def run(*texts, options=(), format_name="marc"):
        path = tmp_path / "dump"
        path.write_bytes(written(format_name, *map(record, texts)).encode())
        mapped.clear()
        return command("import_records", path, "--json", *options)

    return run


def stored_state():
    return (
        list(
            AuthorityRecord.objects.order_by("id").values_list("fields", "version", "edited_here")
        ),
        list(Standing.objects.values_list("state", "received")),
        list(HeldUpdate.objects.values_list("fields")),
    )


def assert_as_if_mapped(load, *texts, **options):
    with transaction.atomic():
        KnownSource.objects.all().delete()
        expected = load(*texts, **options), stored_state()
        transaction.set_rollback(True)
    assert (load(*texts, **options), stored_state()) == expected


@pytest.mark.parametrize("format_name", ["marc", "marcxml", "pica-plus"])
def test_only_what_has_changed_is_mapped(load, mapped, format_name):
    load(oper(), WEIMAR, format_name=format_name)
    [counts] = load(WEIMAR, oper(), format_name=format_name).json_lines
    assert (counts["read"], counts["unchanged"], mapped) == (2, 2, [])
    [counts] = load(WEIMAR, CHANGED, format_name=format_name).json_lines
    assert (counts["unchanged"], counts["updated"], mapped) == (1, 1, [2])
    assert variants(named("Oper")) == ["Musikdrama"]


def test_other_readers_map_everything_once_more(load, mapped, monkeypatch):
    load(oper(), WEIMAR)
    monkeypatch.setattr(fingerprints, "_readers_digest", lambda: b"the next release")
    load(oper(), WEIMAR)
    assert mapped == [1, 2]
    load(oper(), WEIMAR)
    assert mapped == []


@pytest.mark.parametrize("options", [(), ("--join",), ("--overwrite",)])
@pytest.mark.parametrize("is_update_held", [False, True])
def test_a_record_that_was_edited_here_is_decided_as_ever(load, mapped, options, is_update_held):
    load(oper(), WEIMAR)
    edit(named("Oper"), "450 Singspiel")
    if is_update_held:
        load(oper(21, "450 Musikdrama"))
    assert HeldUpdate.objects.exists() == is_update_held
    assert_as_if_mapped(load, oper(), WEIMAR, options=options)
    assert mapped == [1]
    assert variants(named("Oper")) == ([] if "--overwrite" in options else ["Singspiel"])


@pytest.mark.parametrize("options", [(), ("--overwrite",)])
@pytest.mark.parametrize("batch_size", [1, 250])
@pytest.mark.parametrize(
    "versions", [(CHANGED, oper()), (oper(), CHANGED), (oper(21), oper()), (oper(), oper())]
)
def test_a_record_that_the_file_has_twice_is_decided_as_ever(
    load, monkeypatch, versions, batch_size, options
):
    load(oper())
    monkeypatch.setattr(import_items, "BATCH_SIZE", batch_size)
    monkeypatch.setattr(  # Reads ahead, as it does with other processes.
        import_items, "map_in_processes", lambda work, batches, **_: [*map(work, batches)]
    )
    assert_as_if_mapped(load, *versions, options=options)


def places(count, changed_every=0):
    return [
        f"{PLACE}151 Ort {n}\n797 {1000 + n}{check_digit(f'{1000 + n}0')}"
        + ("\n451 Flecken" if changed_every and n % changed_every == 0 else "")
        for n in range(count)
    ]


@pytest.fixture
def batches_of_two(monkeypatch):
    """Each is read only when the one before it has been handed on."""
    monkeypatch.setattr(import_items, "BATCH_SIZE", 2)
    monkeypatch.setattr(
        import_items, "map_in_processes", lambda work, batches, **_: map(work, batches)
    )


def test_few_changes_in_many_batches_are_stored_together(load, batches_of_two):
    load(*places(12))
    with CaptureQueriesContext(connection) as queries:
        [counts] = load(*places(12, changed_every=2)).json_lines
    assert (counts["updated"], counts["unchanged"]) == (6, 6)
    statements = [query["sql"] or "" for query in queries]  # Django logs no text for a bound one.
    assert sum("INSERT INTO authority_revision" in sql for sql in statements) == 1


@pytest.mark.parametrize("options", [(), ("--overwrite",)])
@pytest.mark.parametrize(
    "versions", [(CHANGED, oper()), (oper(22, "450 Singspiel"), CHANGED), (oper(), CHANGED)]
)
def test_a_record_in_two_batches_that_are_held_back_is_decided_as_ever(
    load, batches_of_two, versions, options
):
    first, second = places(2)
    load(oper(), first, second)
    assert_as_if_mapped(load, first, versions[0], second, versions[1], options=options)


def test_a_record_that_was_removed_is_created_again(load):
    load(WEIMAR)
    AuthorityRecord.objects.all().delete()
    assert load(WEIMAR).json_lines[0]["created"] == 1
