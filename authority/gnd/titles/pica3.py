"""The understood fields of a title in PICA3."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..directory import TITLE_FIELDS
from ..formats.base import composed
from ..formats.lines import with_plain_blanks
from ..formats.pica.names import (
    escaped,
    join_marks,
    name_from_text,
    name_to_text,
    split_marks,
    take_first,
)
from ..identifiers import link_to
from ..record import Field, Subfields
from .title import DDC_TABLES, HEADING, PROVENANCE, TERM_SEPARATOR, Understood

_LINE = re.compile(r"([0-9]{4})(?![0-9]) *(.*)", re.DOTALL)
_DOWNLOADED_NUMBER = re.compile(r"SET:.*PPN: *(?P<number>\S+).*")
_BRACKETS = re.compile(r"(?:\[([^\]$]*)\])? *(.*)", re.DOTALL)
_LINK = re.compile(r"! *([^!$]+?) *!(.*)", re.DOTALL)


class _Punctuation(NamedTuple):
    """How punctuation sets apart a field's subfields.

    The groups of `pattern`, the `codes` and the `templates` that write them are in the same order.
    """

    pattern: str
    codes: str
    templates: tuple[str, ...]


_PUNCTUATION = {
    "4000": _Punctuation(r"(.*?)(?: : (.*?))?(?: / (.*))?", "adh", ("{}", " : {}", " / {}")),
    "4243": _Punctuation(r"([^!]*)(?:!([^!]+)!.*)?", "a9", ("{}", "!{}!")),
    "5050": _Punctuation(r"([^;]*)(?:;([^;]*))?(?:;(.*))?", "eff", ("{}", ";{}", ";{}")),
    "5560": _Punctuation(r"(?:\[([^\]]*)\])?(?:(\([^*]*)\*)?(.*)", "b0a", ("[{}]", "{}*", "{}")),
    **dict.fromkeys(
        (f"54{n}0" for n in range(5)), _Punctuation(r"(?:\[([^\]]*)\])?(.*)", "ea", ("[{}]", "{}"))
    ),
}


def read(carried: list[Field]) -> Iterator[Understood]:
    has_number = any(field.get("").startswith("0100") for field in carried)
    for at, field in enumerate(carried):
        text = composed(with_plain_blanks(field.get(""))).strip()
        if not has_number and (header := _DOWNLOADED_NUMBER.fullmatch(text)):
            yield Understood(Field("0100", (("0", header["number"]),)), (at,))
        elif parsed := parse_line(text):
            yield Understood(parsed, (at,))


def parse_line(text: str) -> Field | None:
    line = _LINE.fullmatch(text)
    tag, content = line.groups() if line else ("", "")
    if tag not in TITLE_FIELDS:
        return None
    if "$" not in content:
        content = re.sub("ƒ(?=[0-9A-Za-z ])", "$", content)
    if tag == HEADING:
        return _heading(content)
    first, marked = split_marks(content)
    return Field(tag, _trimmed(_unmarked(tag, first.strip()) + marked))


def _trimmed(subfields: Subfields) -> Subfields:
    return tuple((code, value.strip()) for code, value in subfields if value.strip())


def _unmarked(tag: str, text: str) -> Subfields:
    for code, table in DDC_TABLES.items():
        if re.fullmatch("54.3", tag) and text.lstrip("-").startswith(table + "--"):
            return ((code, text.lstrip("-").removeprefix(table + "--")),)
    punctuation = _PUNCTUATION.get(tag)
    if punctuation and (match := re.fullmatch(punctuation.pattern, text, re.DOTALL)):
        parts = zip(punctuation.codes, match.groups(""), strict=True)
        return tuple(
            (code, term)
            for code, value in parts
            for term in (TERM_SEPARATOR.split(value) if tag == "5560" else [value])
        )
    return (("0" if tag < "1" else "a", text),)


def _heading(content: str) -> Field:
    source, rest = _BRACKETS.fullmatch(content).groups("")  # type: ignore[union-attr]
    if link := _LINK.fullmatch(rest):
        number, shown = link.groups()
        first, marked = split_marks(shown)
        end = next(
            (at for at, (code, _value) in enumerate(marked) if code in PROVENANCE), len(marked)
        )
        name, type_code = name_from_text(
            (escaped(first) + join_marks(marked[:end])).strip(), TITLE_FIELDS[HEADING]
        )
        return Field(
            HEADING,
            _trimmed((("b", source), *marked[end:])),
            link_to(number)._replace(name=name, type_code=type_code),
        )
    first, marked = split_marks(rest)
    terms = [("a", term) for term in TERM_SEPARATOR.split(first)]
    if temporary := re.fullmatch(r"\{([^}]*)\}(.*)", first, re.DOTALL):
        terms = list(zip("5a", temporary.groups(), strict=True))
    return Field(HEADING, _trimmed((("b", source), *terms, *marked)))


def write(field: Field, others: list[Field]) -> list[Field]:
    return [Field("line", (("", line_of(field)),))]


def line_of(field: Field) -> str:
    """The usual spelling if it reads back as this field, and else one with every mark."""
    subfields = _trimmed(
        tuple((code, " ".join(value.split())) for code, value in field.subfields if len(code) == 1)
    )
    usual = f"{field.tag} {_usual(field._replace(subfields=subfields))}"
    parsed = parse_line(usual)
    return (
        usual
        if field.link or (parsed and parsed.subfields == subfields)
        else f"{field.tag} {join_marks(subfields)}"
    )


def _usual(field: Field) -> str:
    rest = list(field.subfields)

    def take(code: str, form: str = "{}") -> str:
        value = take_first(rest, code)
        return "" if value is None else form.format(escaped(value))

    if field.tag == HEADING:
        text = take("b", "[{}]") + take("5", "{{{}}}")
        if link := field.link:
            text += f"!{link.idn or link.gnd_id}!" + (name_to_text(link.name) if link.name else "")
            text += f" [{link.type_code}]" if len(link.type_code) > 2 else ""
        text += " $ ".join(iter(lambda: take("a"), ""))
    elif punctuation := _PUNCTUATION.get(field.tag):
        text = "".join(map(take, punctuation.codes, punctuation.templates))
    else:
        text = take("0" if field.tag < "1" else "a") or "".join(
            take(code, f"-{table}--{{}}") for code, table in DDC_TABLES.items()
        )
    return text + join_marks(tuple(rest))


def sort_key(field: Field) -> str:
    """The line's tag; empty for a download's header, which so stays on top."""
    return field.get("")[:4] if field.get("")[:1].isdigit() else ""
