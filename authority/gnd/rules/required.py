"""The fields that a record must have."""

from collections.abc import Iterator

from ..messages import Label, _
from ..record import HEADING_TAGS, Record
from .context import Context
from .finding import Finding, error, hint, warning
from .registry import missing, record_rule

_PERSON_FEATURES = ("500", "510", "511", "548", "550", "551", "678", "672", "377", "260")


@record_rule(
    "heading-missing",
    "guide 150, validation table",
    label=Label("Bevorzugter Name fehlt", "Preferred name missing"),
)
def heading_missing(record: Record, context: Context) -> Iterator[Finding]:
    """A record has the 1XX that fits its type."""
    tag = HEADING_TAGS.get(record.type)
    if tag and not record.all(tag):
        yield missing(
            tag, error(_("The preferred name is missing. Enter it in %(tag)s.", tag=tag), "a")
        )


@record_rule(
    "entity-code-missing",
    "validation table, STA",
    label=Label("Entitätencode fehlt", "Entity code missing"),
)
def entity_code_missing(record: Record, context: Context) -> Iterator[Finding]:
    """008 is mandatory, except in a Hinweissatz."""
    if not record.is_reference and not record.entity_codes:
        yield missing("008", error(_("The entity code is missing. Choose one in 008."), "a"))


@record_rule(
    "subset-missing", "validation table", label=Label("Teilbestand fehlt", "Teilbestand missing")
)
def subset_missing(record: Record, context: Context) -> Iterator[Finding]:
    """011 is mandatory."""
    if not record.subsets:
        yield missing(
            "011", error(_("The Teilbestand is missing. Choose one in 011, such as f or s."), "a")
        )


@record_rule(
    "country-missing",
    "validation table, Alma handbook",
    label=Label("Ländercode fehlt", "Country code missing"),
    warns=True,
)
def country_missing(record: Record, context: Context) -> Iterator[Finding]:
    """043 is mandatory in b and g, in p and f of Teilbestand s, and with entity code sie or sis.

    A new conference needs it too. In the other persons and conferences, its lack warns.
    """
    if record.values("043", "a"):
        return
    is_personal = record.type in ("p", "f")
    is_mandatory = (
        record.type in ("b", "g")
        or (is_personal and "s" in record.subsets)
        or (record.type == "f" and context.is_new(record))
        or not {"sie", "sis"}.isdisjoint(record.entity_codes)
    )
    if is_mandatory or is_personal:
        message = _("The country code is missing. Choose one in 043, or ZZ if it is unknown.")
        yield missing("043", (error if is_mandatory else warning)(message, "a"))


@record_rule(
    "category-missing",
    "validation table, STA",
    label=Label("Systematik fehlt", "Subject category missing"),
)
def category_missing(record: Record, context: Context) -> Iterator[Finding]:
    """065 is mandatory in Teilbestand s, except in places."""
    if "s" in record.subsets and record.type != "g" and not record.values("065", "a"):
        yield missing(
            "065", error(_("Teilbestand s needs a subject category. Choose one in 065."), "a")
        )


@record_rule("source-missing", "validation table", label=Label("Quelle fehlt", "Source missing"))
def source_missing(record: Record, context: Context) -> Iterator[Finding]:
    """670 is mandatory in Teilbestand s, except in a Hinweissatz."""
    if "s" in record.subsets and not record.is_reference and not record.all("670"):
        yield missing("670", error(_("Teilbestand s needs a source. Name one in 670."), "a"))


@record_rule(
    "person-not-individualised",
    "validation table, STA",
    label=Label("Person nicht individualisiert", "Person not individualised"),
    warns=True,
)
def person_not_individualised(record: Record, context: Context) -> Iterator[Finding]:
    """A person has one of 500, 510, 511, 548, 550, 551, 678, 672, 377 or 260.

    Levels 1 and 2 want three features; fewer give a hint, as DNB's list of features is not at hand.
    """
    if record.type != "p":
        return
    features = sum(map(len, map(record.all, _PERSON_FEATURES)))
    if not features:
        message = _(
            "Nothing tells this person from a namesake. Add dates, a profession or one of"
            " %(tags)s.",
            tags=", ".join(sorted(_PERSON_FEATURES)),
        )
        yield missing("100", error(message))
    elif features < 3 and record.level in ("1", "2") and not record.is_reference:
        yield missing(
            "100",
            hint(
                _(
                    "Levels 1 and 2 ask for three identifying features, such as dates, profession"
                    " and place."
                )
            ),
        )


@record_rule(
    "reference-headings-missing",
    "validation table",
    label=Label("Hinweissatz ohne 260", "Hinweissatz without 260"),
)
def reference_headings_missing(record: Record, context: Context) -> Iterator[Finding]:
    """A Hinweissatz has 260."""
    if record.is_reference and not record.all("260"):
        message = _(
            "A Hinweissatz needs the headings to use. Enter them in 260, or take the e out of 005."
        )
        yield missing("260", error(message, "a"))
