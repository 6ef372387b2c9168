"""Field 040: the cataloguing rules that a record follows."""

from collections.abc import Iterator

from ..conventions import usual_conventions
from ..directory import FIELDS
from ..messages import Label, _
from ..record import Field, Record
from .context import Context
from .finding import Finding, Fix, Replacement, error, hint, warning
from .registry import field_rule, missing, record_rule

_SUBFIELDS = {"rswk": "f", "rda": "e", "rak": "e", "rakwb": "e", "kids": "e"}


@record_rule(
    "conventions-missing",
    "STA, BSZ help",
    label=Label("Regelwerk fehlt", "Cataloguing rules missing"),
    warns=True,
)
def conventions_missing(record: Record, context: Context) -> Iterator[Finding]:
    """A new record names its rules in 040: $e rda, or $f rswk. Old records need not."""
    if (
        context.is_new(record)
        and record.type
        and not (record.get("040", "e") or record.get("040", "f"))
    ):
        usual, present = usual_conventions(record), record.first("040")
        label = _("Enter %(rules)s", rules=(usual.get("e") or usual.get("f")).upper())
        fix = Fix(label, usual)
        if present:
            joined = present.with_subfields((*present.subfields, *usual.subfields))
            fix = Fix(label, None, replaced=(Replacement(present, joined),))
        message = _("A new record says under which cataloguing rules it was made.")
        yield missing("040", hint(message, fix=fix))


@field_rule(
    "subject-under-rda",
    "GND editors' blog, 2024",
    "040",
    label=Label("Sachbegriff nach RDA", "Subject term under RDA"),
    safe_fix=True,
)
def subject_under_rda(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A subject term has $f rswk, and never $e rda."""
    if record.type == "s" and "rda" in (*field.values("e"), *field.values("f")):
        rest = [(code, value) for code, value in field.subfields if value not in ("rda", "rswk")]
        rules = [] if any(code == "f" for code, _value in rest) else [("f", "rswk")]
        fix = Fix(_("Enter %(rules)s", rules="RSWK"), field.with_subfields([*rest, *rules]))
        message = _("Subject terms are made under the RSWK, never under RDA.")
        yield error(message, "e", fix=fix)


@field_rule(
    "conventions-misplaced",
    "STA",
    "040",
    label=Label("Regelwerk im falschen Unterfeld", "Rules in the wrong subfield"),
    safe_fix=True,
    warns=True,
)
def conventions_misplaced(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """rswk stands in $f, and the rules of description in $e."""
    for position, (code, value) in enumerate(field.subfields):
        right = _SUBFIELDS.get(value, code)
        if right == code or (record.type, value) == ("s", "rda"):
            continue
        rest = field.without_position(position)
        moved = (
            rest
            if value in rest.values(right)
            else rest.with_subfields((*rest.subfields, (right, value)))
        )
        message = _(
            "“%(value)s” belongs in the subfield “%(label)s”.",
            value=value,
            label=FIELDS["040"].subfields[right].label,
        )
        fix = Fix(_("Move it there"), moved) if len(moved.values("f")) < 2 else None
        yield warning(message, code, value, fix)
