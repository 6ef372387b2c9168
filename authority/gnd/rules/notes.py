"""What pasted text brings along, and what sources and notes do not hold."""

import re
from collections.abc import Iterator

from ..directory import FIELDS
from ..messages import Label, _, excerpt
from ..record import Field, Record
from ..scripts import foreign_scripts
from .context import Context
from .finding import Finding, warning
from .fixes import change_value, remove_subfield
from .registry import field_rule

_INVISIBLE = re.compile("[\u00ad\u200b\u2060\ufeff]")
# Arabic, Hebrew and Indic text needs these.
_JOINERS_AND_DIRECTIONS = re.compile("[\u200c-\u200f\u202a-\u202e\u2066-\u2069]")
_ODD_BLANKS = re.compile("[\u00a0\u2000-\u200a\u202f]")
_SCRIPTS_WITHOUT_MARKS = {"Cyrl", "Grek", "Hani", "Hira", "Kana", "Hang"}
# UTF-8 that was read as Windows-1252.
_GARBLED = re.compile("Ã[\x80-¿ŸœŒ–„‰]|â€.|Å[¡¾™‚›]|\ufffd")
_E_MAIL = re.compile(r"(?<![\w.+/@-])[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)*\.[A-Za-z]{2,}\b")


def _visible(text: str, *, is_name: bool) -> str:
    text = _INVISIBLE.sub("", text)
    if foreign_scripts(text) <= _SCRIPTS_WITHOUT_MARKS:
        text = _JOINERS_AND_DIRECTIONS.sub("", text)
    return re.sub("  +", " ", _ODD_BLANKS.sub(" ", text)) if is_name else text


@field_rule(
    "invisible-character",
    "gndweb",
    label=Label("Unsichtbares Zeichen", "Invisible character"),
    safe_fix=True,
    warns=True,
    if_text=lambda text: not text.isprintable() or "  " in text,
)
def invisible_character(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """Text has no soft hyphen, zero-width sign or needless direction mark, and a name no doubled or
    special blank.
    """
    for position, (code, value) in enumerate(field.subfields):
        if value.isascii() and "  " not in value:
            continue
        visible = _visible(value, is_name=code in FIELDS[field.tag].name_codes)
        if visible != value:
            char = next(
                (old for old, new in zip(value, visible, strict=False) if old != new), value[-1]
            )
            message = _(
                "“%(value)s” holds an invisible character or a needless blank (%(char)s).",
                value=excerpt(value),
                char=f"U+{ord(char):04X}",
            )
            fix = (
                change_value(field, position, visible.strip())
                if visible.strip()
                else remove_subfield(field, position)
            )
            yield warning(message, code, value, fix._replace(label=_("Remove the character")))


@field_rule(
    "text-garbled",
    "gndweb",
    label=Label("Zeichen verstümmelt", "Garbled characters"),
    warns=True,
    if_text=lambda text: not text.isascii() and _GARBLED.search(text),
)
def text_garbled(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """Text shows no signs of a wrong encoding, such as Ã¼ for ü."""
    for position, (code, value) in enumerate(field.subfields):
        if not value.isascii() and (garbled := _GARBLED.search(value)):
            try:
                fix = change_value(field, position, value.encode("cp1252").decode())
            except UnicodeError:
                fix = None
            message = _(
                "“%(text)s” looks like a letter that was garbled in copying.",
                text=excerpt(garbled[0]),
            )
            yield warning(message, code, value, fix)


@field_rule(
    "e-mail-address",
    "GND editors' blog",
    "[1-7]..",
    label=Label("E-Mail-Adresse", "E-mail address"),
    warns=True,
    if_text=lambda text: "@" in text,
)
def e_mail_address(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A record holds no e-mail address."""
    for code, value in field.subfields:
        if "@" in value and (address := _E_MAIL.search(value)):
            message = _(
                "The GND is public, and holds no e-mail addresses. Remove %(address)s.",
                address=excerpt(address[0]),
            )
            yield warning(message, code, address[0])


@field_rule(
    "source-not-named",
    "STA",
    "670",
    label=Label("„Vorlage“ als Quelle", "“Vorlage” as a source"),
    warns=True,
)
def source_not_named(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """“Vorlage” is no longer a source."""
    sources = [source.strip().rstrip(".").lower() for source in re.split("[,;]", field.get("a"))]
    if "vorlage" in sources or "vorl" in sources:
        message = _("“Vorlage” is no longer a source. Name the publication or the website.")
        yield warning(message, "a")
