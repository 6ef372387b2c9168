"""HTTP requests whose every failure has a plain message.

A message names only the host, since the address may hold an access token.
"""

import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from http import HTTPStatus
from ssl import SSLCertVerificationError
from urllib.parse import urlencode, urljoin, urlsplit

from urllib3 import BaseHTTPResponse, Retry, exceptions

from authority.gnd.messages import Message, _, excerpt

from .connections import ONCE, pool_for

_MAX_REPLY_BYTES = 50_000_000
_MAX_REDIRECTS = 10


class ServiceError(Exception):
    def __init__(self, message: Message, status: int = 0, retry_after: str = "") -> None:
        super().__init__(str(message))
        self.message, self.status, self.retry_after = message, status, retry_after


class NotConnectedError(ServiceError):
    """No connection could be made, so nothing was sent."""


class BrokenReplyError(ServiceError):
    """The reply began well, and then the connection broke."""


@contextmanager
def open_reply(
    url: str, seconds: float, headers: Mapping[str, str] | None = None, *, retries: Retry = ONCE
) -> Iterator[BaseHTTPResponse]:
    """The reply to a GET, with its body still to be read."""
    # Followed here and not by urllib3, since each address may need another proxy.
    for _redirect in range(_MAX_REDIRECTS):
        with _request("GET", url, seconds, headers or {}, retries) as response:
            if not (location := response.get_redirect_location()):
                _check_status(url, response)
                yield response
                return
            url = urljoin(url, location)
    raise ServiceError(_("%(host)s redirects the request without end.", host=host_of(url)))


def get(
    url: str, parameters: Mapping[str, object], seconds: float, *, retries: Retry = ONCE
) -> bytes:
    """The whole reply, which must not trickle in for longer than `seconds` either."""
    if parameters:
        url += ("&" if "?" in url else "?") + urlencode(parameters)
    while True:
        try:
            with open_reply(url, seconds, retries=retries) as response:
                return _body(response, seconds)
        except BrokenReplyError:
            # urllib3 repeats a request only until its body is being read.
            if not retries.read:
                raise
            retries = retries.increment("GET", error=exceptions.ProtocolError())
            retries.sleep()


def post(url: str, body: bytes, headers: Mapping[str, str], seconds: float) -> bytes:
    """Posts the body and gives the reply. It never retries, and a redirect is an error."""
    with _request("POST", url, seconds, headers, ONCE, body) as response:
        _check_status(url, response)
        return _body(response, seconds)


def host_of(url: str) -> str:
    try:
        return urlsplit(url).hostname or ""
    except ValueError:
        return ""


@contextmanager
def _request(
    method: str,
    url: str,
    seconds: float,
    headers: Mapping[str, str],
    retries: Retry,
    body: bytes | None = None,
) -> Iterator[BaseHTTPResponse]:
    if not url.lower().startswith(("http://", "https://")):
        raise NotConnectedError(_("The service's address must begin with http:// or https://."))
    try:
        pool = pool_for(url)
        response = pool.urlopen(
            method,
            url,
            body=body,
            headers={"User-Agent": "gndweb", **headers},
            timeout=seconds,
            retries=retries,
            redirect=False,
            preload_content=False,
            decode_content=False,
        )
    except (exceptions.HTTPError, OSError, ValueError) as error:
        kind = NotConnectedError if _is_before_sending(error) else ServiceError
        raise kind(_describe(error, url, seconds)) from None
    with pool, response:
        try:
            yield response
        except (exceptions.HTTPError, TimeoutError) as error:
            raise BrokenReplyError(_describe(error, url, seconds)) from None


def _check_status(url: str, response: BaseHTTPResponse) -> None:
    if response.status >= HTTPStatus.MULTIPLE_CHOICES:
        message = _(
            "%(host)s answers with the error %(status)s.", host=host_of(url), status=response.status
        )
        raise ServiceError(message, response.status, response.headers.get("Retry-After", ""))


def _body(response: BaseHTTPResponse, seconds: float) -> bytes:
    deadline, body = time.monotonic() + seconds, bytearray()
    while block := response.read1(1 << 16):
        body += block
        if time.monotonic() > deadline:
            raise TimeoutError
        if len(body) > _MAX_REPLY_BYTES:
            raise ServiceError(_("The service's reply is too large."))
    return bytes(body)


def _is_before_sending(error: Exception) -> bool:
    # urllib3's ConnectTimeoutError includes a refused connection and an unknown host.
    inner = error.original_error if isinstance(error, exceptions.ProxyError) else error
    return isinstance(inner, exceptions.ConnectTimeoutError | ValueError) or isinstance(
        _first_cause(error), SSLCertVerificationError
    )


def _describe(error: BaseException, url: str, seconds: float) -> Message:
    host, cause = host_of(url), _first_cause(error)
    if isinstance(cause, TimeoutError):
        return _("%(host)s did not answer within %(seconds)s seconds.", host=host, seconds=seconds)
    if isinstance(error, ValueError):  # Its text would quote the address.
        return _("The address of the service or of the proxy is not valid.")
    return _(
        "The request to %(host)s failed: %(reason)s", host=host, reason=excerpt(str(cause), 120)
    )


def _first_cause(error: BaseException) -> BaseException:
    """The error of the socket or of TLS, without the layers that urllib3 wraps around it."""
    while isinstance(error, exceptions.HTTPError):
        wrapped = [part for part in error.args if isinstance(part, BaseException)]
        inner = wrapped[0] if wrapped else error.__cause__
        if inner is None:
            break
        error = inner
    return error
