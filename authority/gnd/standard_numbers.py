"""The numbers of field 024: their form, their check digits and their web addresses."""

import re
from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import quote, unquote

from stdnum import isbn, ismn, isni, issn, lei

from .record import Field

_SIXTEEN = "[0-9]{15}[0-9X]"
_ROR_ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz"
_HOST = r"(?:https?://)?(?:[a-z]+\.)?"
_TAIL = r"/?(?:[?#]\S*)?"


class StandardNumber(NamedTuple):
    system: str
    number: str

    @property
    def field(self) -> Field:
        return Field("024", (("S", self.system), ("0", self.number)))


def _bare(text: str) -> str:
    return re.sub(r"[\s\-‐‑–]", "", text)


def _in_fours(text: str, separator: str) -> str:
    digits = _bare(text).upper()
    return separator.join(re.findall("....", digits)) if re.fullmatch(_SIXTEEN, digits) else text


def _lccn(text: str) -> str:
    """As the Library of Congress normalises it: no blank, and six digits for a hyphen's serial."""
    year, hyphen, serial = text.replace(" ", "").lower().partition("-")
    return year + serial.zfill(6) if hyphen else year


def _has_ror_check_digits(number: str) -> bool:
    value = 0
    for char in number[:-2]:
        value = value * 32 + _ROR_ALPHABET.index(char)
    return int(number[-2:]) == 98 - value * 100 % 97


class System(NamedTuple):
    """A system of numbers, such as ORCID.

    `form` is the pattern of a number as `normalise` spells it. `path` is the pattern of its web
    address, with a group named "number".
    """

    example: str
    form: str
    normalise: Callable[[str], str] = str.strip
    has_right_check_digit: Callable[[str], bool] = bool
    address: str = ""
    path: str = ""


SYSTEMS = {
    "orcid": System(
        "0000-0002-1825-0097",
        "([0-9]{4}-){3}[0-9]{3}[0-9X]",
        lambda text: _in_fours(text, "-"),
        isni.is_valid,
        "https://orcid.org/{}",
        r"orcid\.org/(?P<number>[-0-9X]+)",
    ),
    "isni": System(
        "0000 0001 2099 9104",
        "([0-9]{4} ){3}[0-9]{3}[0-9X]",
        lambda text: _in_fours(text, " "),
        isni.is_valid,
        "https://isni.org/isni/{}",
        r"isni\.(?:oclc\.)?org/(?:isni/)?(?P<number>[ +0-9X]+)",
    ),
    "wikidata": System(
        "Q5879",
        "Q[1-9][0-9]*",
        str.upper,
        address="https://www.wikidata.org/wiki/{}",
        path=r"wikidata\.org/(?:wiki|entity)/(?:Special:Entity\w+/)?(?P<number>Q[0-9]+)",
    ),
    "viaf": System(
        "24602065",
        "[1-9][0-9]{0,21}",
        address="https://viaf.org/viaf/{}",
        path=r"viaf\.org/(?:[a-z]{2}/)?viaf/(?P<number>[0-9]+)",
    ),
    "geonames": System(
        "2812482",
        "[1-9][0-9]{0,8}",
        address="https://www.geonames.org/{}",
        path=r"geonames\.org/(?P<number>[0-9]+)(?:/\S+)?",
    ),
    "lccn": System(
        "n79003362",
        "[a-z]{0,3}[0-9]{8}|[a-z]{0,2}[0-9]{10}",
        _lccn,
        address="https://lccn.loc.gov/{}",
        path=r"(?:lccn\.loc\.gov|id\.loc\.gov/(?:authorities/\w+|rwo/agents))/"
        r"(?P<number>[a-z]+[0-9]+)(?:\.html)?",
    ),
    "ror": System(
        "02mhbdp94",
        f"0[{_ROR_ALPHABET}]{{6}}[0-9]{{2}}",
        str.lower,
        _has_ror_check_digits,
        "https://ror.org/{}",
        r"ror\.org/(?P<number>0\w{8})",
    ),
    "doi": System(
        "10.1000/182",
        r"10\.[0-9.]{4,}/\S+",
        address="https://doi.org/{}",
        path=r"doi\.org/(?P<number>10\.\S+)",
    ),
    "isbn": System("978-3-16-148410-0", "[- 0-9X]{10,17}", str.upper, isbn.is_valid),
    "issn": System("0317-8471", "[0-9]{4}-?[0-9]{3}[0-9X]", str.upper, issn.is_valid),
    "ismn": System("979-0-2600-0043-8", "[- 0-9M]{10,17}", str.upper, ismn.is_valid),
    "lei": System("529900T8BM49AURSDO55", "[0-9A-Z]{20}", str.upper, lei.is_valid),
}
_ADDRESSES = {
    name: re.compile(_HOST + system.path + _TAIL, re.IGNORECASE)
    for name, system in SYSTEMS.items()
    if system.path
}
_LABELLED = re.compile(
    rf"(?P<system>{'|'.join(SYSTEMS)})(?:[- ]?id)?[: ]+(?P<number>.+)", re.IGNORECASE
)


def normalised(system: str, text: str) -> str:
    """The number as the GND spells it. That of a system which is not known here stays."""
    return SYSTEMS[system].normalise(text.strip()) if system in SYSTEMS else text


def is_well_formed(system: str, number: str) -> bool:
    return system not in SYSTEMS or bool(re.fullmatch(SYSTEMS[system].form, number))


def is_right(system: str, number: str) -> bool:
    """Whether a normalised number has its system's form and check digit."""
    return is_well_formed(system, number) and (
        system not in SYSTEMS or SYSTEMS[system].has_right_check_digit(number)
    )


def is_in_orcid_range(number: str) -> bool:
    """An ORCID is an ISNI from one of the blocks that are set aside for it."""
    return "000000015" <= _bare(number) < "00000003500001" or number.startswith("0009")


def parse_address(text: str) -> StandardNumber | None:
    """The number in the address of its page. Its check digit may still be wrong.

    >>> parse_address("https://www.wikidata.org/wiki/Q5879")
    StandardNumber(system='wikidata', number='Q5879')
    """
    text = unquote(text.strip())
    for system, address in _ADDRESSES.items():
        if match := address.fullmatch(text):
            number = match["number"].replace("+", "") if system == "isni" else match["number"]
            return StandardNumber(system, normalised(system, number))
    return None


def recognise(text: str) -> StandardNumber | None:
    """An address, a number behind the name of its system, or one whose form tells the system."""
    text = text.strip()
    if labelled := _LABELLED.fullmatch(text):
        system, number = labelled["system"].lower(), labelled["number"]
        return parse_address(number) or StandardNumber(system, normalised(system, number))
    if re.fullmatch("[Qq][0-9]+", text):
        return StandardNumber("wikidata", text.upper())
    if re.fullmatch(_SIXTEEN, _bare(text).upper()) and text.startswith("000"):
        system = "orcid" if is_in_orcid_range(text) else "isni"
        return StandardNumber(system, normalised(system, text))
    return parse_address(text)


def address_of(system: str, number: str) -> str | None:
    """The page about a right number."""
    system = system.lower()
    number = normalised(system, number)
    if system not in _ADDRESSES or not is_right(system, number):
        return None
    return SYSTEMS[system].address.format(quote(number.replace(" ", "")))
