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
_UNOFFICIAL_LETTERS = {"SA": "XA-DE-ST", "NS": "XA-DE-NI"}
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


def abbreviated_states(text: str, lists: CodeLists) -> list[str]:
    """The member states that two letters may stand for, and then the country with that ISO code.

    Empty if they can only be a country. Beside a country of Europe, a canton is too unlikely.

    >>> from authority.gnd.codes import shipped_code_lists
    >>> [abbreviated_states(text, shipped_code_lists()) for text in ("BY", "hh", "SG", "FR")]
    [['XA-DE-BY', 'XA-BY'], ['XA-DE-HH'], ['XA-CH-SG', 'XB-SG'], []]
    """
    codes, letters = lists.codes("country"), text.strip().rstrip(".").upper()
    if len(letters) != 2:
        return []
    country = with_continent(letters, lists) or ""
    states = [_UNOFFICIAL_LETTERS.get(letters, f"XA-DE-{letters}")]
    if states[0] in codes or not country.startswith("XA-"):
        states.append(f"XA-CH-{letters}")
    states = [state for state in states if state in codes and codes[state].status == ACTIVE]
    return [*states, country] if states and country else states


def state_of(code: str) -> str:
    """XA-DE for XA-DE-BY. Any other code stays."""
    return next((state for state in FEDERATIONS if code.startswith(state + "-")), code)
