"""What the entity code in 008 asks of the rest of the record."""

from collections.abc import Iterator

from ..messages import Label, _
from ..record import Field, Record
from .context import Context
from .finding import Finding, warning
from .fixes import remove_value
from .registry import field_rule, missing, record_rule

_GENERAL_CODES = ("piz", "kiz")
_SOURCE = "DNB's entity code list"


@field_rule(
    "entity-code-too-general",
    _SOURCE,
    "008",
    label=Label(
        "Allgemeiner neben genauerem Entitätencode", "General beside a narrower entity code"
    ),
    safe_fix=True,
    warns=True,
    if_shape=lambda shape: len(shape.codes) > 1,
)
def entity_code_too_general(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """piz and kiz are for what no narrower code fits."""
    for position, (code, value) in enumerate(field.subfields):
        if value not in _GENERAL_CODES:
            continue
        known = context.code_lists.codes("entity")
        if any(other[0] == value[0] for other in known.keys() & set(field.values("a")) - {value}):
            message = _(
                "The general kind of entity is only for what no narrower kind fits. Remove it."
            )
            yield warning(message, code, value, remove_value(field, position))


@record_rule(
    "kind-of-unit-missing",
    _SOURCE,
    label=Label("Art der Verwaltungseinheit fehlt", "Kind of administrative unit missing"),
    warns=True,
)
def kind_of_unit_missing(record: Record, context: Context) -> Iterator[Finding]:
    """An administrative unit (giv) names its kind in a 550 with obin."""
    # The migration gave obal to what is obin today.
    if "giv" in record.entity_codes and {"obin", "obal"}.isdisjoint(record.values("550", "4")):
        message = _(
            "Say which kind of administrative unit this is, such as Landkreis, as its broader term."
        )
        yield missing("550", warning(message))


@field_rule(
    "building-in-descriptive-subset",
    "GND editors' blog",
    "011",
    label=Label("Bauwerk im Teilbestand f", "Building in Teilbestand f"),
    warns=True,
)
def building_in_descriptive_subset(
    field: Field, record: Record, context: Context
) -> Iterator[Finding]:
    """A building (gib) is not in Teilbestand f."""
    if "gib" in record.entity_codes and ("a", "f") in field.subfields:
        position = field.subfields.index(("a", "f"))
        fix = remove_value(field, position) if "s" in record.subsets else None
        message = _("A building belongs to subject cataloguing, not to descriptive cataloguing.")
        yield warning(message, "a", fix=fix)


@record_rule(
    "whole-work-missing",
    "STA",
    "130",
    label=Label("Teil ohne Beziehung zum Ganzen", "Part without its whole"),
    warns=True,
)
def whole_work_missing(record: Record, context: Context) -> Iterator[Finding]:
    """A part of a work (130 $p) links its whole in a 530 with obpa."""
    if record.get("130", "p") and {"obpa", "obal"}.isdisjoint(record.values("530", "4")):
        message = _("This is a part of a work. Link the whole work as its partitive broader term.")
        yield missing("530", warning(message))
