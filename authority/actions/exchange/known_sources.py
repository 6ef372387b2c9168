"""Spares an import the mapping of records that it has stored before from the very same bytes.

That holds only for a record that nobody has touched here. Any other is mapped and decided as usual.
"""

from collections import Counter, deque
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from authority.db.sql import execute, fetch
from authority.gnd.formats.fingerprints import fingerprint
from authority.gnd.formats.reading import FilePosition, RecordFile
from authority.lookup.names.entries import IS_INDEXED

from .import_items import Item, NumberedPiece, Outcome, piece_batches, prepare_all, prepare_batch

_UNCHANGED = f"""
    SELECT replace(fingerprint::text, '-', ''), gnd_id, idn, local_id, import_stamp
    FROM authority_knownsource source JOIN authority_authorityrecord record ON id = record_id
    WHERE fingerprint = ANY(%s::uuid[]) AND {IS_INDEXED}
      AND import_digests[cardinality(import_digests)] = digest AND NOT edited_here
      AND NOT EXISTS (SELECT FROM authority_standing WHERE record_id = record.id)
      AND NOT EXISTS (SELECT FROM authority_heldupdate WHERE record_id = record.id)
"""
# In the order of the ids, so that two imports cannot deadlock.
_REMEMBER = """
    INSERT INTO authority_knownsource (record_id, fingerprint, digest)
    SELECT DISTINCT ON (id) id, fingerprint, digest FROM (
        SELECT fingerprint, digest, coalesce(
            (SELECT id FROM authority_authorityrecord WHERE gnd_id = number AND gnd_id <> ''),
            (SELECT id FROM authority_authorityrecord WHERE idn = number AND idn <> '')
        ) AS id
        FROM unnest(%s::text[], %s::uuid[], %s::bigint[]) AS mapped(number, fingerprint, digest)
    ) AS found WHERE id IS NOT NULL ORDER BY id
    ON CONFLICT (record_id) DO UPDATE SET fingerprint = excluded.fingerprint, digest = excluded.digest
    WHERE authority_knownsource.fingerprint <> excluded.fingerprint
       OR authority_knownsource.digest <> excluded.digest
"""


class _Stored(NamedTuple):
    numbers: set[str]
    stamp: str


class _SetAside(NamedTuple):
    source: NumberedPiece
    fingerprint: str


class KnownSources:
    """Recognises the unchanged records of one file by their bytes.

    `newest_stamp` is the latest time of change among the records that it has spared the mapping.
    """

    def __init__(self) -> None:
        self.newest_stamp = ""
        self._set_aside: deque[list[_SetAside]] = deque()
        self._unsaved_fingerprints: dict[int, str] = {}

    def prepared_batches(self, file: RecordFile) -> Iterator[list[Item]]:
        """Like `import_items.prepared_batches`, but a known record comes decided, without rows."""
        for mapped in prepare_all(map(self._without_known, piece_batches(file))):
            items = mapped + self._confirmed(self._set_aside.popleft(), mapped)
            yield sorted(items, key=lambda item: item.place.position)

    def remember(self, items: Sequence[Item]) -> None:
        """Call it with each batch once it is stored."""
        numbers, fingerprints, digests = [], [], []
        for item in items:
            own = self._unsaved_fingerprints.pop(item.place.position, None)
            # Whatever was skipped, rejected or remarked on is to be reported again.
            if own and item.rows and item.rows.type and not item.reason:
                numbers.append(item.rows.gnd_id or item.rows.idn)
                fingerprints.append(own)
                digests.append(item.rows.digest)
        if numbers:
            execute(_REMEMBER, [numbers, _array(fingerprints), digests])

    def _without_known(self, batch: list[NumberedPiece]) -> list[NumberedPiece]:
        fingerprints = [fingerprint(each.piece) for each in batch]
        known = _unchanged([own for own in fingerprints if own])
        unknown, set_aside = [], []
        for source, own in zip(batch, fingerprints, strict=True):
            if own and own in known:
                set_aside.append(_SetAside(source, own))
                continue
            unknown.append(source)
            if own:
                self._unsaved_fingerprints[source.position] = own
        self._set_aside.append(set_aside)
        return unknown

    def _confirmed(self, set_aside: list[_SetAside], mapped: list[Item]) -> list[Item]:
        """Asks again, since the file is read ahead, and its earlier batches are stored by now.

        A record that the batch has twice is mapped after all, so that the plan sees each version.
        """
        known = _unchanged([each.fingerprint for each in set_aside])
        items = prepare_batch([each.source for each in set_aside if each.fingerprint not in known])
        still_known = [each for each in set_aside if each.fingerprint in known]
        uses = Counter(number for each in still_known for number in known[each.fingerprint].numbers)
        uses.update(number for item in mapped + items if item.rows for number in item.rows.numbers)
        for source, own in still_known:
            if any(uses[number] > 1 for number in known[own].numbers):
                items += prepare_batch([source])
                continue
            position, piece = source
            place = FilePosition(position, piece.line, piece.offset, piece.member)
            items.append(Item(place, outcome=Outcome.UNCHANGED))
            self.newest_stamp = max(self.newest_stamp, known[own].stamp)
        return items


def _unchanged(fingerprints: Collection[str]) -> dict[str, _Stored]:
    rows = fetch(_UNCHANGED, [_array(fingerprints)]) if fingerprints else []
    return {
        own: _Stored({gnd_id, idn, local_id} - {""}, stamp)
        for own, gnd_id, idn, local_id, stamp in rows
    }


def _array(fingerprints: Collection[str]) -> str:
    return "{" + ",".join(fingerprints) + "}"
