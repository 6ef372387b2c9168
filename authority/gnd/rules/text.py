"""What the text of any subfield may contain."""

import re
from collections.abc import Iterator
from contextlib import suppress

from ..messages import Label, _, excerpt
from ..record import Field, Record
from .context import Context
from .finding import Finding, Fix, error
from .fixes import change_value
from .registry import field_rule
from .shapes import having

WEB_ADDRESS = re.compile(r"(?:https?|ftp)://\S+")
_BARE_ADDRESS = re.compile(r"www\..*|(?:[a-z0-9-]+\.)+(?:de|at|ch|eu|org|com|net|info)(?:/\S*)?")
_WORDS = re.compile(r"(?!.*(?:://|www\.))\w+[.,]? .+")

# U+0098 and U+009C are MARC's non-sorting marks.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x97\x99-\x9b\x9d-\x9f\u2028\u2029\ufffe\uffff]+")
# MARC of 2014, and K10plus today, put this before an address in $0.
_MARC_URI = "(uri)"
_ADDRESS_TAGS = "670|678|7.."


@field_rule(
    "control-character",
    "gndweb",
    always=True,
    label=Label("Steuerzeichen", "Control character"),
    if_text=lambda text: not text.isprintable(),
)
def control_character(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """Text has no control characters, which the exchange formats use as separators."""
    for position, (code, value) in enumerate(field.subfields):
        if found := _CONTROL.search(value):
            cleaned = " ".join(_CONTROL.sub(" ", value).split())
            message = _(
                "$%(code)s contains the invisible character %(char)s. Remove it.",
                code=code,
                char=f"U+{ord(found[0][0]):04X}",
            )
            fix = change_value(field, position, cleaned)._replace(label=_("Remove the character"))
            restored = [change_value(field, position, text) for text in _restored(value)]
            yield error(message, code, value).offering([*restored, fix])


def _restored(text: str) -> list[str]:
    """The text as it was, if UTF-8 or Windows-1252 was read as Latin-1: U+009A was an š."""
    for encoding in ("utf-8", "cp1252"):
        with suppress(UnicodeError):
            restored = text.encode("latin-1").decode(encoding)
            return [] if _CONTROL.search(restored) else [restored]
    return []


@field_rule(
    "blank-at-mark",
    "validation table",
    label=Label("Leerzeichen am Unterfeldrand", "Blank at a subfield mark"),
    safe_fix=True,
    if_text=lambda text: " |" in text or "| " in text,
)
def blank_at_mark(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """No blank stands next to a subfield mark."""
    for position, (code, value) in enumerate(field.subfields):
        if value != value.strip(" "):
            fix = change_value(field, position, value.strip())._replace(label=_("Remove the blank"))
            yield error(
                _("$%(code)s begins or ends with a blank. Remove it.", code=code), code, value, fix
            )


@field_rule(
    "dollar-sign",
    "validation table",
    label=Label("Dollarzeichen im Text", "Dollar sign in the text"),
    if_text=lambda text: "$" in text,
)
def dollar_sign(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A dollar sign is allowed only in $u of 670, 678 and 7XX, and in 901 $a."""
    for code, value in field.subfields:
        if "$" not in value or (field.tag, code) == ("901", "a"):
            continue
        if code != "u" or not re.fullmatch(_ADDRESS_TAGS, field.tag):
            message = _(
                "$%(code)s contains a dollar sign. Spell it out, or put what follows it in a"
                " subfield of its own.",
                code=code,
            )
            yield error(message, code, value)


@field_rule(
    "address-form",
    "validation table",
    _ADDRESS_TAGS,
    label=Label("Form der Adresse", "Form of an address"),
    if_shape=having("u"),
)
def address_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """$u of 670, 678 and 7XX begins with http://, https:// or ftp://."""
    for position, (code, value) in enumerate(field.subfields):
        if code == "u" and not WEB_ADDRESS.match(value.removeprefix(_MARC_URI)):
            fix = None
            if _BARE_ADDRESS.fullmatch(value):
                fix = change_value(field, position, "https://" + value)
            elif field.tag == "670" and not field.get("a") and _WORDS.fullmatch(value):
                titled = (("a", value), *field.without_position(position).subfields)
                fix = Fix(_("Enter it as the source's title"), field.with_subfields(titled))
            message = _(
                "“%(value)s” is not an address. Begin it with http://, https:// or ftp://.",
                value=excerpt(value),
            )
            yield error(message, code, value, fix)
