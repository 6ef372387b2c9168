"""Compares a name or an entity of a query with the target of a record's relation."""

import re

from authority.gnd.folding import search_key, search_words
from authority.gnd.name_words import PARTICLES, Word, name_words
from authority.gnd.spelling import is_person_written_as, spelling_key
from authority.gnd.word_forms import ABBREVIATIONS, feminine_forms

from .given import Given, Verdict
from .properties import Value

_QUALIFIER_START = re.compile(r"[(<\[,/]| (?:[abio]\.|(?:am|an|auf|bei|im|in|ob|vor|unter) )")


def compare_name(given: Given, own: Value) -> Verdict:
    if "id" in own and given.is_comparable_with(own["id"]):
        return own["id"] in given.numbers
    name = own.get("name") or own.get("str", "")
    if not (given.name and name) or name == own.get("id"):
        return None
    if is_person_written_as(name, given.name):
        return True
    if "id" in own and own["id"] in given.numbers_by_name:
        return True
    if _is_qualified(given.name, name) or _is_qualified(name, given.name):
        # "Weimar (Lahn)" is not the linked Weimar if it is a record of its own.
        return not ("id" in own and len(given.name) > len(name) and given.numbers_by_name)
    # "Munchen" may be München, and "York" may be short for New York.
    folded, own_folded = set(search_words(given.name)), set(search_words(name))
    if folded == own_folded and _are_other_records(given, own, name):
        return False
    if folded <= own_folded or own_folded <= folded:
        return None
    return None if _abbreviates(given.name, name) or _abbreviates(name, given.name) else False


def _are_other_records(given: Given, own: Value, name: str) -> bool:
    """Whether each is spelled like a record of its own, as Munster and Münster are."""
    own_numbers = {own["id"]} if "id" in own else Given(name).numbers_by_name
    named = given.numbers_by_name
    return bool(named and own_numbers) and named.isdisjoint(own_numbers)


def _is_qualified(longer: str, name: str) -> bool:
    """Whether it is the name with "(Lahn)" or "am Main". Berlin-Mitte is another place than Berlin."""
    return any(
        spelling_key(longer[: sign.start()]) == spelling_key(name)
        for sign in _QUALIFIER_START.finditer(longer)
    )


def compare_profession(given: Given, own: Value) -> Verdict:
    """The GND has a record for each gender, and a table mostly one form for both."""
    one, other = search_key(given.name), search_key(own.get("name") or own.get("str", ""))
    is_other_gender = one in feminine_forms(other) or other in feminine_forms(one)
    return is_other_gender or compare_name(given, own)


def _abbreviates(short: str, name: str) -> bool:
    """As "Frankfurt a. M." may stand for Frankfurt am Main, and "Frankfurt a. O." may not."""
    words, full = name_words(short), search_words(name)

    def is_met(word: Word) -> bool:
        if word.text in full or not ABBREVIATIONS.get(word.text, set()).isdisjoint(full):
            return True
        return word.is_abbreviated and any(other.startswith(word.text) for other in full)

    # The last word is no particle, though "O." is spelled like one.
    needed = [word for word in words[:-1] if word.text not in PARTICLES] + words[-1:]
    return any(word.is_abbreviated for word in words) and all(map(is_met, needed))
