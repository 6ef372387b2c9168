"""The addresses by which linked data names records."""

from urllib.parse import quote

from ...identifiers import GND_URI, derived_local_id, is_local, is_well_formed, stated_local_id
from ...record import MARC_PREFIX, Link, Record
from ...record_json import record_to_json
from ..base import WriteOptions

_IDN_URI = "https://d-nb.info/"


def record_address(record: Record, options: WriteOptions) -> str:
    link = Link(record.idn or stated_local_id(record), record.gnd_id)
    if not link.number:
        source = record.get(MARC_PREFIX + "001", "")
        origin = f"{record.get(MARC_PREFIX + '003', '')} {source}"
        link = Link(derived_local_id(origin if source else record_to_json(record)))
    return link_address(link, options, is_person=record.type in ("p", "n"))


def link_address(link: Link, options: WriteOptions, *, is_person: bool) -> str:
    """The URI of the link's target: at DNB if DNB has minted its number, and else our own."""
    if is_minted(link.gnd_id):
        return GND_URI + link.gnd_id
    if is_minted(link.idn):
        # A person's GND number is its IDN. For other types, neither follows from the other.
        return (GND_URI if is_person else _IDN_URI) + link.idn
    return local_address(link.number, options)


def local_address(number: str, options: WriteOptions) -> str:
    return f"{options.address}/api/records/{quote(number, safe='')}"


def is_minted(number: str) -> bool:
    return is_well_formed(number) and not is_local(number)
