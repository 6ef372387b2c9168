"""Finds the country code for what people type in its place."""

import re

from .codes import ACTIVE, CodeLists
from .folding import search_key

FEDERATIONS = ("XA-DE", "XA-AT", "XA-CH")
UNKNOWN_COUNTRY = "ZZ"

_ISO_CODE = re.compile(r"(?:X[A-Z]-)?(?P<code>[A-Z]{2}(?:-[A-Z0-9]{1,3})?)")
_OTHER_NAMES = {
    "XA-DE": ("BRD", "Bundesrepublik Deutschland", "Germany"),
    "XA-DE-NW": ("NRW",),
    "XA-DDDE": ("DDR",),
    "XA-GB": ("UK", "England", "Schottland", "Wales", "Vereinigtes Königreich", "United Kingdom"),
    "XA-NL": ("Holland",),
    "XA-CZ": ("Tschechien",),
    "XD-US": ("Vereinigte Staaten", "Vereinigte Staaten von Amerika"),
    "ZZ": ("unbekannt", "unknown"),
}
_BY_OTHER_NAME = {search_key(name): code for code, names in _OTHER_NAMES.items() for name in names}


def with_continent(code: str, lists: CodeLists) -> str | None:
    """XA-DE for DE, which is how DNB's system completes a code of ISO 3166."""
    codes = lists.codes("country")
    if code in codes:
        return None
    found = [full for full in codes if full[3:] == code and codes[full].status == ACTIVE]
    return found[0] if len(found) == 1 else None


def country_code(text: str, lists: CodeLists) -> str | None:
    """The country code that is meant by a name, or by a code with a wrong or no continent.

    >>> from authority.gnd.codes import shipped_code_lists
    >>> [country_code(text, shipped_code_lists()) for text in ("de", "Österreich", "Bayern")]
    ['XA-DE', 'XA-AT', 'XA-DE-BY']
    """
    codes, typed = lists.codes("country"), text.strip().upper()
    if typed in codes:
        return typed
    if (iso := _ISO_CODE.fullmatch(typed)) and (full := with_continent(iso["code"], lists)):
        return full
    other = _BY_OTHER_NAME.get(search_key(text))
    return other if other in codes else lists.labelled("country", text)


def state_of(code: str) -> str:
    """XA-DE for XA-DE-BY. Any other code stays."""
    return next((state for state in FEDERATIONS if code.startswith(state + "-")), code)
