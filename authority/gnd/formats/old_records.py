"""Reads a record of the SWD or GKD, the GND's predecessors, in PICA or Aleph notation."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ..messages import _, excerpt
from .base import FormatError, check_field_count, composed
from .lines import text_lines, with_plain_blanks

_LINE = re.compile(r"([0-9]{3})([a-z]?)(?![0-9]) *(.*)")
_TERM = re.compile(r"(?:\|([a-z])\||\$([a-z]) )? *(.*?)(?: *<([^<>]+)>)?")
_CHAIN_TAGS = {"830": "variants", "250": "variants", "850": "broader", "860": "related"}
_CODE_TAGS = {"815": "008", "068z": "008", "810": "065", "811": "043"}
_GKD_INDICATOR = "a"


class Term(NamedTuple):
    """One term of a heading chain.

    `indicator` is the SWD's letter for the kind of heading, if the record gives one.
    """

    indicator: str
    name: str
    qualifier: str = ""


Chain = list[Term]


@dataclass
class OldRecord:
    """What was read from a record of the SWD or GKD.

    `unread` are the lines that have no place in a draft, as they were typed.
    """

    heading: Chain = field(default_factory=list)
    variants: list[Chain] = field(default_factory=list)
    broader: list[Chain] = field(default_factory=list)
    related: list[Chain] = field(default_factory=list)
    codes: dict[str, list[str]] = field(default_factory=dict)
    sources: list[str] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)

    @property
    def is_gkd(self) -> bool:
        return self.heading[0].indicator in ("", _GKD_INDICATOR)


def read_old_record(text: str) -> OldRecord:
    old = OldRecord()
    for tag, letter, content in _fields(text):
        plain = re.sub(r"^(?:\|[a-z]\||\$[a-z] )", "", content).strip()
        if code_tag := _CODE_TAGS.get(tag + letter) or _CODE_TAGS.get(tag):
            old.codes.setdefault(code_tag, []).extend(re.findall(r"[^\s;]+", plain))
        elif not plain:
            continue
        elif tag == "150" or "800" <= tag <= "805":
            old.heading += _chain(content, letter)
        elif tag in _CHAIN_TAGS and (chain := _chain(content, letter)):
            getattr(old, _CHAIN_TAGS[tag]).append(chain)
        elif tag == "808":
            old.sources.append(plain)
        else:
            old.unread.append(f"{tag}{letter} {content}")
    if not old.heading:
        raise FormatError(_("The record has no heading in 800, or in 150 as the GKD has it."))
    return old


def _fields(text: str) -> list[tuple[str, str, str]]:
    """Cuts the text into fields.

    A line without a tag goes on with the one before, as in text that is copied from a PDF.
    """
    fields: list[tuple[str, str, str]] = []
    for line in text_lines(text):
        content = composed(with_plain_blanks(line.text)).strip()
        if match := _LINE.fullmatch(content):
            tag, letter, start = match.groups()
            fields.append((tag, letter, start))
        elif not fields:
            raise FormatError(
                _("“%(text)s” does not begin with a field number.", text=excerpt(content)),
                line.number,
            )
        else:
            tag, letter, start = fields.pop()
            if start.endswith("-"):
                fields.append(
                    (tag, letter, (start[:-1] if content[:1].islower() else start) + content)
                )
            else:
                fields.append((tag, letter, f"{start} {content}"))
    check_field_count(len(fields))
    return fields


def _chain(content: str, indicator: str) -> Chain:
    terms: Chain = []
    for text in " ".join(content.split())[:2000].split(" / "):
        if match := _TERM.fullmatch(text):
            in_pica, in_aleph, name, qualifier = match.groups("")
            if name:
                terms.append(
                    Term(in_pica or in_aleph or ("" if terms else indicator), name, qualifier)
                )
    return terms
