"""What a relation must say, and how the relations of a record must agree."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..dates import join_dates
from ..directory import FIELDS
from ..headings import CREATOR_TAGS, FIRST_CREATOR_CODES, heading_text, own_name
from ..messages import Label, _, excerpt
from ..record import Field, Record
from ..spelling import exact_key
from .context import Context
from .finding import Finding, error, error_if, warning
from .fixes import remove_field, remove_subfield
from .links import is_self_link
from .registry import at, field_rule, positioned, record_rule
from .shapes import having, is_linked

_RELATION_TAGS = tuple(tag for tag, spec in FIELDS.items() if spec.is_relation)


@field_rule(
    "relation-code-missing", "guides 550 and 551", "5..", label=Label("$4 fehlt", "$4 missing")
)
def relation_code_missing(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """Every 5XX has $4."""
    if not field.get("4"):
        yield error(
            _("The relation code is missing. Choose one in $4; rela if the relation is not known."),
            "4",
        )


@record_rule(
    "first-creator-repeated",
    "guide 551, STA",
    "|".join(CREATOR_TAGS),
    label=Label("Mehrere erste Schöpfer", "Several first creators"),
)
def first_creator_repeated(record: Record, context: Context) -> Iterator[Finding]:
    """A record has one first creator: aut1, kom1 or kue1, once in all."""
    creators = [
        (position, field)
        for position, field in positioned(record, *CREATOR_TAGS)
        if field.get("4") in FIRST_CREATOR_CODES
    ]
    for position, field in creators[1:]:
        message = _("There can be only one first creator. Give the others auta, koma or kuen.")
        yield at(position, field, error(message, "4"), context)


@record_rule(
    "relation-doubled",
    "gndweb",
    "5..",
    label=Label("Beziehung doppelt", "Relation doubled"),
    warns=True,
    if_repeated=True,
)
def relation_doubled(record: Record, context: Context) -> Iterator[Finding]:
    """No relation stands twice with the same target, code, period ($Z) and remark ($v).

    Where only one of the two has a remark, this warns.
    """
    # The first field for each relation, by its remarks; under None, the first with any or none.
    first: dict[tuple[object, tuple[str, ...] | None], Field] = {}

    def earlier(keys: Sequence[object], remarks: tuple[str, ...] | None) -> Field | None:
        return next((first[key, remarks] for key in keys if (key, remarks) in first), None)

    relations = list(positioned(record, *_RELATION_TAGS))
    kinds = Counter([(field.tag, field.get("4")) for _position, field in relations])
    for position, field in relations:
        if kinds[field.tag, field.get("4")] == 1:
            continue
        targets = _targets(field, context)
        keys = [(field.tag, target, field.get("4"), field.get("Z")) for target in targets]
        remarks = tuple(field.values("v"))
        twin = earlier(keys, remarks)
        if alike := twin or earlier(keys, () if remarks else None):
            adds_nothing = set(field.subfields) <= set(alike.subfields)
            message = _(
                "This relation is already in the record. Remove one of the two, or give it another"
                " code."
            )
            fix = remove_field(field) if adds_nothing else None
            finding = error_if(twin is not None, message, about=field.get("4"), fix=fix)
            yield at(position, field, finding, context)
        for key in keys:
            first.setdefault((key, remarks), field)
            first.setdefault((key, None), field)


def _targets(field: Field, context: Context) -> list[object]:
    if field.link:
        return [context.identity(field.link), *field.link.numbers]
    text = join_dates(field) if field.tag == "548" else exact_key(heading_text(own_name(field)))
    return [("text", text)] if text else []


@field_rule(
    "own-name-as-relation",
    "logic",
    "5(10|50|51)",
    label=Label("Eigener Name als Beziehung", "Own name as a relation"),
    warns=True,
    if_shape=having("a"),
)
def own_name_as_relation(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A body, term or place does not give its own preferred name as the text of a relation."""
    heading = record.first(f"1{field.tag[1:]}")
    if heading and not field.link and _targets(field, context) == _targets(heading, context):
        message = _(
            "This is the record's own name. If another record has that name, link to that one."
        )
        yield warning(message, "a", field.get("a"))


@field_rule(
    "broader-term-cycle",
    "gndweb",
    "5..",
    label=Label("Zirkel von Oberbegriffen", "Cycle of broader terms"),
    if_shape=is_linked,
)
def broader_term_cycle(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """No record is, through any chain of broader terms or superiors, above itself."""
    target = context.target(field.link)
    code = context.code_lists.get("relation", field.get("4"), field.tag)
    if not (field.link and target and code and code.broader):
        return
    if not is_self_link(field.link, record, context) and context.leads_back(target):
        message = _(
            "%(name)s already stands below this record, so it cannot be above it too. Remove this"
            " relation or that one.",
            name=heading_text(target.link.name) or target.link.number,
        )
        yield error(message, "9")


@field_rule(
    "display-relevance-not-allowed",
    "guides 150 and 550, STA",
    "5..",
    label=Label("$X nicht zulässig", "$X not allowed"),
    safe_fix=True,
    if_shape=having("X"),
)
def display_relevance_not_allowed(
    field: Field, record: Record, context: Context
) -> Iterator[Finding]:
    """$X is used in the types b, f and g only, and never in 500 or 548."""
    for position, (code, _value) in enumerate(field.subfields):
        if code == "X" and field.tag in ("500", "548"):
            yield error(
                _("$X is not used in field %(tag)s. Remove it.", tag=field.tag),
                "X",
                fix=remove_subfield(field, position),
            )
        elif code == "X" and record.type not in ("b", "f", "g"):
            message = _(
                "$X is allowed only in corporate bodies, conferences and places. Remove it."
            )
            yield error(message, "X", fix=remove_subfield(field, position))


@record_rule(
    "display-relevance-number",
    "guides 550 and 551",
    label=Label("Zählung in $X", "Numbering in $X"),
    warns=True,
)
def display_relevance_number(record: Record, context: Context) -> Iterator[Finding]:
    """$X numbers the qualifiers of the 1XX. A number used twice or without a qualifier warns."""
    if record.type not in ("b", "f", "g"):
        return
    heading = record.heading_field
    seen = set()
    for position, field in positioned(record, *_RELATION_TAGS):
        value = field.get("X")
        if not value:
            continue
        if not (value.isascii() and value.isdigit() and value[0] != "0"):
            message = _(
                "$X is the number of a qualifier, not “%(value)s”. Enter 1, 2 and so on.",
                value=excerpt(value),
            )
            yield at(position, field, error(message, "X", value), context)
        elif value in seen and not (heading and ";" in heading.get("g")):  # "Bonn; Köln" is one.
            message = _(
                "$X%(value)s is used twice. Number the qualifiers in their order.", value=value
            )
            yield at(position, field, warning(message, "X"), context)
        elif heading and not (heading.get("g") or heading.get("c")):
            message = _("$X marks a qualifier of the preferred name, and that has none.")
            fix = remove_subfield(field, field.subfields.index(("X", value)))
            yield at(position, field, warning(message, "X", fix=fix), context)
        seen.add(value)
