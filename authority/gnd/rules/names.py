"""How names are built: their parts, qualifiers, subdivisions and the filing mark."""

import re
from collections.abc import Iterator

from ..dates import DATE_CODES, life_dates
from ..directory import FIELDS
from ..headings import first_creator, name_text, own_name, split_non_sorting
from ..messages import Label, _, excerpt
from ..record import MARC_PREFIX, Field, Record
from ..spelling import spelling_key
from ..typed_dates import dates_of_name, has_days, read_dates
from .context import Context
from .finding import Finding, Fix, Replacement, error, error_if, warning
from .fixes import change_value
from .persons import name_splits
from .registry import field_rule, is_blank
from .shapes import having, repeats_a_code

_NAME_TAGS = "[1457](00|10|11|30|50|51)"
_TYPED_ARTICLE = re.compile(r"<< *(?P<article>.+?) *>>(?P<blank> ?)(?=\S)")
_YEAR = re.compile(r"v[0-9]{1,4}|[0-9]{3,4}")


@field_rule(
    "name-missing",
    "guides 150, 550 and 551, validation table",
    _NAME_TAGS + "|260|380",
    label=Label("Name fehlt", "Name missing"),
    warns=True,
)
def name_missing(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A name field has a name, and a relation has a link or a name."""
    spec = FIELDS[field.tag]
    names_by_number = field.tag[0] == "7" and (field.get("0") or field.get("u"))
    if (
        field.link
        or field.get("a").strip()
        or field.get("P").strip()
        or is_blank(field)
        or names_by_number
    ):
        return
    if spec.links_to:
        yield error(_("The target is missing. Link one with F3, or remove the field."), "a")
    else:
        message = _("$a (%(label)s) is missing. Fill it in.", label=spec.subfields["a"].label)
        yield error_if(field.tag[0] == "1" or spec.name_kind == "p", message, "a")


@field_rule(
    "personal-name-form",
    "STA, validation table",
    "[1457]00",
    label=Label("Form des Personennamens", "Form of a personal name"),
)
def personal_name_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A personal name is either $P, or $a with $d (or with $c), never both."""
    surname = field.get("a")
    if field.get("P") and (surname or field.get("d")):
        yield error(
            _("Enter either a personal name in $P, or surname and forename. Empty one of them."),
            "P",
        )
    elif surname and not field.get("d") and not field.get("c"):
        message = _("A surname needs a forename in $d. A name of one part belongs in $P.")
        yield error(message, "d").offering(name_splits(field, record))


@field_rule(
    "qualifiers-split",
    "guide 150",
    "[145](10|11|30|50|51)",
    label=Label("Aufeinanderfolgende $g", "Consecutive $g"),
    safe_fix=True,
    warns=True,
    if_shape=repeats_a_code,
)
def qualifiers_split(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """Consecutive qualifiers share one $g. Outside subject terms this is a warning."""
    for position in range(1, len(field.subfields)):
        (code, first), (next_code, second) = field.subfields[position - 1 : position + 1]
        if code == next_code == "g":
            joined = (
                first
                + ("-" if _YEAR.fullmatch(first) and _YEAR.fullmatch(second) else ", ")
                + second
            )
            fix = change_value(field.without_position(position), position - 1, joined)
            message = _(
                "Consecutive qualifiers belong in one $g. Join them with a comma, or years with a"
                " hyphen."
            )
            yield error_if(field.tag.endswith("50"), message, "g", second, fix)


@field_rule(
    "subdivision-not-entered",
    "guides 150, 550 and 551",
    "150|550|551",
    label=Label("$x aus der Migration", "$x from the migration"),
    if_shape=having("x"),
)
def subdivision_not_entered(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """$x is entered only in the 150 of a Hinweissatz, and never in 550 or 551."""
    if field.tag != "150":
        message = _(
            "$x is not entered in this field. Link the heading with F3, or name it without $x."
        )
    elif not record.is_reference:
        message = _(
            "$x is entered only in a Hinweissatz. Word the term as one phrase, such as “Aufstand"
            " des Aristonikos”."
        )
    else:
        return
    for value in field.values("x"):
        yield error(message, "x", value)


@field_rule(
    "filing-mark",
    "guide 150, STA",
    _NAME_TAGS,
    label=Label("Überlesungszeichen @", "Filing mark @"),
    if_text=lambda text: "@" in text or "<<" in text,
)
def filing_mark(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """One @ stands directly before the first filing word. Personal names and qualifiers have none."""
    spec = FIELDS[field.tag]
    for position, (code, value) in enumerate(field.subfields):
        if code not in spec.name_codes:
            continue
        may_have_mark = spec.name_kind != "p" and (
            code == "a" or code + spec.name_kind in ("bb", "bf", "pu")
        )
        if may_have_mark and (typed := _TYPED_ARTICLE.match(value)):
            marked = f"{typed['article']}{typed['blank']}@{value[typed.end() :]}"
            message = _("Here the first filing word is marked with @, not the article with << >>.")
            yield error(message, code, value, change_value(field, position, marked))
        elif "@" not in value:
            continue
        elif not may_have_mark:
            message = _("@ is not allowed in $%(code)s of this field. Remove it.", code=code)
            yield error(message, code, value, change_value(field, position, value.replace("@", "")))
        elif value.count("@") > 1:
            first, _mark, rest = value.partition("@")
            fix: Fix | None = change_value(field, position, f"{first}@{rest.replace('@', '')}")
            yield error(
                _("Only the first filing word is marked with @. Remove the other marks."),
                code,
                value,
                fix,
            )
        elif not _skips_an_article(value):
            fix = (
                change_value(field, position, value[1:].lstrip())
                if value[0] == "@" and value != "@"
                else None
            )
            message = _(
                "@ stands after the part to skip, directly before the first filing word, as in “Das"
                " @Böse”."
            )
            yield error(message, code, value, fix)


@field_rule(
    "name-dates",
    "format concordance",
    "100",
    label=Label("Daten im Namen weichen von 548 ab", "Dates in the name differ from 548"),
    warns=True,
    if_shape=having(MARC_PREFIX + "d"),
)
def name_dates(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """The dates that MARC, Aleph and Alma have in 100 $d are those of 548 datl. This warns."""
    stated, dates = field.get(MARC_PREFIX + "d"), life_dates(record)
    if stated and dates and stated != dates:
        message = _(
            "The name has the dates %(stated)s, but 548 has %(dates)s. Enter dates in 548.",
            stated=excerpt(stated),
            dates=dates,
        )
        fix = Fix(_("Take the dates from 548"), field.without(MARC_PREFIX + "d"))
        yield warning(message, about=stated).offering([fix, *_dates_from_name(field, record)])


def _dates_from_name(field: Field, record: Record) -> list[Fix]:
    """The name may know more than 548, such as the year of death."""
    old = next(other for other in record.all("548") if other.get("4") == "datl")
    dates = read_dates(field.get(MARC_PREFIX + "d")) or ()
    new = old.with_subfields((*dates, *old.without(*DATE_CODES).subfields))
    if not dates or has_days(new) or new.get("c"):
        return []
    label = _("Take the dates from the name")
    return [Fix(label, field.without(MARC_PREFIX + "d"), replaced=(Replacement(old, new),))]


@field_rule(
    "name-dates-not-in-548",
    "format concordance",
    "100",
    label=Label("Lebensdaten nur im Namen", "Life dates only in the name"),
    safe_fix=True,
    warns=True,
    if_shape=having(MARC_PREFIX + "d"),
)
def name_dates_not_in_548(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """The dates in a 100 $d of MARC, Aleph or Alma stand in a 548 too, since PICA has them only there."""
    stated = field.get(MARC_PREFIX + "d")
    if stated and not life_dates(record):
        added = tuple(dates_of_name(field, record))
        fix = Fix(_("Move to the life dates"), field.without(MARC_PREFIX + "d"), added)
        message = _(
            "The dates %(dates)s stand only in the name. They belong in the life dates.",
            dates=excerpt(stated),
        )
        yield warning(message, about=stated, fix=fix if added else None)


@field_rule(
    "title-creator",
    "format concordance",
    "130",
    label=Label("Schöpfer weicht von den 5XX ab", "Creator differs from the 5XX"),
)
def title_creator(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """The creator that MARC, Aleph and Alma put before a title is the first creator of the 5XX."""
    stated, creator = own_name(field).creator, first_creator(record)
    if not (stated and creator):
        return
    # The heading has the creator's further parts in subfields of their own.
    if not spelling_key(name_text(creator)).startswith(spelling_key(name_text(stated))):
        message = _(
            "The heading names %(stated)s, but the first creator in the 5XX is %(creator)s."
            " Change the creator there.",
            stated=excerpt(name_text(stated)),
            creator=name_text(creator),
        )
        title = field.with_subfields(
            (code, value) for code, value in field.subfields if len(code) == 1
        )
        yield error(message, about=stated, fix=Fix(_("Take the creator from the 5XX"), title))


def _skips_an_article(value: str) -> bool:
    article, _rest = split_non_sorting(value)
    return bool(article)
