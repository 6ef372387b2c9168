"""A record as text to be edited, and the edited text as a record again.

A notation cannot show everything. So the text is compared with the echo, which is what the
unedited text reads back as: whatever still equals its echo is taken from the record, whole.
"""

from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby

from ..dates import life_dates
from ..directory import is_editable
from ..headings import first_creator, is_same_name, name_text
from ..messages import _, excerpt
from ..name_dates import with_name_dates_in_548
from ..record import MARC_PREFIX, MARC_TAG, Field, Link, Name, Record
from .base import FormatError, WriteOptions, check_field_count
from .detection import detect_notation
from .kinds import skip_reason
from .lines import Line, text_lines
from .marc.names import name_to_marc
from .reading import LINE_PARSERS
from .writing import FORMATS

NOTATIONS = ("pica3", "aleph", "alma")

# Fields and lines have the same order, so a field's line is among the next few with its tag.
_LINES_COMPARED = 10


def notation_of(text: str, chosen: str) -> str:
    """The notation that the text is in, which for pasted text may not be the chosen one."""
    return detect_notation(text, preferred=chosen) or chosen


def read_text(text: str, notation: str) -> Record:
    """Parses the text as one record, and skips the lines that are only a tag so far."""
    lines = [line for line in text_lines(text) if not line.text.strip().isdigit()]
    check_field_count(len(lines))
    record = LINE_PARSERS[notation](lines)
    if reason := skip_reason(record):
        raise FormatError(reason, lines[0].number)
    return Record(tuple(filter(_is_filled, record.fields)))


def _is_filled(field: Field) -> bool:
    return bool(field.link) or any(value for _code, value in field.subfields)


def edited_record(
    text: str, notation: str, base: Record, options: WriteOptions
) -> tuple[Record, list[str]]:
    """The record that `text`, made from `base`, now stands for; and the tags that nobody may enter."""
    typed = read_text(text, notation)
    echo = read_text(FORMATS[notation].text(base, options), notation)
    _refuse_overtyped_names(text, notation, typed, echo)
    dates, creator = life_dates(base), first_creator(base)
    typed, echo = (
        Record(tuple(_without_repetition(field, dates, creator) for field in version.fields))
        for version in (typed, echo)
    )
    fields: list[Field] = []
    refused = []
    for tag in dict.fromkeys(field.tag for field in (*base.fields, *typed.fields)):
        if typed.all(tag) == echo.all(tag):
            fields += base.all(tag)
        elif is_editable(tag):
            fields += _merged(base.all(tag), echo.all(tag), typed.all(tag))
        elif typed.all(tag):
            refused.append(tag)
    return _with_typed_life_dates(Record.of(fields), base), refused


def _with_typed_life_dates(record: Record, base: Record) -> Record:
    """Dates that were typed into the 100 $d of Aleph or Alma become the 548 that the record lacks."""
    is_typed = record.get("100", MARC_PREFIX + "d") != base.get("100", MARC_PREFIX + "d")
    return with_name_dates_in_548(record) if is_typed else record


def _refuse_overtyped_names(text: str, notation: str, typed: Record, echo: Record) -> None:
    """Raises if the name behind a link's number was changed: the link would keep its old target."""
    shown: dict[tuple[str, str], list[Name]] = {}
    for field in echo.fields:
        if field.link and field.link.name:
            shown.setdefault((field.tag, field.link.number), []).append(field.link.name)
    for position, field in enumerate(typed.fields):
        names = shown.get((field.tag, field.link.number)) if field.link else None
        name = field.link.name if field.link else None
        if name and names and not any(is_same_name(name, other) for other in names):
            message = _(
                "The number in this line links to “%(linked)s”, not to “%(typed)s”. Choose the"
                " record with F3, or remove the number.",
                linked=name_text(names[0]),
                typed=excerpt(name_text(name)),
            )
            raise FormatError(message, field_lines(text, notation, typed).get(position))


def _without_repetition(field: Field, dates: str, creator: Name | None) -> Field:
    """Removes from a name the dates or creator that only repeat another field.

    Aleph and Alma repeat dates and creator in each name. Untouched, these follow their 5XX.
    """
    if field.tag in ("100", "400") and dates and field.get(MARC_PREFIX + "d") == dates:
        return field.without(MARC_PREFIX + "d")
    if field.tag in ("130", "430") and creator:
        stated = [(MARC_PREFIX + code, value) for code, value in name_to_marc(creator)]
        if field.subfields[1 : len(stated) + 1] == tuple(stated) and field.get(MARC_TAG):
            return Field(field.tag, field.subfields[len(stated) + 1 :])
    return field


def _merged(base: list[Field], echo: list[Field], typed: list[Field]) -> list[Field]:
    originals, unseen = _aligned(base, echo)
    sources = _unchanged_lines(echo, typed)
    sources |= dict(_changed_lines(sources, len(echo), len(typed)))
    links = {n: field.link for field in reversed(base) if field.link for n in field.link.numbers}
    merged = []
    for position, field in enumerate(typed):
        at = sources.get(position, -1)
        if at not in originals:
            merged.append(_with_known_link(field, links))
        elif field == echo[at]:
            merged.append(originals[at])
        else:
            merged.append(
                _with_unseen_subfields(_with_known_link(field, links), originals[at], echo[at])
            )
    return merged + unseen


def _unchanged_lines(echo: list[Field], typed: list[Field]) -> dict[int, int]:
    """For each typed field that equals an echo, the position of that echo."""
    positions: dict[Field, deque[int]] = {}
    for at, field in enumerate(echo):
        positions.setdefault(field, deque()).append(at)
    return {
        position: positions[field].popleft()
        for position, field in enumerate(typed)
        if positions.get(field)
    }


def _changed_lines(
    unchanged: dict[int, int], echo_count: int, typed_count: int
) -> Iterator[tuple[int, int]]:
    """Pairs a run of new lines with the echoes that are gone from that place, if they are as many."""
    kept = set(unchanged.values())
    gone = {run[0]: run for run in _runs_without(kept, echo_count)}
    for run in _runs_without(set(unchanged), typed_count):
        replaced = gone.get(unchanged.get(run[0] - 1, -1) + 1, [])
        if len(replaced) == len(run):
            yield from zip(run, replaced, strict=True)


def _runs_without(left_out: set[int], count: int) -> list[list[int]]:
    runs = groupby(range(count), left_out.__contains__)
    return [list(run) for is_left_out, run in runs if not is_left_out]


def _aligned(base: list[Field], echo: list[Field]) -> tuple[dict[int, Field], list[Field]]:
    """The field behind each echo, and the fields that the notation does not show at all."""
    if len(base) == len(echo):
        return dict(enumerate(base)), []
    originals: dict[int, Field] = {}
    unseen = []
    free = list(range(len(echo)))
    for field in base:
        at = next(
            (at for at in free if _overlap(field, echo[at]) and _same_target(field, echo[at])), None
        )
        if at is None:
            unseen.append(field)
        else:
            originals[at] = field
            free.remove(at)
    return originals, unseen


def _overlap(one: Field, other: Field) -> int:
    """The number of subfields that both have. A shared link counts as two."""
    shared = len(set(one.subfields) & set(other.subfields))
    return shared + 2 if one.link and _same_target(one, other) else shared


def _same_target(one: Field, other: Field) -> bool:
    if one.link and other.link:
        return bool(one.link.numbers & other.link.numbers)
    return one.link == other.link


def _with_known_link(field: Field, links: dict[str, Link]) -> Field:
    """Completes the field's link from `links`, since a notation shows only one of its numbers."""
    numbers = sorted(field.link.numbers) if field.link else []
    return field._replace(link=next((links[n] for n in numbers if n in links), field.link))


def _with_unseen_subfields(field: Field, original: Field, echo: Field) -> Field:
    if not _same_target(original, field):
        return field
    shown = {code for code, _value in (*echo.subfields, *field.subfields)}
    return field.with_subfields((*field.subfields, *original.without(*shown).subfields))


def line_fields(line: Line, notation: str) -> list[Field]:
    """What one line says when it stands alone. A line that is only begun is read as PICA3."""
    for parser in (LINE_PARSERS[notation], LINE_PARSERS["pica3"]):
        with suppress(FormatError):
            return [field for field in parser([line]).fields if is_editable(field.tag)]
    return []


def field_lines(text: str, notation: str, record: Record) -> dict[int, int]:
    """The line of each of the record's fields, by position, as far as it has one."""
    by_tag: dict[str, list[tuple[int, Field]]] = {}
    for line in text_lines(text):
        for field in filter(_is_filled, line_fields(line, notation)):
            by_tag.setdefault(field.tag, []).append((line.number, field))
    lines = {}
    for position, field in enumerate(record.fields):
        if candidates := by_tag.get(field.tag):
            overlaps = [_overlap(field, other) for _line, other in candidates[:_LINES_COMPARED]]
            lines[position], _field = candidates.pop(overlaps.index(max(overlaps)))
    return lines


def field_line(field: Field, notation: str, options: WriteOptions) -> str:
    """A name or relation as one line; in Alma that is the last, after the fields that are always there."""
    lines = FORMATS[notation].text(Record((field,)), options).splitlines()
    return lines[-1] if lines else field.tag + " "
