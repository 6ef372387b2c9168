"""Released definitions that the project no longer uses. former_names.tsv leads programs here.

Whatever needs Django is imported on use, since some of these ran without it.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from http.client import HTTPException, HTTPResponse
from typing import TYPE_CHECKING
from urllib.error import HTTPError
from urllib.request import Request, urlopen

from authority.dnb.web import ServiceError, host_of
from authority.gnd.formats.base import MAX_RECORD_BYTES
from authority.gnd.messages import _, excerpt

if TYPE_CHECKING:
    from authority.api.properties import Property
    from authority.lookup.names.scope import Scope

Wanted = list[tuple["Property", list[str]]]
POLICY = "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'"


@contextmanager
def opened(
    url: str, seconds: float, headers: Mapping[str, str] | None = None
) -> Iterator[HTTPResponse]:
    """Like `dnb.web.open_reply`, but gives the standard library's kind of response."""
    if not url.lower().startswith(("http://", "https://")):
        raise ServiceError(_("The service's address must begin with http:// or https://."))
    try:
        request = Request(url, headers={"User-Agent": "gndweb", **(headers or {})})
        with urlopen(request, timeout=seconds) as response:
            yield response
    except HTTPError as error:
        error.close()
        message = _(
            "%(host)s answers with the error %(status)s.", host=host_of(url), status=error.code
        )
        raise ServiceError(message, error.code, error.headers.get("Retry-After", "")) from None
    except (OSError, HTTPException, ValueError) as error:
        reason = excerpt(str(error), 120)
        message = _("The request to %(host)s failed: %(reason)s", host=host_of(url), reason=reason)
        raise ServiceError(message) from None


def split_blocks(blocks: Iterable[bytes], separator: bytes) -> Iterator[tuple[int, bytes | None]]:
    """Each piece with its offset. A piece over the size limit is None and is never held whole."""
    rest, offset, dropped = b"", 0, 0
    for block in blocks:
        *pieces, rest = (rest + block).split(separator)
        for piece in pieces:
            if not dropped:
                yield offset, piece if len(piece) <= MAX_RECORD_BYTES else None
            offset += dropped + len(piece) + len(separator)
            dropped = 0
        if len(rest) > MAX_RECORD_BYTES:
            if not dropped:
                yield offset, None
            dropped, rest = dropped + len(rest), b""
    if rest and not dropped:
        yield offset, rest


def server_time() -> datetime:
    from authority.dnb.oai import service_times

    return service_times().now


def completions(begun: str, scope: "Scope", limit: int) -> list[str]:
    """The stored words that begin so, each behind its record type; up to `limit` of a type."""
    from authority.models import IndexedWord

    words = IndexedWord.objects.order_by("word").values_list("word", flat=True)
    return [
        word
        for record_type in scope.types
        for word in words.filter(word__startswith=record_type + begun)[:limit]
    ]
