"""Personal names that hold what belongs in other subfields or fields."""

import re
from collections.abc import Iterator

from ..birth_names import split_off_birth_name
from ..dates import join_dates
from ..directory import FIELDS
from ..headings import cited_name, name_text, person_text
from ..messages import Label, _, excerpt
from ..name_readings import split_off_prefix
from ..name_titles import begins_with_title, degree_or_initials, has_degree, is_profession
from ..person_names import PersonName, parse_person, split_off_dates
from ..record import Field, Name, Record, Subfields, first_value, with_codes
from .context import Context
from .finding import Finding, Fix, warning
from .fixes import change_value
from .life import life_year
from .registry import field_rule
from .shapes import having

_PROFESSION_CODES = ("berc", "beru")
_YEAR = re.compile(r"(?<![\w.])[0-9]{3,4}(?![\w.])")
_ADDITION = re.compile(r"[(\[]| (?:geb|verh|verw|gen|jun|sen)\.(?!\w)")
_STRAY_SIGN = re.compile(r"[^\W\d][0-9]+[^\W\d]|[;:,/]$")
_NOBLE_TITLE = re.compile(
    r"\b(?:Graf|Gräfin|Freiherr|Freifrau|Freiin|Frhr\.|Baron(?:in)?) (?:von|zu)\b"
)


def name_splits(field: Field, record: Record) -> list[Fix]:
    """The ways to take the name apart. Titles and dates go to their fields in a 100 or 400."""
    if born := split_off_birth_name(field):
        return _birth_name_splits(*born, record) if field.tag in ("100", "400") else []
    text = " ".join(filter(None, (person_text(field.subfields), field.get("c"))))
    is_own = field.tag in ("100", "400")
    name = parse_person(text, year=_year_of_life(record) if is_own else None)
    undated, dates = split_off_dates(text)
    if field.get("P") and dates and not (has_degree(text) or "," in undated):
        name = PersonName((("P", undated),), dates=dates)  # It was meant as a name of one part.
    if name is None or (field.get("P") and field.get("a")):
        return []
    if begins_with_title(first_value(name.subfields, "d")):
        return []
    rest = field.without("P", "a", "d", "c")
    added = _lacking_fields(name, record)
    is_doubled = any(rest.get(code) for code, _value in name.subfields)
    if added is None or is_doubled or (name.other_fields() and not is_own):
        return []
    script = with_codes(rest.subfields, ("T", "U", "L"))
    fixes = []
    for parts in (name.subfields, *name.other_readings):
        label = _("Split into “%(name)s”", name=name_text(Name("p", parts)))
        if len(parts) == 1 and not name.other_fields():
            label = _("Enter it as a name of one part")
        subfields = (*script, *parts, *rest.without("T", "U", "L").subfields)
        fixes.append(Fix(label, field.with_subfields(subfields), tuple(added)))
    return fixes


def _birth_name_splits(rest: Field, surname: Subfields, record: Record) -> list[Fix]:
    """Makes an earlier name of "geb. Brückner", with the forename of the name that it follows."""
    label = _("Enter it as the birth name")
    if not rest.get("a"):
        variant = _birth_name(surname, rest.get("d") or record.get("100", "d"))
        says_no_more = rest.without("d").subfields in ((), (("4", "nafr"),))
        if not (variant and rest.tag == "400" and says_no_more):
            return []
        return [Fix(label, None if variant in record.fields else variant)]
    splits = name_splits(rest, record) or ([Fix(label, rest)] if rest.get("d") else [])
    return [
        split if variant in record.fields else split._replace(added=(*split.added, variant))
        for split in splits
        if split.field and (variant := _birth_name(surname, split.field.get("d")))
    ]


def _birth_name(surname: Subfields, forename: str) -> Field | None:
    if not forename or _ADDITION.search(forename) or has_degree(forename):
        return None
    return Field("400", (("d", forename), *surname, ("4", "nafr"), ("v", "Geburtsname")))


def _year_of_life(record: Record) -> int | None:
    """Also from approximate dates, which are good enough to tell the Middle Ages."""
    vague = (
        _YEAR.search(field.get("d")) for field in record.all("548") if field.get("4") == "datl"
    )
    return life_year(record) or next((int(found[0]) for found in vague if found), None)


def _lacking_fields(name: PersonName, record: Record) -> list[Field] | None:
    """None if the record has other life dates."""
    lacking = []
    for field in name.other_fields():
        if field.get("4") in _PROFESSION_CODES:
            lacking += _lacking_profession(
                field.get("a"), record, is_first=field.get("4") == "berc"
            )
            continue
        stated = [other for other in record.all(field.tag) if other.get("4") == field.get("4")]
        if field.tag == "548" and stated and join_dates(field) not in map(join_dates, stated):
            return None
        if not stated or (field.tag == "550" and field.get("a") not in map(_term, stated)):
            lacking.append(field)
    return lacking


def _term(field: Field) -> str:
    return name_text(cited_name(field))


def _lacking_profession(term: str, record: Record, *, is_first: bool) -> list[Field]:
    stated = [field for field in record.all("550") if field.get("4") in _PROFESSION_CODES]
    code = "berc" if is_first and not stated else "beru"
    return [] if term in map(_term, stated) else [Field("550", (("a", term), ("4", code)))]


def _has_profession(field: Field) -> bool:
    """Whether one stands before the forename or the surname. A surname may be one itself."""
    first_of_forename, _blank, _rest = field.get("d").partition(" ")
    first_of_surname, _blank, rest = field.get("a").partition(" ")
    is_before_surname = rest[:1].isupper() and is_profession(first_of_surname)
    return is_before_surname or is_profession(first_of_forename)


@field_rule(
    "name-holds-other-facts",
    "STA, guide 550",
    "100|400",
    label=Label("Daten oder Titel im Namen", "Dates or titles in a name"),
    warns=True,
)
def name_holds_other_facts(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A personal name holds no dates. The preferred one holds no degree, noble title, profession
    or addition in brackets.
    """
    if field.get("a") and not field.get("d") and not field.get("c"):
        return  # personal-name-form offers to split it.
    text = " ".join(filter(None, (person_text(field.subfields), field.get("c"))))
    if _YEAR.search(field.get("l")) and _as_dates(field.get("l")):
        message = _("The name holds dates. They belong in the life dates.")
        yield warning(message, "l", field.get("l"), _dates_moved(field, "l", record))
    is_real = field.tag == "100" and {"pip", "pis", "pxl"}.isdisjoint(record.entity_codes)
    if _holds_dates(text):
        message = _("The name holds dates. They belong in the life dates.")
    elif is_real and (
        has_degree(text) or _NOBLE_TITLE.search(text) or begins_with_title(field.get("d"))
    ):
        message = _(
            "The name holds a title. It belongs in an entry of its own, as a degree or a"
            " title of nobility."
        )
    elif is_real and _has_profession(field):
        message = _("The name holds a profession or an office. That has an entry of its own.")
    elif (field.tag == "100" and (_ADDITION.search(text) or "," in field.get("d"))) or (
        field.get("a").startswith("geb. ")
    ):
        message = _(
            "The name holds an addition. A profession, a place or a fuller name has an"
            " entry of its own."
        )
    else:
        return
    yield warning(message, "d" if field.get("d") else "P", text).offering(
        name_splits(field, record)
    )


@field_rule(
    "degree-or-initials",
    "guide 550, real records",
    "100",
    label=Label("Grad oder Initialen", "Degree or initials"),
    warns=True,
)
def degree_or_initials_in_forename(
    field: Field, record: Record, context: Context
) -> Iterator[Finding]:
    """M.A. or B.A. after a forename is a degree, which has its own entry, or initials, which have
    a blank between them.
    """
    found = degree_or_initials(field.get("d"))
    if found is None or "," in field.get("d"):
        return
    forename, letters = found
    position = field.subfields.index(("d", field.get("d")))
    added = _lacking_fields(PersonName((), degree=letters), record) or []
    fixes = [
        Fix(_("Enter it as a degree"), field.with_value(position, forename), tuple(added)),
        change_value(field, position, f"{forename} {letters[:2]} {letters[2:]}"),
    ]
    message = _(
        "If %(letters)s is a degree, it has an entry of its own. Initials have a blank between"
        " them.",
        letters=letters,
    )
    yield warning(message, "d", letters).offering(fixes)


@field_rule(
    "name-prefix-in-forename",
    "STA",
    "100",
    label=Label("Präfix im Vornamen", "Name prefix in the forename"),
    safe_fix=True,
    warns=True,
)
def name_prefix_in_forename(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A prefix such as von stands in $c, not at the end of the forename."""
    forename, prefix = split_off_prefix(field.get("d"))
    if prefix and not field.get("c") and not _NOBLE_TITLE.search(field.get("d")):
        position = field.subfields.index(("d", field.get("d")))
        before, after = field.subfields[:position], field.subfields[position + 1 :]
        fix = Fix(
            _("Move it there"),
            field.with_subfields((*before, ("d", forename), ("c", prefix), *after)),
        )
        message = _(
            "“%(value)s” belongs in the subfield “%(label)s”.",
            value=prefix,
            label=FIELDS["100"].subfields["c"].label,
        )
        yield warning(message, "d", prefix, fix)


@field_rule(
    "name-in-wrong-case",
    "gndweb",
    "100",
    label=Label("Groß- und Kleinschreibung des Namens", "Capitals in a name"),
    warns=True,
)
def name_in_wrong_case(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A surname is not written in capitals, nor a whole name in small letters."""
    surname, forename = field.get("a"), field.get("d")
    is_shouted = surname.isupper() and len(surname) > 3 and "." not in surname
    if (
        forename
        and "pip" not in record.entity_codes
        and (is_shouted or (surname + forename).islower())
    ):
        message = _(
            "Write the name with capital and small letters, unless the person spells it this way."
        )
        yield warning(message, "a", surname)


@field_rule(
    "name-stray-sign",
    "gndweb",
    "100",
    label=Label("Ziffer oder Satzzeichen im Namen", "Digit or punctuation in a name"),
    warns=True,
)
def name_stray_sign(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A surname or forename has no digit between its letters, and no separator at its end."""
    if not field.get("d") or "pip" in record.entity_codes:
        return
    for position, (code, value) in enumerate(field.subfields):
        if code in ("a", "d") and _STRAY_SIGN.search(value):
            trimmed = value.rstrip(";:,/ ")
            fix = change_value(field, position, trimmed) if trimmed not in ("", value) else None
            message = _(
                "“%(value)s” holds a digit or a sign that looks like a slip.", value=excerpt(value)
            )
            yield warning(message, code, value, fix)


@field_rule(
    "subfield-not-entered",
    "STA",
    "100|400|110|130",
    label=Label("Unterfeld wird nicht erfasst", "Subfield is not entered"),
    warns=True,
    if_shape=having("g", "n", "x"),
)
def subfield_not_entered(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A personal name takes no $g, a body no $n, and a work no $x."""
    if field.tag in ("100", "400") and (value := field.get("g")):
        message = _(
            "A personal name takes no qualifier. Dates, profession and place have entries"
            " of their own."
        )
        yield warning(message, "g", value, _dates_moved(field, "g", record))
    elif field.tag == "110" and (value := field.get("n")):
        message = _("The numbering of a body is not entered apart. Write it as a part of the name.")
        yield warning(message, "n", value)
    elif field.tag == "130" and (value := field.get("x")):
        message = _("A work takes no general subdivision. Use a qualifier, or the title of a part.")
        yield warning(message, "x", value)


def _holds_dates(name: str) -> bool:
    if not _YEAR.search(name):
        return False
    _name, dates = split_off_dates(name)
    return "," in name or bool(dates)


def _as_dates(text: str) -> Subfields:
    """The text as the subfields of a 548; empty unless it is nothing but life dates."""
    rest, dates = split_off_dates(f"({text})")
    return () if rest else dates


def _dates_moved(field: Field, code: str, record: Record) -> Fix | None:
    dates = _as_dates(field.get(code))
    added = _lacking_fields(PersonName((), dates=dates), record)
    if not dates or added is None or len(field.values(code)) > 1:
        return None
    return Fix(_("Move to the life dates"), field.without(code), tuple(added))
