"""GND numbers, IDNs and local identifiers."""

import hashlib
import re
import secrets
from functools import lru_cache
from itertools import count
from operator import mul
from urllib.parse import unquote

from .record import MARC_PREFIX, Link, Record

GND_URI = "https://d-nb.info/gnd/"
MAX_LENGTH = 64

_PLAIN = re.compile(r"[0-9]{8,9}[0-9X]")
_HYPHENATED = re.compile(r"[0-9]{1,8}-[0-9X]")
# Without I, L, O and U, which are misread. The letters keep it from passing for a GND number.
_LOCAL_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_LOCAL = re.compile(f"LOK-[{_LOCAL_ALPHABET}]{{10}}")
_USABLE = re.compile(f"[0-9A-Za-z][0-9A-Za-z.-]{{0,{MAX_LENGTH - 1}}}")
_WRAPPING = re.compile(
    r"(?:\(DE-(?:588|101)\)|(?:https?://)?(?:www\.)?d-nb\.info/(?:gnd/)?|!"
    r"|(?:gnd|idn|nid|ppn)(?:[- ]?(?:id|nr\.?|nummer))?\s*[/:= ])?"
    r"\s*(?P<number>[-0-9A-Z]+)(?:!|/|/about\S*|(?<=[0-9X])!.+)?",
    re.IGNORECASE,
)
# lobid, the GND Explorer, Entity Facts, the OGND, and the old and the new catalogue of DNB.
_SERVICE_ADDRESS = re.compile(
    r"<?(?:https?://)?(?:www\.)?"
    r"(?:(?:lobid\.org|explore\.gnd\.network(?:/[a-z]{2})?|d-nb\.info)/gnd/"
    r"|hub\.culturegraph\.org/entityfacts/"
    r"|swb\.bsz-bw\.de/DB=2\.104/.*?\bTRM="
    r"|(?:portal|katalog)\.dnb\.de/.*?\b(?:nid|idn|id|query)=\W?)"
    r"(?P<number>[0-9][-0-9X]+)(?:[^-0-9A-Z].*)?",
    re.IGNORECASE,
)

# What a word processor or a web page makes of a hyphen, and the marks that they hide in a text.
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("‐‑‒–—−", "-") | dict.fromkeys("\u00ad\u200b\u200e\u200f\u202a\u202c\ufeff", "")
)


def is_local(number: str) -> bool:
    return bool(_LOCAL.fullmatch(number))


def is_well_formed(number: str) -> bool:
    return bool(_PLAIN.fullmatch(number) or _HYPHENATED.fullmatch(number)) or is_local(number)


def check_digit(number: str) -> str:
    """The last character that a well-formed GND number or IDN must have."""
    digits = number[:-1].replace("-", "")
    total = sum(map(mul, map(int, reversed(digits)), count(2)))
    return "0123456789X"[total % 11 if "-" in number else -total % 11]


# The same few professions and places are linked everywhere.
@lru_cache(maxsize=1000)
def is_valid(number: str) -> bool:
    return is_local(number) or (is_well_formed(number) and check_digit(number) == number[-1])


def normalise(number: str) -> str:
    """Upper-cases the check digit x, and leaves anything that is no number alone."""
    return number.upper() if number[-1:] == "x" and is_well_formed(number.upper()) else number


def parse_number(text: str) -> str | None:
    """The number in text such as "(DE-588)4065105-8", "!040651053!Weimar" or an address."""
    if number := _number_in(text.strip()):
        return number
    # Only the check digit tells that such a text is no period, as "1914–8" is.
    copied = without_copy_marks(text)
    number = _number_in(copied) if copied != text else None
    return number if number and is_valid(number) else None


def without_copy_marks(text: str) -> str:
    """Without what comes along when a number is copied from a sentence or from a MARC field."""
    return text.translate(_TYPOGRAPHY).strip().strip("\"'„“”.,;").removeprefix("$0").strip()


def _number_in(text: str) -> str | None:
    match = _WRAPPING.fullmatch(text) or _SERVICE_ADDRESS.fullmatch(unquote(text))
    number = match["number"].upper() if match else ""
    return number if is_well_formed(number) else None


def link_to(number: str) -> Link:
    """A link by number alone. Only GND numbers have a hyphen."""
    number = normalise(number)
    return Link(gnd_id=number) if _HYPHENATED.fullmatch(number) else Link(idn=number)


def shown_number(link: Link) -> str:
    return f"(DE-588){link.gnd_id}" if link.gnd_id else link.idn


def new_local_id() -> str:
    """A new local identifier. It is random, so that two installations never make the same."""
    return _local_id(secrets.token_bytes(10))


def derived_local_id(origin: str) -> str:
    """The same identifier each time that a record without a GND number is imported."""
    return _local_id(hashlib.sha256(origin.encode()).digest()[:10])


def _local_id(entropy: bytes) -> str:
    return "LOK-" + "".join(_LOCAL_ALPHABET[byte % 32] for byte in entropy)


def is_usable(number: str) -> bool:
    """Whether the text can identify a record: a wrong number can, a placeholder like "..." cannot."""
    return bool(_USABLE.fullmatch(number)) and number.upper() != "NULL"


def own_numbers(record: Record) -> set[str]:
    return set(filter(is_usable, (record.gnd_id, record.idn)))


def former_numbers(record: Record) -> set[str]:
    """The numbers of the records that were merged into this one."""
    numbers = [field.get("0") for field in record.all("039") if field.get("a") == "gnd"]
    numbers += [parse_number(uri) or "" for uri in record.values("006", "z")]
    return set(filter(is_well_formed, numbers)) - own_numbers(record) if numbers else set()


def stated_local_id(record: Record) -> str:
    """The local identifier that a record from the agency still has among its other numbers."""
    values = (
        value
        for tag in (MARC_PREFIX + "035", "024")
        for field in record.all(tag)
        for _code, value in field.subfields
    )
    return next((match[0] for value in values if (match := _LOCAL.search(value))), "")
