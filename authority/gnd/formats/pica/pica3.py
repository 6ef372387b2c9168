"""PICA3, the notation that cataloguers type in WinIBW."""

import re

from ...directory import FIELDS, RENAMED, TYPE_LABELS, FieldSpec
from ...headings import in_person_order
from ...identifiers import link_to, normalise
from ...messages import _, excerpt
from ...record import Field, Record, Subfields, first_value, with_codes, without_codes
from ..base import FormatError, WriteOptions, composed
from ..kinds import foreign_family, foreign_fields, foreign_record
from ..lines import Line, on_one_line, with_plain_blanks
from .mapping import NUMBER_TAGS, own_codes
from .names import (
    escaped,
    join_marks,
    name_from_text,
    name_to_text,
    split_marks,
    split_person,
    take_first,
)

PICA3_LINE = re.compile(
    r"(?P<tag>[0-9]{3,4})(?: +(?P<content>.*)|(?=[$!])(?P<joined>.*)|)", re.DOTALL
)

# The migration's messages, which the directory leaves out but WinIBW shows.
_SYSTEM_TAGS = {"999": "070B/09"}
_PICA3_TAGS = {tag: pica3 for pica3, tag in _SYSTEM_TAGS.items()}
_LINK = re.compile(r"(?P<before>[^!$]{0,2}?) *! *(?P<number>[^!$]*?) *!(?P<rest>.*)", re.DOTALL)
_MAPPING_LINK = re.compile(r"!(?P<number>[-0-9X]+)!")
_SCRIPT_BLOCK = re.compile(r"(?P<marks>(?:\$[TUL][^$%]*)+)%% *")
_PPN = re.compile(r"PPN: *(?P<number>\S+)")
_DATES = re.compile(r"Eingabe: *(\S+) +\S+nderung: *(\S+) +(\S+) +Status: *(\S+) *")


def parse_pica3(lines: list[Line]) -> Record:
    fields: list[Field] = []
    header: list[Field] = []
    for line in lines:
        text = with_plain_blanks(line.text).strip()
        if text.startswith(("SET:", "Eingabe:")):
            header += _download_header(text)
        elif field := parse_pica3_line(text):
            fields.append(field)
        else:
            message = _("“%(text)s” does not begin with a field number.", text=excerpt(text))
            raise FormatError(message, line.number)
    tags = {field.tag for field in fields}
    record = Record.of(fields + [field for field in header if field.tag not in tags])
    is_title = not tags.isdisjoint(("0500", "4000")) or (not record.type and "5550" in tags)
    if is_title or (
        re.match("T[a-z]", record.type_code) and record.type_code[1] not in TYPE_LABELS
    ):
        verbatim = [Field("line", (("", line.text),)) for line in lines]
        what = "title" if is_title else record.type_code[:2]
        return foreign_record("pica3", what, record.get("0100", "a") or record.idn, verbatim)
    return record


def _download_header(text: str) -> list[Field]:
    """The fields for a header line of a WinIBW download, with those that its PICA+ always has."""
    if dates := _DATES.fullmatch(text):
        entered, changed, time, status = dates.groups()
        return [
            Field("001", (("0", entered),)),
            Field("002", (("0", changed), ("t", time + ".000"))),
            Field("003", (("0", status),)),
            Field("001U", (("0", "utf8"),)),
            Field("001X", (("0", "0"),)),
        ]
    ppn = _PPN.search(text)
    return [Field("797", (("0", normalise(ppn["number"])),))] if ppn else []


def parse_pica3_line(text: str) -> Field | None:
    match = PICA3_LINE.fullmatch(text)
    if match is None:
        return None
    tag, content = (
        RENAMED.get(match["tag"], match["tag"]),
        match["content"] or match["joined"] or "",
    )
    if "ƒ" in content and "$" not in content and re.search("ƒ[0-9A-Za-z]", content):
        content = content.replace("ƒ", "$")
    spec = FIELDS.get(tag)
    if spec is None:
        first, marked = split_marks(content)
        return Field(
            _SYSTEM_TAGS.get(tag, tag), _trimmed(((("a", first),) if first else ()) + marked)
        )
    link = _LINK.fullmatch(content) if spec.links_to else None
    if link and (not link["before"] or tag == "689") and link["number"]:
        return _linked(spec, link["before"], link["number"], link["rest"])
    subfields = _trimmed(_subfields(spec, content))
    if tag in NUMBER_TAGS:
        subfields = tuple((code, normalise(v) if code == "0" else v) for code, v in subfields)
    return Field(tag, in_person_order(subfields) if spec.name_kind == "p" else subfields)


def _trimmed(subfields: Subfields) -> Subfields:
    return tuple((code, composed(value.strip())) for code, value in subfields)


def _linked(spec: FieldSpec, before: str, number: str, rest: str) -> Field:
    first, marked = split_marks(rest)
    own = own_codes(spec)
    end = next((index for index, (code, _value) in enumerate(marked) if code in own), len(marked))
    shown = escaped(composed(first)) + join_marks(_trimmed(marked[:end]))
    name, type_code = name_from_text(shown.strip(), spec)
    subfields = ((("a", before),) if before else ()) + marked[end:]
    return Field(
        spec.tag, _trimmed(subfields), link_to(number)._replace(name=name, type_code=type_code)
    )


def _marker_code(spec: FieldSpec, marker: str) -> str:
    return next((code for code, sub in spec.subfields.items() if sub.pica3 == marker), "")


def _subfields(spec: FieldSpec, content: str) -> Subfields:
    leading: Subfields = ()
    if script := _SCRIPT_BLOCK.match(content):
        _before, leading = split_marks(script["marks"])
        content = content[script.end() :]
    if _marker_code(spec, "link") and (mapping := _MAPPING_LINK.match(content)):
        leading, content = (*leading, ("9", mapping["number"])), content[mapping.end() :]
    first, marked = split_marks(content)
    if spec.tag == "901":
        marked = _mailbox(marked)
    return leading + (_unmarked(spec, first.strip()) if first.strip() else ()) + marked


def _mailbox(marked: Subfields) -> Subfields:
    """Keeps the marks inside a message as its text: WinIBW does not double those dollar signs."""
    subfields: list[tuple[str, str]] = []
    for code, value in marked:
        seen = {seen_code for seen_code, _value in subfields}
        last_code, message = subfields[-1] if subfields else ("", "")
        if last_code == "a" and (code not in ("z", "b") or code in seen):
            subfields[-1] = ("a", f"{message}${code}{value}")
        else:
            subfields.append((code, value))
    return tuple(subfields)


def _unmarked(spec: FieldSpec, text: str) -> Subfields:
    """The subfields that punctuation, and no mark, sets apart at the start of a line."""
    if code := _marker_code(spec, "list"):
        return tuple((code, value) for value in text.split(";") if value.strip())
    if _marker_code(spec, "forename"):
        return split_person(text)
    main = _marker_code(spec, "first") or "a"
    for marker, separator in (("prefix/", "/"), ("prefix:", ": ")):
        prefix, found, rest = text.partition(separator)
        if found and (code := _marker_code(spec, marker)):
            return ((code, prefix), (main, rest))
    date, found, time = text.partition(" ")
    if found and (code := _marker_code(spec, "time")):
        return ((main, date), (code, time))
    return ((main, text),)


def write_pica3(record: Record, options: WriteOptions) -> str:
    if foreign_family(record):
        return "".join(field.get("") + "\n" for field in foreign_fields(record))
    lines = filter(None, map(pica3_line, record.fields))
    return "".join(
        on_one_line(line) + "\n" for line in sorted(lines, key=lambda line: line[: line.index(" ")])
    )


def pica3_line(field: Field) -> str | None:
    """The usual spelling if it reads back as this field, and else one with every mark."""
    tag = _PICA3_TAGS.get(field.tag, field.tag)
    subfields = tuple(
        (code, " ".join(re.split(r"\s*[\x00\r\n]\s*", with_plain_blanks(value))).strip())
        for code, value in field.subfields
        if code.isalnum() and code.isascii() and len(code) == 1
    )
    if not tag.isdigit() or not (subfields or field.link):
        return None
    spec = FIELDS.get(tag)
    if spec and field.link:
        before = "".join(value for code, value in subfields if code == "a" and tag == "689")
        shown = name_to_text(field.link.name) if field.link.name else ""
        own = join_marks(tuple(without_codes(subfields, {"a"})) if before else subfields)
        number = field.link.idn or field.link.gnd_id
        return " ".join(f"{tag} {before}!{number}!{shown}{own}".split("\n")).replace("\r", " ")
    if spec:
        wanted = in_person_order(subfields) if spec.name_kind == "p" else subfields
        usual = f"{tag} {_usual_content(spec, wanted)}"
        if parse_pica3_line(usual) == Field(tag, wanted):
            return usual
    return f"{tag} {join_marks(subfields)}"


def _usual_content(spec: FieldSpec, subfields: Subfields) -> str:
    if spec.tag == "901":
        return "".join(f"${code}{value}" for code, value in subfields)
    count = next((i for i, (code, _value) in enumerate(subfields) if code not in "TUL"), 0)
    text = join_marks(subfields[:count]) + "%%" if count else ""
    rest = list(subfields[count:])

    def take(marker: str) -> str:
        return escaped(take_first(rest, _marker_code(spec, marker)) or "")

    if mapping := take("link"):
        text += f"!{mapping}!"
    if (forename := take("forename")) and with_codes(rest, {"a"}):
        surname = first_value(rest, "a")
        rest.remove(("a", surname))
        return f"{text}{escaped(surname)}, {forename}{join_marks(tuple(rest))}"
    text += ";".join(iter(lambda: take("list"), ""))
    for marker, separator in (("prefix/", "/"), ("prefix:", ": ")):
        if prefix := take(marker):
            text += prefix + separator
    text += take("first")
    if time := take("time"):
        text += " " + time
    return text + join_marks(tuple(rest))
