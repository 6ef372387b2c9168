"""A record as text to be edited, and the edited text as a record again.

A notation cannot show everything. So the text is compared with the echo, which is what the
unedited text reads back as: whatever still equals its echo is taken from the record, whole.
"""

from collections.abc import Iterable
from contextlib import suppress
from difflib import SequenceMatcher

from ..dates import life_dates
from ..directory import is_editable
from ..headings import first_creator, is_same_name, name_text
from ..messages import _, excerpt
from ..record import MARC_PREFIX, MARC_TAG, Field, Name, Record
from .base import FormatError, WriteOptions, check_field_count
from .detection import detect_notation
from .kinds import skip_reason
from .lines import Line, text_lines
from .marc.names import name_to_marc
from .reading import LINE_PARSERS
from .writing import FORMATS

NOTATIONS = ("pica3", "aleph", "alma")


def notation_of(text: str, chosen: str) -> str:
    """Pasted text may be in another notation than the chosen one."""
    return detect_notation(text, preferred=chosen) or chosen


def read_text(text: str, notation: str) -> Record:
    """Without the fields that are only a number so far."""
    lines = [line for line in text_lines(text) if not line.text.strip().isdigit()]
    check_field_count(len(lines))
    record = LINE_PARSERS[notation](lines)
    if reason := skip_reason(record):
        raise FormatError(reason, lines[0].number)
    return Record(
        tuple(field for field in record.fields if field.link or any(v for _c, v in field.subfields))
    )


def edited_record(
    text: str, notation: str, base: Record, options: WriteOptions
) -> tuple[Record, list[str]]:
    """The record that `text`, made from `base`, now stands for; and the tags that nobody may enter."""
    typed = read_text(text, notation)
    echo = read_text(FORMATS[notation].text(base, options), notation)
    _refuse_overtyped_names(text, notation, typed, echo)
    typed, echo = (
        Record(tuple(_without_repetition(field, base) for field in version.fields))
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
    return Record.of(fields), refused


def _refuse_overtyped_names(text: str, notation: str, typed: Record, echo: Record) -> None:
    """Who types another name behind a number means another target, and would get the old one."""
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


def _without_repetition(field: Field, base: Record) -> Field:
    """Aleph and Alma repeat dates and creator in each name. Untouched, these follow their 5XX."""
    dates = MARC_PREFIX + "d"
    if field.tag in ("100", "400") and field.get(dates) == life_dates(base) != "":
        return field.without(dates)
    if field.tag in ("130", "430") and (creator := first_creator(base)):
        stated = [(MARC_PREFIX + code, value) for code, value in name_to_marc(creator)]
        if field.subfields[1 : len(stated) + 1] == tuple(stated) and field.get(MARC_TAG):
            return Field(field.tag, field.subfields[len(stated) + 1 :])
    return field


def _merged(base: list[Field], echo: list[Field], typed: list[Field]) -> list[Field]:
    originals, unseen = _aligned(base, echo)
    unused = dict(enumerate(echo))
    sources: dict[int, int] = {}
    for position, field in enumerate(typed):
        same = next((at for at, candidate in unused.items() if candidate == field), None)
        if same is not None:
            sources[position] = same
            del unused[same]
    # A changed line stands where the line that it was made from stood.
    for kind, start, end, typed_start, typed_end in SequenceMatcher(
        None, echo, typed, autojunk=False
    ).get_opcodes():
        if kind == "replace" and end - start == typed_end - typed_start:
            for at, position in zip(range(start, end), range(typed_start, typed_end), strict=True):
                if at in unused and position not in sources:
                    sources[position] = at
    merged = []
    for position, field in enumerate(typed):
        at = sources.get(position, -1)
        if at not in originals:
            merged.append(_with_known_link(field, base))
        elif field == echo[at]:
            merged.append(originals[at])
        else:
            merged.append(
                _with_unseen_subfields(_with_known_link(field, base), originals[at], echo[at])
            )
    return merged + unseen


def _aligned(base: list[Field], echo: list[Field]) -> tuple[dict[int, Field], list[Field]]:
    """The field behind each echo, and the fields that the notation does not show at all."""
    if len(base) == len(echo):
        return dict(enumerate(base)), []
    originals: dict[int, Field] = {}
    unseen = []
    for field in base:
        free = (at for at in range(len(echo)) if at not in originals)
        at = next(
            (at for at in free if _overlap(field, echo[at]) and _same_target(field, echo[at])), None
        )
        if at is None:
            unseen.append(field)
        else:
            originals[at] = field
    return originals, unseen


def _overlap(one: Field, other: Field) -> int:
    return len(set(one.subfields) & set(other.subfields)) + 2 * (
        bool(one.link) and _same_target(one, other)
    )


def _same_target(one: Field, other: Field) -> bool:
    if one.link and other.link:
        return bool(one.link.numbers & other.link.numbers)
    return one.link == other.link


def _with_known_link(field: Field, base: Iterable[Field]) -> Field:
    """A notation shows only one of a link's numbers."""
    known = next(
        (other.link for other in base if other.link and _same_target(other, field)), field.link
    )
    return field._replace(link=known)


def _with_unseen_subfields(field: Field, original: Field, echo: Field) -> Field:
    if not _same_target(original, field):
        return field
    shown = {code for code, _value in (*echo.subfields, *field.subfields)}
    return field.with_subfields(
        (*field.subfields, *(s for s in original.subfields if s[0] not in shown))
    )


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
        for field in line_fields(line, notation):
            by_tag.setdefault(field.tag, []).append((line.number, field))
    lines = {}
    for position, field in enumerate(record.fields):
        if candidates := by_tag.get(field.tag):
            best = max(candidates, key=lambda candidate: _overlap(field, candidate[1]))
            lines[position] = best[0]
            candidates.remove(best)
    return lines


def field_line(field: Field, notation: str, options: WriteOptions) -> str:
    """A name or relation as one line; in Alma that is the last, after the fields that are always there."""
    lines = FORMATS[notation].text(Record((field,)), options).splitlines()
    return lines[-1] if lines else field.tag + " "
