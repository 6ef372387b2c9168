"""Spares an import the mapping of records that it has stored before from the very same bytes.

That holds only for a record that nobody has touched here. Any other is mapped and decided as usual.
"""

from collections import Counter, deque
from collections.abc import Iterator, Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple

from authority.db.arrays import array_literal
from authority.db.sql import execute, fetch
from authority.gnd.formats.fingerprints import fingerprint
from authority.gnd.formats.reading import FilePosition, RecordFile
from authority.lookup.names.entries import IS_INDEXED
from authority.models import KnownSource

from . import first_load
from .import_items import (
    Item,
    NumberedPiece,
    Outcome,
    numbers_of,
    piece_batches,
    prepare_all,
    prepare_batch,
)
from .joined_batches import JoinedBatches

_UNCHANGED = f"""
    SELECT replace(fingerprint::text, '-', ''), gnd_id, idn, local_id, import_stamp
    FROM authority_knownsource source JOIN authority_authorityrecord record ON id = record_id
    WHERE fingerprint = ANY(%s::uuid[]) AND {IS_INDEXED}
      AND import_digests[cardinality(import_digests)] = digest AND NOT edited_here
      AND NOT EXISTS (SELECT FROM authority_standing WHERE record_id = record.id)
      AND NOT EXISTS (SELECT FROM authority_heldupdate WHERE record_id = record.id)
"""
_REMEMBER = """
    INSERT INTO authority_knownsource AS known (record_id, fingerprint, digest)
    SELECT * FROM unnest(%s::bigint[], %s::uuid[], %s::bigint[])
    ON CONFLICT (record_id) DO UPDATE SET fingerprint = excluded.fingerprint, digest = excluded.digest
    WHERE (known.fingerprint, known.digest) <> (excluded.fingerprint, excluded.digest)
"""


def remember_sources(items: Sequence[Item], ids_by_number: Mapping[str, int]) -> None:
    """Notes the bytes that gave these records. Call it in the transaction that stores them."""
    sources = {}
    for item in items:
        rows = item.rows
        # Whatever was skipped, rejected or remarked on is to be reported again.
        is_plain = item.fingerprint and not item.reason
        if is_plain and rows and rows.type and (id_ := ids_by_number.get(rows.gnd_id or rows.idn)):
            sources[id_] = (id_, item.fingerprint, rows.digest)
    if sources:
        execute(_REMEMBER, list(map(array_literal, zip(*sources.values(), strict=True))))


class _SetAside(NamedTuple):
    """A piece whose bytes gave the stored record with these numbers and this time of change."""

    source: NumberedPiece
    numbers: tuple[str, ...]
    stamp: str


class _Waiting(NamedTuple):
    """The known part of a batch that was read ahead, and the mapped numbers not stored by then."""

    set_aside: list[_SetAside]
    mapped_numbers: set[str]


class KnownSources:
    """Recognises the unchanged records of one file by their bytes.

    `newest_stamp` is the latest time of change among the records that it has spared the mapping.
    """

    def __init__(self) -> None:
        self.newest_stamp = ""
        self._may_know_any = KnownSource.objects.exists() and not first_load.is_pending()
        self._waiting: deque[_Waiting] = deque()
        self._joined = JoinedBatches()

    def prepared_batches(self, file: RecordFile) -> Iterator[list[Item]]:
        """Like `import_items.prepared_batches`, but a known record comes decided, without rows."""
        for mapped in prepare_all(map(self._without_known, piece_batches(file))):
            self._note_mapped(mapped)
            if known := self._known_items(self._waiting.popleft()):
                yield from self._joined.add(
                    sorted(mapped + known, key=attrgetter("place.position"))
                )
            else:
                yield from self._joined.flush()
                yield mapped
        yield from self._joined.flush()

    def _without_known(self, batch: list[NumberedPiece]) -> list[NumberedPiece]:
        fingerprints = [fingerprint(each.piece) for each in batch]
        asked = [array_literal(filter(None, fingerprints))]
        rows = fetch(_UNCHANGED, asked) if self._may_know_any else []
        known = {
            own: ((gnd_id, idn, local_id), stamp) for own, gnd_id, idn, local_id, stamp in rows
        }
        unknown, set_aside = [], []
        for source, own in zip(batch, fingerprints, strict=True):
            if own and own in known:
                set_aside.append(_SetAside(source, *known[own]))
            else:
                unknown.append(NumberedPiece(source.position, source.piece, own or ""))
        self._waiting.append(_Waiting(set_aside, set(self._joined.numbers)))
        return unknown

    def _note_mapped(self, items: list[Item]) -> None:
        if waiting := [each for each in self._waiting if each.set_aside]:
            numbers = numbers_of(items)
            for each in waiting:
                each.mapped_numbers.update(numbers)

    def _known_items(self, waiting: _Waiting) -> list[Item]:
        """A record of which the file has another version nearby is mapped after all.

        The plan must see all versions in a batch, and an earlier batch may have changed it by now.
        """
        uses = Counter(each.numbers for each in waiting.set_aside)
        items, doubtful = [], []
        for source, numbers, stamp in waiting.set_aside:
            if uses[numbers] > 1 or not waiting.mapped_numbers.isdisjoint(numbers):
                doubtful.append(source)
                continue
            position, piece, _fingerprint = source
            place = FilePosition(position, piece.line, piece.offset, piece.member)
            items.append(Item(place, None, Outcome.UNCHANGED))
            self.newest_stamp = max(self.newest_stamp, stamp)
        mapped = prepare_batch(doubtful)
        self._note_mapped(mapped)
        return items + mapped
