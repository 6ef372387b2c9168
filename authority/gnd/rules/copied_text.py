"""Text that was entered as a source has it: lists, quoted names, capitals and addresses."""

import re
from collections.abc import Iterator

from ..codes import CodeLists
from ..countries import country_code
from ..messages import Label, _, excerpt
from ..name_titles import is_profession
from ..record import Field, Record
from .context import Context
from .finding import Finding, Fix, warning
from .fixes import change_value
from .registry import field_rule
from .shapes import having
from .text import WEB_ADDRESS
from .variants import marking_fix

LIST_RULE = "several-in-one-field"

_HAS_SEPARATOR = re.compile(r"[,;/&]| u(?:nd|\.) ")
_CODES_FOR_SEVERAL_PLACES = ("ortw", "ortv", "ortx", "orta")
# Commas alone make no list: "Rom, Italien".
_PLACE = r"(?!Umgebung|Umland)(?:Bad |New |St\. )?[A-ZÄÖÜ][\w-]+(?: am [A-ZÄÖÜ]\w+)?"
_PLACES = re.compile(rf"{_PLACE}(?:[,;] {_PLACE})*(?:;| und) {_PLACE}")
_BETWEEN_PROFESSIONS = re.compile(r" ?[,;/] ?| (?:und|u\.|&) ")
_POSTAL_CODE_AND_PLACE = re.compile(r"(?:[A-Z]{1,2}-)?[0-9]{4,5} (?P<place>[A-ZÄÖÜ][^0-9]+)")
# Shorter names in capitals are abbreviations, such as USA.
_MIN_LETTERS_IN_CAPITALS = 5
_QUOTES = '„“”"»«'
_QUOTED = re.compile(f"[{_QUOTES}](?P<name>[^{_QUOTES}]+)[{_QUOTES}]")


@field_rule(
    LIST_RULE,
    "guide 550, logic",
    "4(10|11|30|50|51)|55[01]",
    label=Label("Mehrere Angaben in einem Feld", "Several entries in one field"),
    warns=True,
)
def several_in_one_field(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """Each profession, place of activity and variant name has a field of its own."""
    text = field.get("a")
    if field.link or not _HAS_SEPARATOR.search(text) or field.without("a", "4", "v").subfields:
        return
    entries = _entries(field, context)
    if len(entries) < 2 or not all(entries):
        return
    position = field.subfields.index(("a", text))
    first, *others = (field.with_value(position, entry) for entry in dict.fromkeys(entries))
    if field.get("4") == "berc":
        code_position = field.subfields.index(("4", "berc"))
        others = [other.with_value(code_position, "beru") for other in others]
    added = tuple(other for other in others if other not in record.fields)
    message = _("“%(value)s” looks like a list. Enter each part by itself.", value=excerpt(text))
    yield warning(message, "a", text, Fix(_("Enter each by itself"), first, added))


def _entries(field: Field, context: Context) -> list[str]:
    text = field.get("a")
    if field.tag == "550":
        return _professions(field)
    if field.tag == "551":
        may_be_several = field.get("4") in _CODES_FOR_SEVERAL_PLACES
        return listed_places(text, context.code_lists) if may_be_several else []
    # Older variants of bodies end in their places: "Juristische Fakultät. Erlangen; Nürnberg".
    return [] if field.tag < "450" and re.search("[.,] ", text) else text.split("; ")


def listed_places(text: str, lists: CodeLists) -> list[str]:
    """Empty unless the text is a list, such as "Ulm, Bonn und Wien"."""
    is_list = _PLACES.fullmatch(text) and not country_code(text, lists)
    return re.split("[,;] | und ", text) if is_list else []


def _professions(field: Field) -> list[str]:
    """Empty unless each part is known as a profession: "Pfarrer, Leipzig" is no list of them."""
    if field.get("4") not in ("berc", "beru"):
        return []
    parts = _BETWEEN_PROFESSIONS.split(field.get("a"))
    return parts if len(parts) > 1 and all(map(is_profession, parts)) else []


@field_rule(
    "name-in-quotes",
    "gndweb",
    "1(10|11|30|50|51)",
    label=Label("Name in Anführungszeichen", "Name in quotation marks"),
    warns=True,
)
def name_in_quotes(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A preferred name does not stand wholly in quotation marks."""
    if quoted := _QUOTED.fullmatch(field.get("a")):
        bare = field.with_value(field.subfields.index(("a", quoted[0])), quoted["name"].strip())
        marking = marking_fix(bare, record)
        fix = Fix(_("Remove the quotation marks"), marking.field if marking else bare)
        message = _("Leave out the quotation marks, unless they are part of the name.")
        yield warning(message, "a", quoted[0], fix)


@field_rule(
    "place-in-capitals",
    "gndweb",
    "151",
    label=Label("Ortsname in Großbuchstaben", "Name of a place in capitals"),
    warns=True,
)
def place_in_capitals(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """The name of a place is not written in capitals."""
    name = field.get("a")
    if name.isupper() and sum(map(str.isalpha, name)) >= _MIN_LETTERS_IN_CAPITALS:
        # No fix, since capitals do not tell ß from ss, nor which words are small.
        message = _("Write the name with capital and small letters, unless it is an abbreviation.")
        yield warning(message, "a", name)


@field_rule(
    "postal-code-in-place",
    "logic",
    "551",
    label=Label("Postleitzahl vor dem Ort", "Postal code before a place"),
    warns=True,
    if_shape=having("a"),
)
def postal_code_in_place(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A related place is named without a postal code or a year before it."""
    text = field.get("a")
    if not field.link and (found := _POSTAL_CODE_AND_PLACE.fullmatch(text)):
        fix = change_value(field, field.subfields.index(("a", text)), found["place"])
        yield warning(_("Name the place without the number before it."), "a", text, fix)


@field_rule(
    "address-as-source-title",
    "logic",
    "670",
    label=Label("Internetadresse als Titel der Quelle", "Web address as a source's title"),
    safe_fix=True,
    warns=True,
    if_text=lambda text: "://" in text,
)
def address_as_source_title(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """The address of a source stands in $u."""
    address = field.get("a")
    if WEB_ADDRESS.fullmatch(address) and len(field.values("a")) == 1:
        rest = field.without("a").subfields
        moved = rest if ("u", address) in rest else (*rest, ("u", address))
        fix = Fix(_("Move it there"), field.with_subfields(moved))
        yield warning(_("A web address belongs in $u."), "a", address, fix)
