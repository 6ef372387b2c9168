"""Dates that a source qualifies, as in "get. 3.4.1788" or "vor 1850", in the form of field 548.

A baptism or a burial stands for the birth or the death, and a remark says so. A vague start or
end makes the whole period an approximate date. Real records of the GND do both in this way.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .dates import DATE_CODES
from .record import Field
from .typed_dates import EXACT_CODES, YEAR_CODES, has_days, in_one_form, read_date, years_of

_LIFE_CODES = ("datl", "datx")
_LIFE_WORDS = {"a": "geboren", "b": "gestorben"}
_PERIOD_WORDS = {"a": "Beginn", "b": "Ende"}


class _Event(NamedTuple):
    """`remark` is the German word for it in $v, if it is not the start or the end itself."""

    subfield: str
    words: str
    remark: str = ""


_EVENTS = (
    _Event("a", r"getauft|get\.|taufe|taufdatum|bapti[sz]ed|bapt\.|≈", "getauft"),
    _Event("b", r"begraben|begr\.|begräbnis|beerdigt|beerd\.|buried|bur\.", "begraben"),
    _Event("b", r"bestattet|best\.|beigesetzt|beiges\.", "bestattet"),
    _Event("b", r"gefallen|gef\.|⚔", "gefallen"),
    _Event("a", r"\*|geboren|geb\.|born|gegründet|gegr\."),
    _Event("b", r"[†+✝]|gestorben|gest\.|verstorben|died|aufgelöst"),
)
_CIRCA = re.compile(r"(?:ca\.?|c\.|circa|zirka|um|etwa|gegen|ungefähr|about|~) ?(?:de[mn] )?(?=.)")
_BOUNDS = {
    "vor": "vor", "before": "vor", "nach": "nach", "after": "nach", "nicht vor": "nicht vor",
    "nicht nach": "nicht nach", "frühestens": "frühestens", "spätestens": "spätestens",
    "wohl": "wohl", "vermutlich": "vermutlich", "wahrscheinlich": "wahrscheinlich",
    "anfang": "Anfang", "mitte": "Mitte", "ende": "Ende", "frühjahr": "Frühjahr",
    "frühling": "Frühling", "sommer": "Sommer", "herbst": "Herbst", "winter": "Winter",
}  # fmt: skip
_BOUND = re.compile(rf"(?P<word>{'|'.join(_BOUNDS)}) (?:de[mnrs] )?(?P<date>.+)")
_YEAR = "[1-9][0-9]{2,3}"
_LOOSE_YEARS = re.compile(
    rf"{_YEAR}(?:/[0-9]{{1,4}}| oder {_YEAR}| ?\?| ?\(\?\))|zwischen {_YEAR} und {_YEAR}"
)
_CENTURY = re.compile(r"(?P<ordinal>[0-9]{1,2}\.) ?(?:jh|jhd?t?|jahrh|jahrhunderts?)\.?")
_DECADE = re.compile(r"(?:in den )?(?P<year>[12][0-9]{2}0)(?:s|er(?:n|[- ]jahren?)?)")
_SEPARATOR = re.compile(r" ?[-‐‑‒–—−] ?| bis |[,;] ")


class _Limit(NamedTuple):
    """A start, an end or a point. `date` is in the GND's form, unless it `is_vague`."""

    date: str
    is_vague: bool = False
    is_circa: bool = False
    event: _Event | None = None

    @property
    def as_said(self) -> str:
        return f"um {self.date}" if self.is_circa else self.date


def read_qualified(field: Field) -> list[Field]:
    """What stands in place of a 548 with such a date. Empty if it has none, or one is unreadable.

    A day that is known beside a vague date goes to a second field, for the exact dates.
    """
    code = field.get("4")
    limits = next(filter(None, _readings(field)), {})
    is_vague = any(limit.is_vague for limit in limits.values())
    if not (is_vague or any(limit.event for limit in limits.values())):
        return []
    rest = (*field.without(*DATE_CODES).subfields, *_remark(limits, code))
    known = tuple((part, limit.date) for part, limit in limits.items() if not limit.is_vague)
    if not is_vague:
        return [field.with_subfields((*in_one_form(known), *rest))]
    if code in YEAR_CODES:
        return []
    dates = {part: limit.date for part, limit in limits.items()}
    exact = [Field("548", (*known, ("4", EXACT_CODES[code])))] if code in EXACT_CODES else []
    exact = [item for item in exact if has_days(item)]
    for item in exact:
        dates |= dict(years_of(item).without("4").subfields)
    period = dates.get("c") or f"{dates.get('a', '')}-{dates.get('b', '')}"
    return [field.with_subfields((("d", period), *rest)), *exact]


def _readings(field: Field) -> Iterator[dict[str, _Limit]]:
    """The limits by subfield, for each way to read the field; empty for a way that fails."""
    typed = [(part, text) for part, text in field.subfields if part in DATE_CODES]
    parts = "".join(part for part, _text in typed)
    texts = {part: " ".join(text[:200].lower().split()) for part, text in typed}
    code = field.get("4")
    if parts in ("ab", "ba", "b", "c"):
        yield _limits(texts, code)
    elif parts == "a":
        text, start = texts["a"], _limits(texts, code)
        # A century, or "um 1850" as a time of activity, is the whole date and not its start.
        if start and not start["a"].event and _is_whole(start["a"], code):
            yield {"c": start["a"]}
        yield start
        end = _limits({"b": text}, code)
        if end and end["b"].event:
            yield end
        for found in _SEPARATOR.finditer(text):
            sides = {"a": text[: found.start()], "b": text[found.end() :]}
            yield _limits({part: side for part, side in sides.items() if side}, code)


def _is_whole(limit: _Limit, code: str) -> bool:
    return limit.is_vague and ("Jh." in limit.date or code not in ("datl", "datb"))


def _limits(texts: dict[str, str], code: str) -> dict[str, _Limit]:
    limits = {}
    for part, text in sorted(texts.items()):
        event, date = _without_event(text, part, code)
        limit = _limit(date)
        if limit is None:
            return {}
        limits[part] = limit._replace(event=event)
    return limits


def _without_event(text: str, part: str, code: str) -> tuple[_Event | None, str]:
    for event in _EVENTS:
        if event.subfield == part and (code in _LIFE_CODES or not event.remark):
            words = rf"\(?(?:{event.words})\)?"
            date, count = re.subn(rf"^{words}:? ?|,? {words}$", "", text, count=1)
            if count:
                return event, date
    return None, text


def _limit(text: str) -> _Limit | None:
    if date := read_date(text):
        return _Limit(date)
    if (circa := _CIRCA.match(text)) and (date := _loose_date(text[circa.end() :])):
        return _Limit(date, is_vague=True, is_circa=True)
    if (bound := _BOUND.fullmatch(text)) and (date := _loose_date(bound["date"])):
        return _Limit(f"{_BOUNDS[bound['word']]} {date}", is_vague=True)
    date = _loose_date(text)
    return _Limit(date, is_vague=True) if date else None


def _loose_date(text: str) -> str | None:
    if century := _CENTURY.fullmatch(text):
        return f"{century['ordinal']} Jh."
    if decade := _DECADE.fullmatch(text):
        return f"{decade['year']}er Jahre"
    return read_date(text) or (text if _LOOSE_YEARS.fullmatch(text) else None)


def _remark(limits: dict[str, _Limit], code: str) -> list[tuple[str, str]]:
    """What the dates alone would not tell: the event, and which of two is only approximate."""
    usual = _LIFE_WORDS if code in _LIFE_CODES else _PERIOD_WORDS
    are_all_circa = all(limit.is_circa for limit in limits.values())
    said = []
    for part, limit in limits.items():
        if limit.event and limit.event.remark:
            said.append(f"{limit.event.remark} {limit.as_said}")
        elif limit.is_circa and not are_all_circa:
            said.append(f"{usual[part]} {limit.as_said}")
    return [("v", ", ".join(said))] if said else []
