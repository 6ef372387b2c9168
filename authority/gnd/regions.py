"""Suggests country codes for a former state or a region, which has no code of its own."""

import re
from pathlib import Path

from .codes import ACTIVE, CodeLists
from .countries import country_code
from .folding import search_key
from .tables import read_table

_CODES = {
    search_key(name): row["codes"].split()
    for row in read_table(Path(__file__).parent / "data" / "regions.tsv")
    for name in row["names"].split("; ")
}
_FORM_OF_STATE = re.compile(
    r"(?:König|Kaiser)reich |(?:Groß|Erz|Kur)?(?:herzog|fürsten)tum |(?:Land|Mark)?grafschaft "
    r"|Freistaat |Provinz |Republik |Land |Kanton |Hochstift |Fürstbistum "
    r"|(?:Freie )?(?:Reichs|Hanse)?stadt ",
    re.IGNORECASE,
)


def likely_countries(text: str, lists: CodeLists) -> list[str]:
    """The codes to choose from, the likeliest first. Borders have moved, so none is certain.

    >>> from authority.gnd.codes import shipped_code_lists
    >>> likely_countries("Königreich Württemberg", shipped_code_lists())
    ['XA-DE-BW']
    """
    found = _CODES.get(search_key(text), [])
    if not found and (form := _FORM_OF_STATE.match(text)):
        name = text[form.end() :]
        found = _CODES.get(search_key(name)) or list(filter(None, [country_code(name, lists)]))
    codes = lists.codes("country")
    return [code for code in found if code in codes and codes[code].status == ACTIVE]
