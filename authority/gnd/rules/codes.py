"""Codes must be in their lists, in force, and meant for the record."""

import re
from collections.abc import Iterator

from ..codes import ACTIVE, MIGRATION_ONLY, Code, Fit
from ..countries import abbreviated_states, country_code, state_of, with_continent
from ..directory import ALL_FIELDS, FIELDS, TYPE_LABELS
from ..messages import Label, _, excerpt
from ..record import Field, Record
from .context import Context
from .countries import is_region, with_country
from .finding import Finding, Fix, error, error_if, warning
from .fixes import change_value, remove_subfield
from .registry import field_rule
from .shapes import Shape, repeats_a_code

# K10plus writes these in place of the level in its copies of GND records.
_LOCAL_LEVELS = ("v", "x", "i")
_BETWEEN_LABELS = re.compile(r" ?[,/] ?| (?:und|u\.|and|&) ")
_LIST_NAMES = {
    tag: {code: item.code_list for code, item in spec.subfields.items() if item.code_list}
    for tag, spec in ALL_FIELDS.items()
}
_CODED_TAGS = "|".join(tag for tag in FIELDS if _LIST_NAMES[tag])


def _has_coded_subfield(shape: Shape) -> bool:
    return not _LIST_NAMES[shape.tag].keys().isdisjoint(shape.codes)


def _coded(field: Field, context: Context) -> Iterator[tuple[int, str, str, dict[str, Code]]]:
    """Position, subfield code, value and code list of each coded subfield."""
    list_names = _LIST_NAMES[field.tag]
    for position, (code, value) in enumerate(field.subfields):
        list_name = list_names.get(code)
        if list_name == "record-type":
            list_name, value = "level", value[2:3]
        if list_name and value:
            yield position, code, value, context.code_lists.codes(list_name, field.tag)


@field_rule(
    "code-unknown",
    "guides 550 and 551, DNB's code lists",
    _CODED_TAGS,
    label=Label("Unbekannter Code", "Unknown code"),
    if_shape=_has_coded_subfield,
)
def code_unknown(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A code is in the list for its field."""
    for position, subfield, value, codes in _coded(field, context):
        if value in codes:
            continue
        list_name = ALL_FIELDS[field.tag].subfields[subfield].code_list
        if _is_left_to_others(list_name, value, record, context):
            continue
        message = _(
            "“%(value)s” is not a code of field %(tag)s. Choose one from the list.",
            value=excerpt(value),
            tag=field.tag,
        )
        fix = _code_meant(field, position, record, context)
        yield error(message, subfield, value, fix or _codes_meant(field, position, record, context))


def _is_left_to_others(list_name: str, value: str, record: Record, context: Context) -> bool:
    """Whether a value that its list lacks is tolerated, or has a milder rule of its own."""
    if list_name == "record-type":
        is_unchanged = context.stored is None or context.stored.level == value
        return value in _LOCAL_LEVELS and is_unchanged and not context.is_new(record)
    if list_name == "country":
        lists = context.code_lists
        return any(reads(value, lists) for reads in (with_continent, abbreviated_states, is_region))
    return list_name == "number-system"


def _code_meant(field: Field, position: int, record: Record, context: Context) -> Fix | None:
    """The fix for a code in the wrong case, or for a label in place of its code."""
    subfield, value = field.subfields[position]
    lists, list_name = context.code_lists, ALL_FIELDS[field.tag].subfields[subfield].code_list
    if list_name == "record-type":
        return None
    if list_name == "country":
        country = country_code(value, lists)
        return with_country(field, position, country, record) if country else None
    codes = lists.codes(list_name, field.tag)
    respelt = (code for code in codes if code.lower() == value.lower())
    meant = next(respelt, None) or lists.labelled(list_name, value, field.tag)
    if meant is None or meant in field.values(subfield):
        return None
    fit = codes[meant].fit(record.type, record.entity_codes)
    return change_value(field, position, meant) if fit in (Fit.ALLOWED, Fit.TOLERATED) else None


def _codes_meant(field: Field, position: int, record: Record, context: Context) -> Fix | None:
    """The fix for several labels in one value, such as "Deutschland und Frankreich"."""
    subfield, value = field.subfields[position]
    spec, lists = ALL_FIELDS[field.tag].subfields[subfield], context.code_lists
    parts = _BETWEEN_LABELS.split(value)
    if spec.code_list not in ("country", "language") or not spec.repeatable or len(parts) < 2:
        return None
    meant = [
        _certain_country(part, record, context)
        if spec.code_list == "country"
        else lists.labelled("language", part)
        for part in parts
    ]
    if None in meant:
        return None
    new = [code for code in dict.fromkeys(meant) if code and code not in field.values(subfield)]
    before, after = field.subfields[:position], field.subfields[position + 1 :]
    split = field.with_subfields((*before, *((subfield, code) for code in new), *after))
    return Fix(_("Enter each by itself"), split)


def _certain_country(text: str, record: Record, context: Context) -> str | None:
    lists = context.code_lists
    country = None if abbreviated_states(text, lists) else country_code(text, lists)
    return state_of(country) if country and record.type == "p" else country


@field_rule(
    "code-retired",
    "guide 550, STA",
    _CODED_TAGS,
    label=Label("Nicht mehr verwendeter Code", "Code no longer used"),
    safe_fix=True,
    warns=True,
    if_shape=_has_coded_subfield,
)
def code_retired(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """Retired codes (funk) and those of the migration (obal) are not newly entered."""
    for position, subfield, value, codes in _coded(field, context):
        code = codes.get(value)
        if code is None or code.status == ACTIVE:
            continue
        successors = [
            name
            for name in code.successors.split()
            if name in codes
            and codes[name].status == ACTIVE
            and codes[name].fit(record.type, record.entity_codes) == Fit.ALLOWED
        ]
        advice = (
            _("Use %(codes)s.", codes=" / ".join(successors))
            if successors
            else _("Choose another from the list.")
        )
        if code.status == MIGRATION_ONLY:
            message = _(
                "%(code)s comes from the migration and is not entered. %(advice)s",
                code=value,
                advice=advice,
            )
        else:
            message = _("%(code)s is no longer used. %(advice)s", code=value, advice=advice)
        fix = change_value(field, position, successors[0]) if len(successors) == 1 else None
        yield error_if(code.binding, message, subfield, value, fix)


@field_rule(
    "code-wrong-type",
    "guides 550 and 551, DNB's code lists",
    _CODED_TAGS,
    label=Label("Code passt nicht zum Satztyp", "Code does not suit the type"),
    warns=True,
    if_shape=_has_coded_subfield,
)
def code_wrong_type(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A code suits the record type and, like ortc, the entity code. A tolerated one warns."""
    if not record.type:
        return
    for _position, subfield, value, codes in _coded(field, context):
        code = codes.get(value)
        fit = code.fit(record.type, record.entity_codes) if code else Fit.ALLOWED
        if code is None or fit == Fit.ALLOWED:
            continue
        names = {"code": value, "label": code.label, "type": TYPE_LABELS[record.type]}
        if fit == Fit.TOLERATED:
            message = _(
                "%(code)s (%(label)s) is only tolerated in a record of type %(type)s. Check for a"
                " better code.",
                **names,
            )
            yield warning(message, subfield, value)
            continue
        if fit == Fit.WRONG_TYPE:
            message = _(
                "%(code)s (%(label)s) is not allowed in a record of type %(type)s. Choose a code"
                " from the list.",
                **names,
            )
        else:
            message = _(
                "%(code)s (%(label)s) needs the entity code %(needed)s. Choose a code from the"
                " list.",
                needed=code.entity_codes,
                **names,
            )
        yield error_if(code.binding, message, subfield, value)


@field_rule(
    "code-doubled",
    "gndweb",
    "008|011|012|043|065|375|377",
    label=Label("Code doppelt", "Code doubled"),
    safe_fix=True,
    warns=True,
    if_shape=repeats_a_code,
)
def code_doubled(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A list of codes has each code once."""
    for position, (code, value) in enumerate(field.subfields):
        if (code, value) in field.subfields[:position]:
            message = _("%(code)s is entered twice.", code=excerpt(value))
            yield warning(message, code, value, remove_subfield(field, position))


@field_rule(
    "entity-code-incomplete",
    "DNB's entity code list",
    "008",
    label=Label("Entitätencode unvollständig", "Entity code incomplete"),
    safe_fix=True,
    warns=True,
)
def entity_code_incomplete(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """Some entity codes only refine another one: gif, gil, gir and giv need gik, and kiv needs kir."""
    for _position, subfield, value, codes in _coded(field, context):
        needed = codes[value].requires if value in codes else ""
        if needed and needed not in record.entity_codes:
            fix = Fix(
                _("Add %(code)s", code=needed),
                field.with_subfields((("a", needed), *field.subfields)),
            )
            message = _(
                "%(code)s stands only together with %(needed)s. Add that code.",
                code=value,
                needed=needed,
            )
            yield error_if(codes[value].binding, message, subfield, value, fix)


@field_rule(
    "country-of-person",
    "Alma handbook",
    "043",
    label=Label("Gliedstaat bei einer Person", "Member state in a person"),
    safe_fix=True,
)
def country_of_person(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A person's 043 has the country, not a German, Austrian or Swiss member state."""
    for position, (code, value) in enumerate(field.subfields):
        if record.type == "p" and code == "a" and state_of(value) != value:
            message = _(
                "A person gets the code of the state, not of a member state. Use %(code)s.",
                code=state_of(value),
            )
            yield error(message, code, value, with_country(field, position, value, record))
