"""Whether a hit by number is sure enough to link or match unseen."""

import re

from authority.gnd.identifiers import parse_number
from authority.gnd.other_numbers import typed_numbers
from authority.lookup.records.hits import Hit

from .search import NUMBER

# An ORCID, an ISNI or a Wikidata item. "Q7" is as likely a car.
_SELF_EXPLAINING = re.compile(r"(?:[0-9]{4}[- ]?){3}[0-9]{3}[0-9X]|Q[0-9]{4,}", re.IGNORECASE)


def is_sure_number(hit: Hit, text: str) -> bool:
    """Whether the text is a number that certainly means this hit.

    Bare digits find a record by any of its numbers, but may be of quite another system.
    """
    if hit.kind != NUMBER:
        return False
    if number := parse_number(text):
        return hit.matched == number
    return bool(_SELF_EXPLAINING.fullmatch(text.strip())) or any(
        typed.system and hit.matched.startswith(typed.system + " ") for typed in typed_numbers(text)
    )
