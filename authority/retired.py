"""Released definitions that the project no longer uses. former_names.tsv leads programs here."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from http.client import HTTPException, HTTPResponse
from typing import TYPE_CHECKING
from urllib.error import HTTPError
from urllib.request import Request, urlopen

from authority.dnb.web import ServiceError, host_of
from authority.gnd.messages import _, excerpt

if TYPE_CHECKING:
    from authority.api.properties import Property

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
