"""Names in other scripts, and the $T, $U and $L that mark them."""

import re
from collections.abc import Iterator

from ..directory import FIELDS
from ..messages import Label, _, excerpt
from ..record import Field, Record
from ..scripts import (
    CYRILLIC,
    NEEDS_LANGUAGE,
    SCRIPT_CODES,
    covers,
    fits_language,
    foreign_scripts,
    goes_beyond_latin,
    is_recognised,
    mixed_words,
    name_letters,
    with_script,
    without_lookalikes,
)
from .context import Context
from .finding import Finding, Fix, warning
from .registry import field_rule
from .shapes import having

_OTHER_NAME_TAGS = "[47](00|10|11|30|50|51)"


def _origins(record: Record) -> list[str]:
    return [*record.values("377", "a"), *record.values("043", "a")]


def _marked(field: Field, record: Record) -> Fix | None:
    marked = with_script(field, _origins(record))
    codes = ", ".join(filter(None, (marked.get("U"), marked.get("L"))))
    return Fix(_("Mark as %(script)s", script=codes), marked) if marked.get("U") else None


@field_rule(
    "script-missing",
    "STA",
    _OTHER_NAME_TAGS,
    label=Label("Schriftcode fehlt", "Script code missing"),
    warns=True,
    if_text=goes_beyond_latin,
)
def script_missing(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A 4XX or 7XX in a non-Latin script has $U."""
    if not field.get("U") and foreign_scripts(name_letters(field)):
        message = _("This name is not in Latin letters. Say in which script it is.")
        yield warning(message, "U", fix=_marked(field, record))


@field_rule(
    "script-wrong",
    "STA",
    _OTHER_NAME_TAGS,
    label=Label("Schriftcode passt nicht", "Script code does not fit"),
    warns=True,
    if_shape=having("U", "T"),
)
def script_wrong(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """$U names the script of the name. A name in Latin script has neither $U nor $T."""
    stated = field.get("U")
    if not (stated or field.get("T")):
        return
    text = name_letters(field)
    scripts = foreign_scripts(text)
    if not scripts and (not stated or is_recognised(stated)) and re.search("[A-Za-z]{2}", text):
        message = _("This name is in Latin letters, and so names no script.")
        yield warning(message, "U", stated, Fix(_("Remove the script"), field.without("T", "U")))
    elif scripts and is_recognised(stated) and not covers(stated, scripts):
        message = _("The name is not written in the script %(script)s.", script=stated)
        yield warning(message, "U", stated, _marked(field.without("U"), record))


@field_rule(
    "script-language-missing",
    "STA",
    _OTHER_NAME_TAGS,
    label=Label("Sprache zur Schrift fehlt", "Language of a script missing"),
    warns=True,
    if_shape=having("U"),
)
def script_language_missing(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """Cyrl needs $L. So do Arab and Deva in a name that is entered here, or whose language the
    record tells.
    """
    script = field.get("U")
    if script not in NEEDS_LANGUAGE or field.get("L"):
        return
    if script not in foreign_scripts(name_letters(field)):
        return
    marked = _marked(field, record)
    fix = marked if marked and marked.field and marked.field.get("L") else None
    is_entered = field not in context.stored.fields if context.stored else context.is_new(record)
    # STA names only Cyrillic, and real records often have the other scripts without a language.
    if script == CYRILLIC or is_entered or fix:
        message = _("Several languages use this script. Say in which language the name is.")
        yield warning(message, "L", fix=fix)


@field_rule(
    "script-language-wrong",
    "logic",
    _OTHER_NAME_TAGS,
    label=Label("Sprache passt nicht zur Schrift", "Language does not fit the script"),
    warns=True,
)
def script_language_wrong(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """$L of a name in a non-Latin script is a language that is written in it, and so not ger."""
    language = field.get("L")
    scripts = foreign_scripts(name_letters(field)) if language else set()
    if scripts and not fits_language(language, scripts):
        marked = _marked(field.without("L"), record)
        fix = marked if marked and marked.field and marked.field.get("L") else None
        message = _(
            "This language is not written in these letters. Give the language of this form of the"
            " name."
        )
        yield warning(message, "L", language, fix)


@field_rule(
    "script-marks-order",
    "STA, real records",
    _OTHER_NAME_TAGS,
    label=Label("Reihenfolge der Schriftangaben", "Order of the script codes"),
    safe_fix=True,
    warns=True,
    if_shape=having("U"),
)
def script_marks_order(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """$T, $U and $L stand before the name, in this order, and $T is a number of two digits."""
    if not field.get("U") or not foreign_scripts(name_letters(field)):
        return
    pairing = field.get("T").zfill(2) if re.fullmatch("[0-9]{1,2}", field.get("T")) else "01"
    stated = [(code, value) for code in "UL" for value in field.values(code)]
    ordered = (("T", pairing), *stated, *field.without(*SCRIPT_CODES).subfields)
    # MARC has no $T, so a record that came that way lacks it by right.
    is_from_marc = not field.get("T") and not context.is_new(record) and context.stored is None
    if ordered != field.subfields and not (is_from_marc and ordered[1:] == field.subfields):
        message = _("The pairing number, the script and the language stand before the name.")
        yield warning(message, "U", fix=Fix(_("Put them in order"), field.with_subfields(ordered)))


@field_rule(
    "heading-not-latin",
    "EH-A-09",
    "1(00|10|11|30|50|51)",
    label=Label("Bevorzugter Name nicht lateinisch", "Preferred name not in Latin script"),
    warns=True,
    if_text=goes_beyond_latin,
)
def heading_not_latin(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """The preferred name is in Latin script. A Greek letter as a symbol, as in β-Carotin, passes."""
    if foreign_scripts(name_letters(field)):
        message = _(
            "The preferred name is written in Latin letters. Transliterate it, and keep the"
            " original as a variant."
        )
        yield warning(message, "a")


@field_rule(
    "scripts-mixed",
    "gndweb",
    "[1457](00|10|11|30|50|51)",
    label=Label("Zwei Schriften in einem Wort", "Two scripts in one word"),
    warns=True,
    if_text=goes_beyond_latin,
)
def scripts_mixed(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """No word of a name has Latin letters beside Cyrillic ones, or beside Greek ones that look Latin."""
    for position, (code, value) in enumerate(field.subfields):
        if (
            not value.isascii()
            and code in FIELDS[field.tag].name_codes
            and (words := mixed_words(value))
        ):
            mended = without_lookalikes(value)
            fix = Fix(_("Write it in one script"), field.with_value(position, mended))
            message = _(
                "“%(word)s” mixes letters of two scripts, so that no search finds it.",
                word=excerpt(words[0]),
            )
            yield warning(message, code, value, None if mixed_words(mended) else fix)
