"""Loads DNB's dump of redirects and deletions, which is one file for all record types."""

from collections.abc import Collection, Iterator

from authority.gnd.formats.reading import RecordFile
from authority.models import Actor, AuthorityRecord

from .import_items import Item, prepared_batches
from .importing import import_batch


def load_redirects(
    file: RecordFile, types: Collection[str], *, by: Actor, connect: bool = True
) -> Iterator[list[Item]]:
    """Imports the entries of these types, and those of other types whose record is stored here."""
    for batch in prepared_batches(file):
        numbers = {number for item in batch if item.rows for number in item.rows.numbers}
        rows = AuthorityRecord.objects.numbered(numbers).brief()
        stored = {number for row in rows for number in row.numbers}
        wanted = [
            item
            for item in batch
            if item.rows is None or item.rows.type in types or item.rows.numbers & stored
        ]
        yield import_batch(wanted, by=by, connect=connect)
