"""What 550 says about a person's profession and studies."""

import re
from collections.abc import Iterator

from ..headings import cited_name, name_text
from ..messages import Label, Message, _
from ..record import Field, Record
from .context import Context
from .finding import Finding, Fix, hint, warning
from .fixes import change_value
from .registry import at, field_rule, missing, positioned, record_rule
from .shapes import is_linked

_PROFESSION_CATEGORY = "9.4ab"
_COURSE = re.compile(
    r"Studium (?:der|des) (?P<discipline>\w+)|.*studi(?:um|engang)\b.*", re.IGNORECASE
)
_GROUP_TWO = ("beru", "them")
_FEATURE_TAGS = ("500", "510", "511", "530", "548", "550", "551", "672", "678")


def _with_code(field: Field, code: str, label: Message) -> Fix:
    return Fix(label, field.with_value(field.subfields.index(("4", field.get("4"))), code))


@record_rule(
    "characteristic-profession-repeated",
    "EH-P-07",
    "550",
    label=Label("Mehrere charakteristische Berufe", "Several characteristic professions"),
    safe_fix=True,
    warns=True,
    if_repeated=True,
)
def characteristic_profession_repeated(record: Record, context: Context) -> Iterator[Finding]:
    """The first profession is berc, and further ones are beru."""
    fields = [
        (position, field)
        for position, field in positioned(record, "550")
        if field.get("4") == "berc"
    ]
    for position, field in fields[1:]:
        same = [
            other.get("4")
            for other in record.all("550")
            if (other.link, cited_name(other)) == (field.link, cited_name(field))
        ]
        if same.count("berc") > 1:
            continue  # relation-doubled reports it.
        fix = _with_code(field, "beru", _("Make it a further profession"))
        message = _("Only one profession is the characteristic one.")
        yield at(
            position, field, warning(message, "4", fix=None if "beru" in same else fix), context
        )


@record_rule(
    "characteristic-profession-missing",
    "EH-P-07",
    "550",
    label=Label("Kein charakteristischer Beruf", "No characteristic profession"),
    warns=True,
)
def characteristic_profession_missing(record: Record, context: Context) -> Iterator[Finding]:
    """Of a person's professions, one is berc. This is only a hint."""
    codes = record.values("550", "4")
    if record.type == "p" and "beru" in codes and "berc" not in codes:
        position, field = next(
            (position, field)
            for position, field in positioned(record, "550")
            if "beru" in field.values("4")
        )
        fix = _with_code(field, "berc", _("Make it the characteristic profession"))
        message = _("The first profession is entered as the characteristic one.")
        yield at(position, field, hint(message, "4", fix), context)


@field_rule(
    "not-a-profession",
    "inferred",
    "550",
    label=Label("Begriff ist kein Beruf", "Term is no profession"),
    warns=True,
    if_shape=is_linked,
)
def not_a_profession(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """berc and beru link a term of the subject category 9.4ab. That is only inferred, so this is a hint."""
    target = context.target_record(field.link) if field.get("4") in ("berc", "beru") else None
    categories = target.values("065", "a") if target else []
    if categories and _PROFESSION_CATEGORY not in categories:
        message = _(
            "“%(name)s” is not classed as a profession. Choose the term for the person,"
            " such as Physiker for Physik.",
            name=name_text(cited_name(field)),
        )
        yield hint(message, "9")


@field_rule(
    "course-for-discipline",
    "GND editors' blog, 2020",
    "550",
    label=Label("Studium statt Studienfach", "Course in place of the discipline"),
    warns=True,
)
def course_for_discipline(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """stud names the discipline, not the course of study."""
    if field.get("4") == "stud" and (course := _COURSE.fullmatch(name_text(cited_name(field)))):
        fix = None
        if (
            course["discipline"]
            and course[0].startswith("Studium der")
            and field.get("a") == course[0]
        ):
            fix = change_value(field, field.subfields.index(("a", course[0])), course["discipline"])
        message = _(
            "Name the discipline, such as Medizin, and not the course, such as Medizinstudium."
        )
        yield warning(message, "a", fix=fix)


@record_rule(
    "person-weakly-individualised",
    "STA, EH-P-07",
    "5..",
    label=Label("Person zu schwach individualisiert", "Person too weakly individualised"),
    warns=True,
)
def person_weakly_individualised(record: Record, context: Context) -> Iterator[Finding]:
    """Levels 3 to 5 need a feature of group 1, or two of group 2. beru and them count as group 2."""
    if record.type != "p" or record.level not in ("3", "4", "5"):
        return
    features = [field for tag in _FEATURE_TAGS for field in record.all(tag)]
    if len(features) == 1 and features[0].get("4") in _GROUP_TWO:
        message = _(
            "This is too little to tell the person from a namesake. Add life dates, the"
            " characteristic profession or a second fact."
        )
        yield missing("100", warning(message))
