"""Searches the live GND."""

import re
import threading
import unicodedata
from typing import NamedTuple, Protocol

from django.conf import settings

from authority.gnd.directory import RECORD_TYPES
from authority.gnd.identifiers import is_local, own_numbers, parse_number
from authority.gnd.messages import Message, _, excerpt
from authority.gnd.record import Record

from .replies import elements, entries_in, parse_reply, text_of
from .web import ServiceError, get, host_of

PAGE_SIZE = 20
# DNB's limit for maximumRecords.
_LARGEST_PAGE = 100
# DNB's limit for startRecord.
LAST_START = 99_000
SECONDS = 10

_MAX_WORDS = 12
_MAX_WORD_LENGTH = 60
_CODE = re.compile("[0-9a-z]+")
# Half of a worker's threads stay free for local hits, however slow the service is.
_waiting = threading.BoundedSemaphore(settings.THREADS // 2)


class Filters(Protocol):
    """Which records are wanted, as a lookup's `Scope` says it. An empty code allows any."""

    @property
    def types(self) -> tuple[str, ...]: ...
    @property
    def entity_code(self) -> str: ...
    @property
    def subset(self) -> str: ...
    @property
    def level(self) -> str: ...


class OnlinePage(NamedTuple):
    records: list[Record]
    total: int


def other_host() -> str:
    """The host that the online search asks, or "" if it is DNB's. Its address may hold a token."""
    host = host_of(settings.SRU_URL)
    return "" if host.endswith(".dnb.de") else host


def query_for(text: str, scope: Filters) -> str:
    """The CQL query for the text and the filters.

    Only words and `*` get into a term, so no input can change the query's structure.
    """
    if number := parse_number(text):
        # Any number without a hyphen is an IDN, also where it is the GND number too.
        return "" if is_local(number) else f'{"NID" if "-" in number else "IDN"}="{number}"'
    terms = [f'WOE="{word}"' for word in _words(text)[:_MAX_WORDS]]
    return " and ".join([*terms, *_filter_terms(scope)]) if terms else ""


def _words(text: str) -> list[str]:
    """Runs of letters, digits, combining marks and `*`, which stands for any letters."""
    kept = "".join(
        char if char == "*" or unicodedata.category(char)[0] in "LMN" else " "
        for char in unicodedata.normalize("NFC", text)
    )
    words = [word for word in re.sub(r"\*+", "*", kept).split() if any(map(str.isalnum, word))]
    return [
        word if len(word) <= _MAX_WORD_LENGTH else word[:_MAX_WORD_LENGTH].rstrip("*") + "*"
        for word in words
    ]


def _filter_terms(scope: Filters) -> list[str]:
    """The filters as CQL terms.

    The service must filter, or its pages would be full of records that are then left out.
    """
    level = scope.level if _CODE.fullmatch(scope.level) else ""
    kinds = [f"BBG=T{record_type}{level}*" for record_type in scope.types]
    terms = []
    if len(kinds) == 1:
        terms = kinds
    elif kinds and (level or not set(scope.types) >= set(RECORD_TYPES)):
        terms = [f"({' or '.join(kinds)})"]
    if _CODE.fullmatch(scope.entity_code):
        terms.append(f"COD={scope.entity_code}")
    return terms


def page_size(scope: Filters) -> int:
    """How many hits to ask for at once.

    DNB documents no index for the Teilbestand, so more hits are read to leave enough that fit.
    """
    return _LARGEST_PAGE if scope.subset else PAGE_SIZE


def search_online(text: str, scope: Filters, start: int = 1) -> OnlinePage:
    """The records that the scope allows, from one page of the service's hits."""
    query = query_for(text, scope) or _query_for_local_number(text)
    if not settings.SRU_URL:
        raise ServiceError(_("The online search is switched off."))
    if not query:
        return OnlinePage([], 0)
    page = _read(_ask(settings.SRU_URL, query, start, page_size(scope)))
    return OnlinePage([record for record in page.records if _fits(record, scope)], page.total)


def _query_for_local_number(text: str) -> str:
    """The query for a local identifier. DNB knows none, but another gndweb has them as IDNs."""
    number = parse_number(text) or ""
    return f'IDN="{number}"' if is_local(number) and other_host() else ""


def search_at(url: str, query: str) -> OnlinePage:
    """The first page of hits at this SRU address, with redirected and deleted records."""
    return _read(_ask(url, query, 1))


def _read(reply: bytes) -> OnlinePage:
    root = parse_reply(reply)
    entries = entries_in(reply)
    records = [entry.record for entry in entries if entry.record and not entry.skip_reason]
    problems: list[str | Message] = []
    total = ""
    if root is not None:
        total = text_of(root, "numberOfRecords")
        for diagnostic in elements(root, "diagnostic"):
            parts = [text_of(diagnostic, name) for name in ("details", "message", "uri")]
            problems.append(excerpt(" – ".join(filter(None, parts)), 200))
    problems += [entry.problem for entry in entries if entry.problem]
    if problems and not records:
        raise ServiceError(_("The online search failed. %(reason)s", reason=problems[0]))
    return OnlinePage(records, int(total) if re.fullmatch("[0-9]{1,9}", total) else len(records))


def _fits(record: Record, scope: Filters) -> bool:
    return (
        bool(own_numbers(record))
        and record.type in scope.types
        and not record.change_code
        and scope.entity_code in ("", *record.entity_codes)
        and scope.subset in ("", *record.subsets)
        and scope.level in ("", record.level)
    )


def _ask(url: str, query: str, start: int, size: int = PAGE_SIZE) -> bytes:
    if not _waiting.acquire(blocking=False):
        raise ServiceError(_("The online search is busy. Try again in a moment."))
    parameters = {
        "version": "1.1",
        "operation": "searchRetrieve",
        "recordSchema": "MARC21-xml",
        "query": query,
        "startRecord": min(start, LAST_START),
        "maximumRecords": size,
    }
    try:
        return get(url, parameters, SECONDS)
    finally:
        _waiting.release()
