"""Where a link is due, and what it may point to."""

from collections.abc import Iterator

from ..directory import ALL_FIELDS, FIELDS, TYPE_LABELS
from ..headings import heading_text, own_name
from ..identifiers import is_valid, is_well_formed, own_numbers
from ..messages import Label, _, excerpt
from ..record import Field, Link, Record
from .context import Context
from .finding import Finding, Fix, error, warning
from .fixes import remove_field
from .registry import field_rule
from .shapes import is_linked

_LINKING_TAGS = "|".join(tag for tag, spec in FIELDS.items() if spec.links_to)


def target_type(link: Link, context: Context) -> str:
    """The record type of the link's target; if that is not loaded, as the file stated it."""
    target = context.target(link)
    stated = target.type if target else link.type_code[1:2]
    return stated if stated in TYPE_LABELS else ""


def is_self_link(link: Link, record: Record, context: Context) -> bool:
    target = context.target(link)
    return bool(link.numbers & own_numbers(record)) or bool(
        target and target.key == context.own_key
    )


@field_rule(
    "link-required",
    "guides 550 and 551",
    "5(00|10|11|30|50|51)|380|382",
    label=Label("Pflichtverknüpfung fehlt", "Mandatory link missing"),
    if_shape=lambda shape: not shape.is_linked and shape.record_type not in ("p", "n"),
)
def link_required(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """In Teilbestand s a relation is a link, except in persons. So are 380 and 382."""
    if (
        not field.link
        and own_name(field).parts
        and "s" in record.subsets
        and record.type not in ("p", "n")
    ):
        yield error(
            _("In Teilbestand s this field must be linked. Press F3 and choose the record."), "9"
        )


@field_rule(
    "link-and-name",
    "validation table",
    _LINKING_TAGS,
    label=Label("Verknüpfung und Name zugleich", "Both link and name"),
    if_shape=is_linked,
)
def link_and_name(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A field holds a link or a name, not both."""
    if field.link and (parts := own_name(field).parts):
        code, _value = parts[0]
        message = _(
            "A linked field takes its name from the target. Remove $%(code)s, or unlink the field.",
            code=code,
        )
        yield error(message, code, parts)


@field_rule(
    "link-number",
    "DNB's check digit calculation",
    _LINKING_TAGS,
    always=True,
    label=Label("Verknüpfungsnummer fehlerhaft", "Faulty number in a link"),
    if_shape=is_linked,
)
def link_number(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A link's number has the form of a GND number or IDN, and the right check digit."""
    for number in sorted(field.link.numbers or {""}) if field.link else ():
        if not is_well_formed(number):
            message = _(
                "“%(number)s” is not a GND number. Link the record with F3.", number=excerpt(number)
            )
            yield error(message, "9", number)
        elif not is_valid(number):
            message = _(
                "The check digit of %(number)s is wrong. Check the number, or link with F3.",
                number=number,
            )
            yield error(message, "9", number)


@field_rule(
    "link-target-missing",
    "guides 550 and 551",
    _LINKING_TAGS,
    always=True,
    label=Label("Ziel nicht vorhanden", "Target missing"),
    if_shape=is_linked,
)
def link_target_missing(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A link that is made here names a loaded record. A link in an imported file need not."""
    link = field.link
    if not link or context.excused is None or context.target(link) or not is_valid(link.number):
        return
    if link.numbers.isdisjoint(context.excused):
        message = _(
            "No record here has the number %(number)s. Check it, or find the record with F3.",
            number=link.number,
        )
        yield error(message, "9")


@field_rule(
    "link-target-type",
    "guides 550 and 551, format concordance",
    _LINKING_TAGS,
    always=True,
    label=Label("Ziel hat den falschen Satztyp", "Target of the wrong type"),
    if_shape=is_linked,
)
def link_target_type(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """The target has the type that the field links to."""
    allowed = ALL_FIELDS[field.tag].links_to
    actual = target_type(field.link, context) if field.link else ""
    if actual and actual not in allowed:
        if len(allowed) == 1:
            message = _(
                "The target has the type %(actual)s, but %(tag)s links to %(wanted)s. Choose"
                " another record or field.",
                actual=TYPE_LABELS[actual],
                tag=field.tag,
                wanted=TYPE_LABELS[allowed],
            )
        else:
            message = _("Tn records are abolished and take no new links. Choose another record.")
        yield error(message, "9")


@field_rule(
    "link-to-self",
    "gndweb",
    _LINKING_TAGS,
    always=True,
    label=Label("Verknüpfung mit sich selbst", "Link to itself"),
    if_shape=is_linked,
)
def link_to_self(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A record does not link to itself."""
    if field.link and is_self_link(field.link, record, context):
        yield error(
            _("The record links to itself. Choose another record, or remove the field."),
            "9",
            fix=remove_field(field),
        )


@field_rule(
    "link-to-marked-record",
    "STA",
    _LINKING_TAGS,
    always=True,
    label=Label("Ziel umgelenkt oder gelöscht", "Target redirected or deleted"),
    safe_fix=True,
    if_shape=is_linked,
)
def link_to_marked_record(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A record that is marked for redirect, split or deletion receives no new links."""
    target = context.target(field.link)
    if target is None or not target.change_code:
        return
    if target.winner and target.winner.numbers & own_numbers(record):
        message = _("The target is redirected to this record. Remove the field.")
        yield error(message, "9", fix=remove_field(field))
    elif target.winner:
        name = heading_text(target.winner.name) or target.winner.number
        fix = Fix(_("Link to %(name)s", name=name), field._replace(link=target.winner))
        yield error(
            _("The target is redirected to %(name)s. Link that record.", name=name), "9", fix=fix
        )
    else:
        yield error(
            _("The target is marked for redirect, split or deletion. Choose another record."), "9"
        )


@field_rule(
    "link-to-reference",
    "gndweb",
    "[35]..|260",
    label=Label("Ziel ist ein Hinweissatz", "Target is a Hinweissatz"),
    warns=True,
    if_shape=is_linked,
)
def link_to_reference(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A Hinweissatz only points to the headings to use, so a link to one gives a warning."""
    target = context.target(field.link)
    if target and target.link.type_code[3:4] == "e":
        yield warning(
            _("The target is a Hinweissatz. Link the headings that it points to instead."), "9"
        )


@field_rule(
    "reference-heading-form", "validation table", "260", label=Label("Form von 260", "Form of 260")
)
def reference_heading_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """260 stands only in a Hinweissatz, and is a link or text with $v f, z or x."""
    if not record.is_reference:
        yield error(
            _("260 is allowed only in a Hinweissatz. Add an e to 005, or remove the field.")
        )
    if not field.link and field.get("a") and field.get("v") not in ("f", "z", "x"):
        yield error(
            _(
                "Link the heading with F3, or mark the text in $v as a form (f) or time (z)"
                " heading."
            ),
            "v",
        )
