"""The ways to divide a name in natural order into forename, prefix and surname."""

import re
from collections.abc import Iterator
from pathlib import Path

from .record import Subfields
from .scripts import foreign_scripts
from .tables import read_table


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


PARTICLES = _set(
    "von vom zu zum zur der den dem van ten ter te de del della delle dei degli di da das do dos"
    " du des la le las los af av of v. d' d’ al- el- auf aus am an im in op 't"
)
# With these, the person's language decides whether the surname begins with them: Du Maurier.
_MAY_BEGIN_SURNAME = _set("vom zum zur am im ten ter del della delle dei degli di du des la le")
# Written with a capital, these begin the surname: De Niro, La Fontaine.
_SURNAME_BEGINNINGS = _set("De Del Della Di Da Du La Le Von Ten Ter Mac Saint")
# These may also end the forenames: Tien Van Pham, Walter St. Werner.
_LIKELY_SURNAME_BEGINNINGS = _set("Van St. Ste. Sto. Sta. San Santa")
_CONJUNCTIONS = _set("y e i und")
# Common surnames of languages that put the surname first.
_LEADING_SURNAMES = _set(
    "Cai Cao Chan Chang Chen Cheng Cho Choi Deng Ding Feng Gao Guo Han He Ho Hu Huang Jiang Kang"
    " Kim Li Liang Lin Liu Lu Luo Ma Mao Nguyen Nguyễn Park Pham Phạm Song Sun Tang Tran Trần Wang"
    " Wong Wu Xi Xie Xu Yang Yu Zhang Zhao Zheng Zhou Zhu Kovács Nagy Szabó Tóth"
)
_COMMON_FORENAMES = frozenset(
    name
    for row in read_table(Path(__file__).parent / "data" / "forenames.tsv")
    for name in row["names"].split()
)
_ATTACHED_PARTICLE = re.compile(r"(?<!\S)(?P<particle>d['’]|[ae]l-)(?=\w)")
_DETACHED_PARTICLE = re.compile(r"(?<!\S)(?P<particle>d['’]|[ae]l-) ")
_INITIAL = re.compile(r".|.*\.")
_PATRONYMIC = re.compile(r".+[oe][vw](?:ič|ich|itsch|na)")
_MAX_READINGS = 4


def is_common_forename(word: str) -> bool:
    return _COMMON_FORENAMES.issuperset(word.split("-"))


def split_off_prefix(forename: str) -> tuple[str, str]:
    """("Max", "von") for "Max von". No prefix is cut out of other words in small letters."""
    words = forename.split()
    start = _prefix_start(words, len(words))
    if start == len(words) or words[start - 1].islower():
        return " ".join(words), ""
    return " ".join(words[:start]), " ".join(words[start:])


def _prefix_start(words: list[str], end: int) -> int:
    """Where the particles before this position begin. The first word is always a name."""
    start = end
    while start > 1 and _is_particle(words, start - 1):
        start -= 1
    return start


def _is_particle(words: list[str], at: int) -> bool:
    if words[at] == "und":  # von und zu
        return 0 < at < len(words) - 1 and PARTICLES.issuperset((words[at - 1], words[at + 1]))
    return words[at] in PARTICLES


def readings(text: str) -> list[Subfields]:
    """The likeliest first. Empty where the name is of another build, or leaves too many.

    >>> [dict(parts)["a"] for parts in readings("Ana Ruiz Soler")]
    ['Soler', 'Ruiz Soler']
    """
    if foreign_scripts(text):
        return []  # Which part comes first differs from language to language.
    words = _ATTACHED_PARTICLE.sub(r"\g<particle> ", text).split()
    is_numbered = any(re.fullmatch(r"[IVX]{2,}\.?", word) for word in words)
    if (
        _INITIAL.fullmatch(words[-1])
        or is_numbered
        or PARTICLES.intersection((words[0], words[-1]))
    ):
        return []
    start = _likeliest_start(words)
    if start < 1 or any(map(str.islower, words[: _prefix_start(words, start)])):
        return []
    starts = [start, *_earlier_starts(words, start), *_later_starts(words, start)]
    found = [_divided(words, _prefix_start(words, at), at) for at in starts]
    found += [*_with_prefix_in_surname(words, start), *_with_surname_first(words)]
    return found if len(found) <= _MAX_READINGS else []


def _likeliest_start(words: list[str]) -> int:
    """The position of the surname's first word."""
    for at, word in enumerate(words[:-1]):
        if word in _SURNAME_BEGINNINGS or (at and word in _LIKELY_SURNAME_BEGINNINGS):
            return at
        if word in PARTICLES:
            return next(end for end in range(at, len(words)) if not _is_particle(words, end))
        if word in ("y", "i"):  # Ortega y Gasset
            return at - 1
        if at and word.endswith("ez") and word != "Inez":  # López Ballesteros
            return at
    return len(words) - 1


def _earlier_starts(words: list[str], start: int) -> Iterator[int]:
    """Ruiz in "Ana Ruiz Soler" may begin the surname; Sebastian in "Johann Sebastian Bach" not."""
    for at in range(_prefix_start(words, start) - 1, 0, -1):
        word, previous = words[at], words[at - 1]
        # Many forenames are surnames too, so only one after another forename is sure.
        is_forename = is_common_forename(word) and (
            is_common_forename(previous) or (at == 1 and _INITIAL.fullmatch(previous))
        )
        if is_forename or _INITIAL.fullmatch(word) or _PATRONYMIC.fullmatch(word):
            return
        yield at


def _later_starts(words: list[str], start: int) -> Iterator[int]:
    """What looks like the surname's beginning may be a forename: María del Rosario Salazar."""
    for at in range(start + 1, len(words)):
        before = words[_prefix_start(words, at) - 1]
        is_bound = before in _SURNAME_BEGINNINGS or before in _CONJUNCTIONS
        is_van_der = before == "Van" and words[at - 1] in PARTICLES
        if not (is_bound or is_van_der or words[at].islower() or _INITIAL.fullmatch(words[at])):
            yield at


def _with_prefix_in_surname(words: list[str], start: int) -> Iterator[Subfields]:
    prefix_start = _prefix_start(words, start)
    for at in range(prefix_start, start):
        if words[at] in _MAY_BEGIN_SURNAME:
            yield _divided([*words[:at], words[at].title(), *words[at + 1 :]], prefix_start, at)
            return


def _with_surname_first(words: list[str]) -> Iterator[Subfields]:
    """As in Mao Zedong, MUSTER Erika and Huber Josef."""
    first, *rest = words
    if _INITIAL.fullmatch(first) or any(map(str.islower, rest)):
        return
    is_marked = first.isupper() and len(first) > 3 and not rest[-1].isupper()
    looks_turned = not is_common_forename(first) and all(map(is_common_forename, rest))
    if first in _LEADING_SURNAMES or is_marked or looks_turned:
        yield in_order(" ".join(rest), "", first)


def _divided(words: list[str], prefix_start: int, surname_start: int) -> Subfields:
    parts = (words[:prefix_start], words[prefix_start:surname_start], words[surname_start:])
    return in_order(*(_DETACHED_PARTICLE.sub(r"\g<particle>", " ".join(part)) for part in parts))


def in_order(forename: str, prefix: str, surname: str) -> Subfields:
    parts = (("d", forename), ("c", prefix), ("a", surname))
    return tuple((code, value) for code, value in parts if value)
