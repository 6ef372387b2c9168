"""What stands beside the form: the record as it will look, and what it still needs."""

from functools import lru_cache
from typing import NamedTuple

from django.utils.translation import gettext as _

from authority.forms.layouts import PlainLayout
from authority.gnd.directory import RELATION_TAGS
from authority.gnd.headings import heading_with_dates, preferred_name
from authority.gnd.plain.field_texts import plain_text
from authority.gnd.plain.row_kinds import RowKinds
from authority.gnd.plain.tables import ADMINISTRATION
from authority.gnd.record import Record
from authority.gnd.rules import Context, Severity, check
from authority.gnd.system_fields import editable_fields
from authority.translation import translated

from .row_views import Placed

_MAX_TEXTS = 4
# What decides which other fields are mandatory.
DECIDING_TAGS = ("005", "008", "011")


class Fact(NamedTuple):
    """What the rows of one kind say. `more` counts the texts that are left out."""

    label: str
    texts: list[str]
    more: int


class Outlook(NamedTuple):
    heading: str
    level: str
    facts: list[Fact]
    needs: list[Placed]


def outlook_of(record: Record, findings: list[Placed], kinds: RowKinds, language: str) -> Outlook:
    """The preview beside the form, with the missing fields and the errors as what is left to do."""
    return Outlook(
        heading_with_dates(preferred_name(record)),
        record.level,
        _facts(record, kinds, language),
        [
            placed
            for placed in findings
            if placed.finding.position is None or placed.finding.severity == Severity.ERROR
        ],
    )


def _facts(record: Record, kinds: RowKinds, language: str) -> list[Fact]:
    layout = PlainLayout(kinds)
    by_label: dict[str, list[str]] = {}
    for field in sorted(editable_fields(record), key=lambda field: layout.position(field.tag)):
        if field is not record.heading_field and layout.group(field.tag) != ADMINISTRATION:
            label = translated(kinds.of_field(field).label)
            text = plain_text(field, kinds.lists, language)
            if field.tag in RELATION_TAGS.values() and not field.link and field.get("4") != "akad":
                text += f" ({_('not linked')})"
            by_label.setdefault(label, []).append(text)
    return [
        Fact(label, texts[:_MAX_TEXTS], len(texts[_MAX_TEXTS:]))
        for label, texts in by_label.items()
    ]


@lru_cache(maxsize=256)
def required_tags(bare: Record) -> list[str]:
    """Those whose absence the rules refuse in a record that has only the deciding fields."""
    missing = {
        finding.tag
        for finding in check(bare, Context())
        if finding.position is None and finding.severity == Severity.ERROR
    }
    return sorted(missing | bare.tags)
