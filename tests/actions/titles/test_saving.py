"""Restoring a version of a title."""

import pytest

from authority.actions.editing.reviewing import RefusedError
from authority.actions.editorial.merging import delete_record
from authority.actions.guards import ConflictError
from authority.actions.titles.saving import restore_title, update_title
from authority.gnd.record import Field
from authority.models import SYSTEM, TitleRecord
from tests.delivery import OPER
from tests.helpers import imported, stored


@pytest.fixture
def opera(cataloguer):
    return stored(OPER)


@pytest.fixture
def title(opera):
    """Version 1 is "Buch" with a heading, and version 2 is "Heft" without."""
    imported("0100 1\n0500 Aa\n4000 Buch\n5550 [gnd]!040435822!")
    row = TitleRecord.objects.get()
    edited = row.as_saved().without("4000", "5550").plus(Field("4000", (("a", "Heft"),)))
    update_title(row, edited, version=1, by=SYSTEM)
    return row


def now_stored():
    record = TitleRecord.objects.get().as_saved()
    return record.get("4000", "a"), len(record.all("5550"))


def test_who_may_not_fill_5550_restores_only_the_other_fields(title, cataloguer):
    restore_title(title, 1, version=2, by=cataloguer)
    assert now_stored() == ("Buch", 0)


@pytest.mark.parametrize(("wanted", "seen"), [(1, 1), (7, 2)], ids=["stale", "no such version"])
def test_a_stale_page_restores_nothing(title, cataloguer, wanted, seen):
    with pytest.raises(ConflictError):
        restore_title(title, wanted, version=seen, by=cataloguer)
    assert now_stored() == ("Heft", 0)


def test_a_link_to_a_record_that_was_deleted_since_is_not_restored(title, opera, cataloguer):
    cataloguer.sees_headings = cataloguer.fills_headings = True
    delete_record(opera, version=opera.version, by=SYSTEM)
    with pytest.raises(RefusedError):
        restore_title(title, 1, version=2, by=cataloguer)
    assert now_stored() == ("Heft", 0)
