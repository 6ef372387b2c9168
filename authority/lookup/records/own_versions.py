"""Tells a file that gndweb wrote from the GND's word, by the record's history."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from enum import Enum
from functools import cache

from authority.gnd.formats.base import FormatError, WriteOptions
from authority.gnd.formats.writing import FORMATS
from authority.gnd.identifiers import is_local, own_numbers
from authority.gnd.name_dates import with_name_dates_in_548
from authority.gnd.record import Record
from authority.gnd.standing import says_the_same
from authority.gnd.system_fields import UNKNOWN_INSTITUTION, editable_fields, last_change
from authority.models import AuthorityRecord, Revision, write_options

from .loading import reading_targets_ahead
from .standings import comparable, compare_with_update
from .versions import Version, history_of
from .wrong_numbers import corrected_version, without_withdrawn_numbers

# One of each group of formats that lose the same.
_LOSSY_FORMATS = ("marcxml", "pica-plus", "pica3", "aleph", "alma")
_options: ContextVar[Callable[[], WriteOptions]] = ContextVar("options", default=write_options)


class Origin(Enum):
    GND = "the GND's word"
    EXPORT = "one of our versions, as some format holds it"
    CHANGED_EXPORT = "one of our versions, changed in the file"


@contextmanager
def comparing_many(versions: Iterable[Record]) -> Iterator[None]:
    """Reads only once what comparing these versions takes. The block must write no record."""
    outer = _options.set(cache(write_options))
    try:
        with reading_targets_ahead(versions):
            yield
    finally:
        _options.reset(outer)


def origin_of(row: AuthorityRecord, imported: Record) -> Origin:
    origin = origin_among(history_of(row), imported, row.import_stamp, row.delivered_version)
    is_dated_like_a_delivery = is_dated_here(imported) and last_change(imported) == row.import_stamp
    if (
        origin == Origin.GND
        and row.edited_here
        and is_dated_like_a_delivery
        and compare_with_update(row, imported).has_our_edits
    ):  # The GND cannot have taken our edits without a new date.
        return Origin.CHANGED_EXPORT
    return origin


def origin_among(
    history: Sequence[Version], imported: Record, received_stamp: str, delivered_version: int
) -> Origin:
    """Tells whether an imported record is the GND's, or comes from a file that gndweb wrote.

    An export is dated like the version that it holds; a delivery, like the GND's or not at all.
    """
    numbers, stamp = _minted_numbers(imported), last_change(imported)
    # A number that we did not have then can only come from the GND.
    ours = [
        version
        for version in history
        if version.kind != Revision.Kind.IMPORTED and numbers <= own_numbers(version.record)
    ]
    is_made_here = not numbers and any(version.kind == Revision.Kind.CREATED for version in ours)
    dated_alike = [v for v in ours if is_dated_here(imported) and last_change(v.record) == stamp]
    received_stamps = [last_change(v.record) for v in history if v.kind == Revision.Kind.IMPORTED]
    is_earlier_delivery = is_dated_here(imported) and stamp <= max(
        [received_stamp, *received_stamps]
    )
    if dated_alike:
        candidates = dated_alike
    elif is_made_here or is_earlier_delivery or (received_stamp and stamp in ("", received_stamp)):
        candidates = ours
    else:
        candidates = [v for v in ours if not stamp and v.number <= delivered_version]
    if any(is_export_of(version.record, imported) for version in reversed(candidates)):
        return Origin.EXPORT
    return Origin.CHANGED_EXPORT if dated_alike or is_made_here else Origin.GND


def exported_version(row: AuthorityRecord, export: Record) -> Record | None:
    """The version that the export holds, with all that its format has lost."""
    stamp = last_change(export)
    newest_first = history_of(row)[::-1]
    for version in sorted(newest_first, key=lambda version: last_change(version.record) != stamp):
        if is_export_of(version.record, export):
            return corrected_version(row, version.number)
    return None


def is_dated_here(record: Record) -> bool:
    """Also true of a version from a format that does not say who changed it."""
    return record.get("002", "0").startswith(f"{UNKNOWN_INSTITUTION}:")


def is_export_of(version: Record, imported: Record) -> bool:
    if imported.all("548"):  # An export to PICA moves the life dates of the name there.
        version, imported = map(with_name_dates_in_548, (version, imported))
    version, imported = comparable(*map(without_withdrawn_numbers, (version, imported)))
    return any(
        says_the_same(*map(_entered_part, comparable(form, imported)))
        for form in _exported_forms(version)
    )


def is_reduced_copy(row: AuthorityRecord, imported: Record) -> bool:
    """Whether this is the stored version after a trip through some format, and so has nothing new."""
    stored = row.as_saved()
    if imported.all("548"):
        stored, imported = map(with_name_dates_in_548, (stored, imported))
    if len(imported.fields) > len(stored.fields) or not own_numbers(imported) <= row.numbers:
        return False
    stored, imported = comparable(stored, imported)
    return any(says_the_same(*comparable(form, imported)) for form in _exported_forms(stored))


def _minted_numbers(record: Record) -> set[str]:
    return {number for number in own_numbers(record) if not is_local(number)}


def _entered_part(record: Record) -> Record:
    """The fields that cataloguers edit, without 903, which a delivery fills in."""
    return Record.of(editable_fields(record.without("903")))


def _exported_forms(version: Record) -> Iterator[Record]:
    yield version
    options = _options.get()()
    for name in _LOSSY_FORMATS:
        try:
            yield FORMATS[name].read_back(FORMATS[name].text(version, options))
        except FormatError:
            continue
