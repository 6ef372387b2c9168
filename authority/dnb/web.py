"""HTTP requests whose every failure has a plain message."""

import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from http.client import HTTPException, HTTPResponse
from urllib.error import HTTPError, URLError
from urllib.parse import urlencode, urlsplit
from urllib.request import Request, urlopen

from authority.gnd.messages import Message, _, excerpt

_MAX_REPLY_BYTES = 50_000_000


class ServiceError(Exception):
    def __init__(self, message: Message, status: int = 0, retry_after: str = "") -> None:
        super().__init__(str(message))
        self.message, self.status, self.retry_after = message, status, retry_after


@contextmanager
def opened(
    url: str, seconds: float, headers: Mapping[str, str] | None = None
) -> Iterator[HTTPResponse]:
    """Errors name only the host, since the address may hold an access token."""
    host = ""
    try:
        host = urlsplit(url).hostname or ""
        if urlsplit(url).scheme not in ("http", "https"):
            raise ServiceError(_("The service's address must begin with http:// or https://."))
        request = Request(url, headers={"User-Agent": "gndweb", **(headers or {})})
        with urlopen(request, timeout=seconds) as response:
            yield response
    except HTTPError as error:
        error.close()
        message = _("%(host)s answers with the error %(status)s.", host=host, status=error.code)
        raise ServiceError(message, error.code, error.headers.get("Retry-After", "")) from None
    except (OSError, HTTPException, ValueError) as error:
        reason = error.reason if isinstance(error, URLError) else error
        if isinstance(reason, TimeoutError):
            message = _(
                "%(host)s did not answer within %(seconds)s seconds.", host=host, seconds=seconds
            )
        else:
            message = _(
                "The request to %(host)s failed: %(reason)s",
                host=host,
                reason=excerpt(str(reason), 120),
            )
        raise ServiceError(message) from None


def get(url: str, parameters: Mapping[str, object], seconds: float) -> bytes:
    """The whole reply, which must not trickle in for longer than `seconds` either."""
    deadline, reply = time.monotonic() + seconds, bytearray()
    with opened(url + ("&" if "?" in url else "?") + urlencode(parameters), seconds) as response:
        while block := response.read1(1 << 16):
            reply += block
            if time.monotonic() > deadline:
                raise TimeoutError
            if len(reply) > _MAX_REPLY_BYTES:
                raise ServiceError(_("The service's reply is too large."))
    return bytes(reply)
