"""A record's numbers besides the GND's own, in one form however they are stored or typed."""

import re
from typing import NamedTuple
from urllib.parse import unquote

from .identifiers import MAX_LENGTH, is_valid, is_well_formed, parse_number, without_copy_marks
from .record import Record
from .standard_numbers import normalised, parse_address

# The files that were merged into the GND, by the codes that MARC has for them.
OLD_FILES = {"DE-588A": "pnd", "DE-588B": "gkd", "DE-588C": "swd", "DE-101C": "dma"}
_SYSTEMS_BY_HOST = {"loc.gov": "lccn", "nla.gov.au": "libaus", "scholia.toolforge.org": "wikidata"}
_SAME_SYSTEMS = {
    "lcnaf": "lccn",
    "naf": "lccn",
    "loc": "lccn",
    "wd": "wikidata",
    "uri": "",
    "url": "",
}

_ADDRESS = re.compile(
    r"(?:https?://)?(?P<host>(?:[a-z0-9-]+\.)+[a-z]{2,})/(?P<path>\S+)", re.IGNORECASE
)
_ADDRESS_PARTS = re.compile(r"[/=&:]|\.[a-z]{3,6}$")
_LABELLED = re.compile(
    r"\(?(?P<system>DE-[0-9]{3}[a-c]|[a-z]{2,20})(?:[- ](?:id|nr\.?|nummer))?"
    r"[):/= ]+(?P<number>.+?)(?: \(\w+\))?",
    re.IGNORECASE,
)
# As in "Goethe (GND 118540238)", and in the addresses of the many sites that use the GND's numbers.
_NAMED_GND_NUMBER = re.compile(
    r"(?<![a-z])(?:gnd|pnd|DE-588)(?:[-_ ]?(?:id|nr|nummer))?\W{0,3}([0-9]+-?[0-9X])(?![-0-9A-Z])",
    re.IGNORECASE,
)
_ISNI_OR_ORCID = re.compile(
    r"(?:[a-z]+[: ]+){0,2}(?:[0-9]{4}[- ]?){3}[0-9]{3}[0-9X]", re.IGNORECASE
)
_NUMBER = re.compile(r"(?=.*[0-9])[0-9A-Z./_]{3,}")
_UNPADDED_LCCN = re.compile(r"[A-Z]{1,3}(?:[0-9]{2}){1,2}-[0-9]{1,6}")


class Number(NamedTuple):
    """A number and the system that it is from, which is "" if that is not known."""

    system: str
    number: str


def other_numbers(record: Record) -> set[Number]:
    """Those of 024 and 039. Former GND numbers, and old ones that became its own, are left out."""
    found = set()
    for field in record.all("024"):
        value = field.get("0")
        stated = _in_address(value) or Number("", _compact(value))
        found.add(Number(_system(field.get("S")) or stated.system, stated.number))
    for field in record.all("039"):
        if field.get("a") != "gnd" and field.get("0") != record.gnd_id:
            found.add(Number(_system(field.get("a")), _compact(field.get("0"))))
    return {each for each in found if each.number}


def typed_numbers(text: str) -> list[Number]:
    """The numbers that the text may be: bare, after the name of their system, or as an address."""
    if not any(map(str.isdigit, text)):
        return []
    if number := parse_number(text.strip().strip("<>")):
        return [Number("", number)]
    text = without_copy_marks(text).strip("<>")
    if in_address := _in_address(text):
        return [in_address, *_named_gnd_numbers(text)]
    readings = [Number("", _compact(text))]
    if labelled := _LABELLED.fullmatch(text):
        named = Number(_system(labelled["system"]), _compact(labelled["number"]))
        readings.append(_in_address(labelled["number"]) or named)
    readings = [each for each in readings if each.number]
    taken = {each.number for each in readings}
    return readings + [each for each in _named_gnd_numbers(text) if each.number not in taken]


def is_only_a_number(text: str) -> bool:
    """Whether the text is an identifier or its address, and so is no name and resembles none."""
    text = without_copy_marks(text).strip("<>")
    if is_valid(parse_number(text) or "") or parse_address(text) or _ISNI_OR_ORCID.fullmatch(text):
        return True
    # The address of a Wikipedia article has the name in it.
    return "://" in text and "/wiki/" not in text and bool(_in_address(text))


def _named_gnd_numbers(text: str) -> list[Number]:
    numbers = map(str.upper, _NAMED_GND_NUMBER.findall(unquote(text)))
    return [Number("", number) for number in numbers if is_valid(number)]


def _system(name: str) -> str:
    name = OLD_FILES.get(name.upper(), name.strip().lower()[:MAX_LENGTH])
    return _SAME_SYSTEMS.get(name, name)


def _in_address(text: str) -> Number | None:
    """The system and the number that an address holds.

    Of a service that is not known, the number is the last part of the path that has a digit.
    """
    if standard := parse_address(text):
        return Number(standard.system, _compact(standard.number))
    address = _ADDRESS.fullmatch(text.strip())
    if address is None:
        return None
    host = address["host"].lower()
    path, _hash, _fragment = unquote(address["path"]).partition("#")
    *_subdomains, site, _country = host.split(".")
    system = next((name for end, name in _SYSTEMS_BY_HOST.items() if host.endswith(end)), site)
    for part in path.split("?"):
        if numbers := [number for number in map(_compact, _ADDRESS_PARTS.split(part)) if number]:
            return Number(system, numbers[-1])
    return None


def _compact(text: str) -> str:
    """In upper case, without blanks and hyphens; but a hyphen tells a GND number from others."""
    text = "".join(text.upper().split())
    if is_well_formed(text):
        return text
    if _UNPADDED_LCCN.fullmatch(text):
        text = normalised("lccn", text).upper()
    text = text.replace("-", "")
    return text if len(text) <= MAX_LENGTH and _NUMBER.fullmatch(text) else ""
