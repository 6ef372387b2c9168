"""Exact dates of a person, and the years that stand beside them."""

from collections.abc import Iterator

from ..dates import DATE_CODES, Date, join_dates, parse_date
from ..messages import Label, _, excerpt
from ..record import Field, Record
from ..typed_dates import EXACT_CODES, YEAR_CODES, has_days, in_one_form, with_years, years_of
from .context import Context
from .finding import Finding, Fix, Replacement, warning
from .life import dated, lies_within
from .registry import at, field_rule, record_rule


def _may_be_same_year(one: Date, other: Date) -> bool:
    digits = zip(one.year, other.year, strict=False)
    return "XXXX" in (one.year, other.year) or (
        (one.before_christ, len(one.year)) == (other.before_christ, len(other.year))
        and all("X" in pair or len(set(pair)) == 1 for pair in digits)
    )


def _contradiction(one: Field, other: Field) -> str:
    """The subfield in which the two have different years."""
    for code in "abc":
        first, second = parse_date(one.get(code)), parse_date(other.get(code))
        if first and second and not _may_be_same_year(first, second):
            return code
    return ""


def _joined(stated: Field, new: Field) -> Field | None:
    """The stated 548 with the dates that only the new one has. None if they differ in one."""
    dates = {code: value for code, value in stated.subfields if code in DATE_CODES}
    for code, value in new.subfields:
        known = dates.get(code, value)
        if code not in DATE_CODES or _is_padded_year(value, known):
            continue
        if known != value and not _is_padded_year(known, value):
            return None
        dates[code] = value
    if len(dates) > 1 and not dates.keys() <= {"a", "b"}:
        return None
    rest = dict.fromkeys(
        (*stated.without(*DATE_CODES).subfields, *new.without(*DATE_CODES).subfields)
    )
    return stated.with_subfields((*sorted(dates.items()), *rest))


def _is_padded_year(vague: str, exact: str) -> bool:
    return vague != exact and vague == "XX.XX." + exact[len("XX.XX.") :]


def moved_to_exact_dates(field: Field, record: Record, original: Field) -> Fix | None:
    """Makes datl and datx of exact dates under datl, or completes those that the record has.

    `field` is the mended form of the record's `original`. None if the record has other dates.
    """
    others = [other for other in record.all("548") if other is not original]
    new: list[Field] = []
    replaced = []
    for wanted in with_years(field):
        stated = next((other for other in others if other.get("4") == wanted.get("4")), None)
        if stated is None:
            new.append(wanted)
        elif joined := _joined(stated, wanted):
            replaced.append(Replacement(stated, joined))
        else:
            return None
    label = _("Enter as exact dates, with the years beside them")
    return Fix(label, new[0] if new else None, tuple(new[1:]), tuple(replaced))


@field_rule(
    "exact-dates-among-years",
    "STA",
    "548",
    label=Label("Exakte Daten unter den Jahren", "Exact dates among the years"),
    safe_fix=True,
    warns=True,
)
def exact_dates_among_years(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """datl and datw hold years. Days go to datx and datz."""
    if field.get("4") in EXACT_CODES and has_days(field):
        is_readable = all(parse_date(value) for code, value in field.subfields if code in "abcd")
        fix = moved_to_exact_dates(
            field.with_subfields(in_one_form(field.subfields)), record, field
        )
        message = _("Only years stand here. Day and month go into a second entry, as exact dates.")
        yield warning(message, "4", fix=fix if is_readable else None)


@record_rule(
    "life-years-missing",
    "STA",
    "548",
    label=Label("Exakte Lebensdaten ohne Jahre", "Exact life dates without years"),
    safe_fix=True,
    warns=True,
)
def life_years_missing(record: Record, context: Context) -> Iterator[Finding]:
    """Exact life dates (datx) come with their years (datl), which the heading shows."""
    for position, field in dated(record, "datx")[:1]:
        stated = [years for _position, years in dated(record, "datl")]
        is_readable = all(
            parse_date(value) for code, value in field.subfields if code in DATE_CODES
        )
        if not (is_readable and has_days(field)) or field.get("c") or len(stated) > 1:
            continue
        years = years_of(field)
        joined = _joined(stated[0], years) if stated else years
        if (
            joined is None
            or not join_dates(joined)
            or (stated and join_dates(joined) == join_dates(stated[0]))
        ):
            continue
        label = _("Add %(field)s", field=join_dates(joined))
        fix = Fix(label, field, (years,))
        if stated:
            fix = Fix(label, field, replaced=(Replacement(stated[0], joined),))
        message = _(
            "The years of these exact dates are missing from the life dates, which the name"
            " is shown with."
        )
        yield at(position, field, warning(message, "4", fix=fix), context)


@record_rule(
    "dates-disagree",
    "logic",
    "548",
    label=Label("Exakte Daten widersprechen den Jahren", "Exact dates contradict the years"),
    warns=True,
    if_repeated=True,
)
def dates_disagree(record: Record, context: Context) -> Iterator[Finding]:
    """datx has the years of datl, and datz those of a datw, unless a remark explains it."""
    for position, field in dated(record, *YEAR_CODES):
        stated = [years for _position, years in dated(record, YEAR_CODES[field.get("4")])]
        if not has_days(field) or any(other.get("v") for other in (field, *stated)):
            continue
        codes = [_contradiction(years, field) for years in stated]
        if codes and all(codes) and not (field.get("4") == "datz" and lies_within(field, stated)):
            message = _(
                "The exact dates %(exact)s contradict the years %(years)s. Check both.",
                exact=excerpt(join_dates(field)),
                years=excerpt(join_dates(stated[0])),
            )
            yield at(position, field, warning(message, codes[0], join_dates(field)), context)
