"""Reads and checks a request of OAI-PMH, and the resumption tokens that stand for one."""

import re
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from django import forms
from django.http import QueryDict

TOKEN = "resumptionToken"

_NAME = r"[A-Za-z0-9_.!~*'()-]+"
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}(?P<time>T[0-9]{2}:[0-9]{2}:[0-9]{2}Z)?")
_URI = r"(?:[A-Za-z][A-Za-z0-9+.-]*:|(?!.*:))(?:[A-Za-z0-9_.!~*'();/?:@&=+$,-]|%[0-9A-Fa-f]{2})+"
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)
_TOKEN = re.compile(
    rf"(?P<prefix>{_NAME}),(?P<set>[a-z:]*),(?P<start>[0-9]{{1,17}}),(?P<end>[0-9]{{0,17}})"
)
# Later than any datestamp, and early enough to calculate with.
_LATEST = datetime(3000, 1, 1, tzinfo=UTC)


class OaiError(Exception):
    """An error to be sent in the reply. `code` is one of those that OAI-PMH defines."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class _Verb(NamedTuple):
    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()


_LIST = _Verb(("metadataPrefix",), ("from", "until", "set", TOKEN))
_VERBS = {
    "Identify": _Verb(),
    "ListMetadataFormats": _Verb(optional=("identifier",)),
    "ListSets": _Verb(optional=(TOKEN,)),
    "GetRecord": _Verb(("identifier", "metadataPrefix")),
    "ListIdentifiers": _LIST,
    "ListRecords": _LIST,
}
_PATTERNS = {
    "identifier": _URI,
    "metadataPrefix": _NAME,
    "set": rf"{_NAME}(?::{_NAME})*",
    "from": _DATE.pattern,
    "until": _DATE.pattern,
    TOKEN: ".+",
}


def _malformed(arguments: dict[str, str]) -> list[str]:
    form = forms.Form(arguments)
    form.fields = {
        name: forms.RegexField(rf"\A(?:{pattern})\Z", max_length=500)
        for name, pattern in _PATTERNS.items()
        if name in arguments
    }
    return list(form.errors)


def checked_arguments(sent: QueryDict) -> dict[str, str]:
    verbs = sent.getlist("verb")
    if len(verbs) != 1 or verbs[0] not in _VERBS:
        raise OaiError("badVerb", f"Send one verb: {', '.join(_VERBS)}.")
    verb = _VERBS[verbs[0]]
    # A client that is set up for DNB sends its accessToken along.
    arguments = {name: sent.getlist(name)[0] for name in sent if name != "accessToken"}
    for name in arguments:
        if name not in ("verb", *verb.required, *verb.optional):
            raise _bad_argument(f"{verbs[0]} takes no argument {name[:50]}.")
        if len(sent.getlist(name)) > 1:
            raise _bad_argument(f"{name} is repeated.")
    if TOKEN in arguments:
        if arguments.keys() != {"verb", TOKEN}:
            raise _bad_argument(f"{TOKEN} allows no other argument.")
    elif missing := [name for name in verb.required if name not in arguments]:
        raise _bad_argument(f"{verbs[0]} needs {' and '.join(missing)}.")
    if faulty := _malformed(arguments):
        raise _bad_argument(f"The value of {' and '.join(faulty)} is not well-formed.")
    return arguments


def _bad_argument(message: str) -> OaiError:
    return OaiError("badArgument", message)


class ListRequest(NamedTuple):
    """A request for a list of records, or for its rest. `start` is included and `end` is not."""

    prefix: str
    set_spec: str
    start: datetime | None
    end: datetime | None

    @classmethod
    def of(cls, arguments: dict[str, str]) -> "ListRequest":
        if TOKEN in arguments:
            return cls._from_token(arguments[TOKEN])
        first, last = arguments.get("from", ""), arguments.get("until", "")
        start, end = _moment(first), _moment(last)
        if first and last and len(first) != len(last):
            raise _bad_argument("from and until must both have a time, or neither.")
        if first and last and first > last:
            raise _bad_argument("from is later than until.")
        unit = timedelta(seconds=1) if "T" in last else timedelta(days=1)
        return cls(arguments["metadataPrefix"], arguments.get("set", ""), start, end and end + unit)

    @classmethod
    def _from_token(cls, token: str) -> "ListRequest":
        parts = _TOKEN.fullmatch(token)
        if parts is None:
            raise bad_token()
        start, end = (
            _EPOCH + int(parts[name]) * _MICROSECOND if parts[name] else None
            for name in ("start", "end")
        )
        return cls(parts["prefix"], parts["set"], start, end)

    def token_from(self, start: datetime) -> str:
        """The resumption token for the rest. It holds the whole request, so it never expires."""
        end = (self.end - _EPOCH) // _MICROSECOND if self.end else ""
        return f"{self.prefix},{self.set_spec},{(start - _EPOCH) // _MICROSECOND},{end}"


def bad_token() -> OaiError:
    return OaiError("badResumptionToken", "This repository has not issued that token.")


def _moment(text: str) -> datetime | None:
    if not text:
        return None
    try:
        moment = datetime.fromisoformat(text).replace(tzinfo=UTC)
    except ValueError:
        raise _bad_argument(f"The calendar has no {text}.") from None
    return min(max(moment, _EPOCH), _LATEST)
