"""Words fields and findings for one user: in PICA3 with tags, or with plain labels."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache
from typing import NamedTuple

from django.utils.translation import get_language, gettext

from authority.gnd.codes import CodeLists
from authority.gnd.directory import ALL_FIELDS, TITLE_FIELDS, TITLE_TYPE
from authority.gnd.formats.pica.names import join_marks
from authority.gnd.formats.pica.pica3 import pica3_line
from authority.gnd.plain.row_kinds import UNKNOWN_FIELD, RowKinds, subfield_label
from authority.gnd.plain.wording import PlainWording
from authority.gnd.record import MARC_PREFIX, Field, Record
from authority.gnd.rules import Finding, Severity
from authority.gnd.titles.pica3 import line_of
from authority.lookup.records.loading import Targets
from authority.models import User, current_code_lists
from authority.models.plain_labels import current_row_kinds
from authority.translation import translated

from .display import Section, plain_line, plain_sections, sections


def field_text(field: Field | None) -> str:
    """In PICA3 without the tag, followed by what only MARC has."""
    if field is None:
        return ""
    line = line_of(field) if field.tag in TITLE_FIELDS else pica3_line(field)
    rest = [
        (code.removeprefix(MARC_PREFIX), value)
        for code, value in field.subfields
        if not line or len(code) != 1
    ]
    _tag, _blank, content = (line or "").partition(" ")
    return " ".join(filter(None, (content, join_marks(tuple(rest)))))


def field_label(tag: str) -> str:
    return translated(ALL_FIELDS[tag].label) if tag in ALL_FIELDS else ""


def part_label(part: str) -> str:
    """In words, a field or subfield that a format loses, such as "550 $v"."""
    tag, _blank, subfield = part.partition(" ")
    if tag not in ALL_FIELDS:
        return gettext("Fields that are only kept here")
    if not subfield:
        return field_label(tag)
    label = subfield_label(tag, subfield.removeprefix("$"))
    if subfield == "$9":
        detail = gettext("Linked record")
    elif label == UNKNOWN_FIELD:
        detail = gettext("details that are only kept here")
    else:
        detail = translated(label)
    return f"{field_label(tag)}: {detail}"


def part_namer(user: User) -> Callable[[str], str]:
    """How the parts that a format loses are named for this user."""
    return str if user.shows_tags else cache(part_label)


class ListedFinding(NamedTuple):
    """A finding as text. `place` is the tag or the label of its field."""

    place: str
    message: str
    severity: Severity
    times: int = 1


class Wording:
    def __init__(self, kinds: RowKinds, *, shows_tags: bool) -> None:
        self.kinds = kinds
        self.shows_tags = shows_tags
        self._plain = PlainWording(kinds, gettext, get_language() or "en")

    @classmethod
    def of(cls, user: User, record_type: str, lists: CodeLists | None = None) -> "Wording":
        """The wording that this user has chosen, for a record type or, without one, for a title."""
        kinds = current_row_kinds(lists or current_code_lists(), record_type or TITLE_TYPE)
        return cls(kinds, shows_tags=user.shows_tags)

    def for_type(self, record_type: str) -> "Wording":
        return Wording(self.kinds.for_type(record_type), shows_tags=self.shows_tags)

    def sections(
        self, record: Record, targets: Targets | None = None, most: int = 12
    ) -> list[Section]:
        if self.shows_tags:
            return sections(record, self.kinds.lists, targets, most)
        return plain_sections(record, self.kinds, targets, most)

    def tag(self, tag: str) -> str:
        return tag.replace(MARC_PREFIX, "MARC ") if self.shows_tags else ""

    def label(self, tag: str, code: str = "") -> str:
        return field_label(tag) if self.shows_tags else translated(self.kinds.get(tag, code).label)

    def label_of(self, field: Field) -> str:
        if self.shows_tags:
            return field_label(field.tag)
        return translated(self.kinds.of_field(field).label)

    def text(self, field: Field, *, in_full: bool = False) -> str:
        """What the field says, without its label. `in_full` spells out a name's parts and number."""
        if self.shows_tags:
            return field_text(field)
        return plain_line(field, self.kinds, {}, in_full=in_full).text(with_number=in_full)

    def line(self, field: Field) -> str:
        """What the field says, behind its tag or label."""
        start = field.tag if self.shows_tags else f"{self.label_of(field)}:"
        return f"{start} {self.text(field)}"

    def finding(self, finding: Finding) -> Finding:
        return finding if self.shows_tags else self._plain.finding(finding)

    def place(self, finding: Finding, record: Record) -> str:
        """The tag or the label of the field that a finding is about."""
        if self.shows_tags or not finding.tag:
            return self.tag(finding.tag)
        if finding.position is None:
            return self.label(finding.tag)
        return self.label_of(record.fields[finding.position])

    def listed(self, findings: Iterable[Finding], record: Record) -> list[ListedFinding]:
        """Findings that read alike are counted instead of repeated."""
        lines = Counter(
            ListedFinding(
                self.place(finding, record),
                translated(self.finding(finding).message),
                finding.severity,
            )
            for finding in findings
        )
        return [line._replace(times=times) for line, times in lines.items()]
