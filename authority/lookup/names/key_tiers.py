"""The quickest tiers of the search: names that are the typed text, or that begin with it."""

from collections.abc import Iterable
from dataclasses import replace

from authority.gnd.filing import register_key
from authority.gnd.folding import filing_key, search_form, search_key, search_words
from authority.gnd.name_words import name_words
from authority.gnd.person_words import SOVEREIGNS, is_numeral
from authority.gnd.spelling import are_acronym_and_word
from authority.gnd.word_forms import singulars_and_plurals

from . import candidates
from .candidates import Candidate
from .entries import WITHOUT_QUALIFIER
from .scope import Scope
from .seniority import seniorities

_MAX_SURNAME_WORDS = 4
_FEW_WITH_SURNAME = 3


class KeyTiers:
    """Finds names by their search key. Each method gives up to `limit` names, the best first."""

    def __init__(self, text: str, typed_words: list[str], scope: Scope, limit: int) -> None:
        self.text, self.typed_words, self.scope, self.limit = text, typed_words, scope, limit
        self.filing = filing_key(text)
        self.key = search_key(text)
        # Asked first, since a short list of these shows that the other tiers would be empty.
        self._begun = candidates.by_key(self.key, scope, limit, prefix=True)
        self._has_all_begun = len(self._begun) < limit and not scope.facets

    def exact(self) -> list[Candidate]:
        """The names that equal the text, also turned round: "Mark Twain" is "Twain, Mark"."""
        words, limit = self.typed_words, self.limit
        most_turned = _MAX_SURNAME_WORDS if "p" in self.scope.types else 1
        turns = range(1, min(len(words), most_turned + 1))
        turned = [" ".join(words[-turn:] + words[:-turn]) for turn in turns]
        # A text with a comma that begins a name is the right way round.
        if (not turned or ("," in self.text and self._begun)) and not self._may_be_a_name():
            return []
        if not turned:
            same = candidates.by_key(self.key, self.scope, limit, prefix=False)
            return self._in_order(same, are_namesakes=True)
        keys = [self.key, *map(search_key, turned)]
        return self._in_order(
            candidates.by_keys(keys, self.scope, limit), turned, are_namesakes=True
        )

    def _may_be_a_name(self) -> bool:
        """A name's key may lack its article."""
        return not self._has_all_begun or any(
            search_key(name.text).endswith(self.key) for name in self._begun
        )

    def nearly_exact(self, *, with_inflected: bool) -> list[Candidate]:
        """The name with a qualifier, and a subject's singular or plural, before longer names."""
        types = tuple(kind for kind in self.scope.types if kind not in "pn")
        if not types or not self.key.isalnum():
            return []
        may_be_qualified = not self._has_all_begun or any("(" in name.text for name in self._begun)
        keys = {self.key + WITHOUT_QUALIFIER} if may_be_qualified else set()
        if "s" in types and with_inflected and len(self.key) > 3:
            forms = singulars_and_plurals(self.key)
            keys |= forms | {form + WITHOUT_QUALIFIER for form in forms}
        qualified, inflected = [], []
        for name in candidates.by_keys(keys, replace(self.scope, types=types), self.limit):
            bare_name, _bracket, _qualifier = name.text.rpartition(" (")
            if search_key(bare_name).endswith(self.key):
                qualified.append(name)
            elif name.type == "s":
                inflected.append(name)
        return self._in_order(qualified) + sorted(inflected, key=self._inflection_order)

    def begun(self) -> list[Candidate]:
        return self._in_order(list(dict.fromkeys([*self._begun, *self._with_whole_surname()])))

    def _with_whole_surname(self) -> list[Candidate]:
        """Keys have no blanks, so a full list may end before "Helm, Walter" and have only Helmbach.

        After a comma the surname is complete. Otherwise a few will do, since it may go on.
        """
        persons = tuple(kind for kind in self.scope.types if kind in "pn")
        _surname, comma, forename = self.text.partition(",")
        if self._has_all_begun or forename or not persons:
            return []
        filing = register_key(self.text, self.filing)
        if not comma and any(
            name.type in persons and name.filing.startswith(filing + " ") for name in self._begun
        ):
            return []
        most = self.limit if comma else _FEW_WITH_SURNAME
        return candidates.by_first_words(filing, replace(self.scope, types=persons), most)

    def _inflection_order(self, name: Candidate) -> tuple[bool, int, int]:
        length = len(search_key(name.text))
        return (name.text.endswith(")"), -name.rank, abs(length - len(self.key)))

    def _in_order(
        self, names: list[Candidate], turned: Iterable[str] = (), *, are_namesakes: bool = False
    ) -> list[Candidate]:
        """Keys ignore signs, umlauts and word breaks. Names that agree in those too come first."""
        if len(names) < 2:
            return names
        spelling = self.text.lower()
        filings = (register_key(self.text, self.filing), *turned)
        whole_words = tuple(search_form(filing) + " " for filing in filings)

        # Such a text is all of a ruler's name but for the territory.
        ends_with_numeral = len(self.typed_words) > 1 and any(
            map(is_numeral, name_words(self.text)[-1:])
        )

        seniority = seniorities(names) if are_namesakes else {}

        def order(name: Candidate) -> tuple[object, ...]:
            filing = (name.filing or register_key(name.text)) + " "
            return (
                not search_form(filing).startswith(whole_words),
                not filing.startswith(filings),
                not _is_spelled(name, spelling) or are_acronym_and_word(name.text, self.text),
                -name.rank,
                ends_with_numeral and SOVEREIGNS.isdisjoint(search_words(name.text)),
                -seniority.get(name.record_id, 0),
                are_namesakes and name.lacks_dates,
                filing,
            )

        return sorted(names, key=order)


def _is_spelled(name: Candidate, spelling: str) -> bool:
    """Whether it starts with the very letters and signs that were typed, and no further sign."""
    text = name.text.lower()
    if name.type == "p" and "," not in spelling:
        surname, _comma, forenames = text.partition(", ")
        if spelling == f"{forenames} {surname}":
            return True
    return text.startswith(spelling) and text[len(spelling) :][:1] not in ("+", "#", "*")
