"""What holds for every request: its size, its security policy, and a line in the log."""

import logging
import re
import time
from collections.abc import Callable

from csp.constants import HEADER
from csp.middleware import CSPMiddleware
from csp.utils import build_policy
from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.translation import gettext as _

Handler = Callable[[HttpRequest], HttpResponse]

_SECRET = re.compile(r"(?P<prefix>gndweb_|/setup/)[\w-]{20,}")
_log = logging.getLogger("gndweb.requests")


def size_limit(get_response: Handler) -> Handler:
    """Answers 413 to a request that is too large.

    Django's own limit leaves out files, which it would write to disk for anyone.
    """

    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or "0"
        if (
            not length.isdecimal()
            or len(length) > 12
            or int(length) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        ):
            message = _("The request is larger than %(limit)s MB.") % {
                "limit": settings.DATA_UPLOAD_MAX_MEMORY_SIZE // 10**6
            }
            return HttpResponse(message, "text/plain; charset=utf-8", status=413)
        return get_response(request)

    return middleware


class PolicyMiddleware(CSPMiddleware):
    """Builds the usual policy once, and leaves to django-csp the views that change theirs."""

    def __init__(self, get_response: Handler) -> None:
        super().__init__(get_response)
        self._usual_policy = build_policy()

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        # django-csp's decorators and its nonce leave such attributes.
        names = (*vars(request), *vars(response))
        if settings.DEBUG or any(name.startswith("_csp") for name in names):
            return super().process_response(request, response)
        response.setdefault(HEADER, self._usual_policy)
        return response


def request_log(get_response: Handler) -> Handler:
    """Logs requests that may have changed something at INFO, and all others at DEBUG."""

    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.monotonic()
        response = get_response(request)
        is_write = request.method == "POST" and (
            "HX-Redirect" in response or "HX-Request" not in request.headers
        )
        if _log.isEnabledFor(level := logging.INFO if is_write else logging.DEBUG):
            user, spent = getattr(request, "_cached_user", "-"), 1000 * (time.monotonic() - started)
            _log.log(
                level,
                "%s %r %s %s %.0f ms",
                request.method,
                request.path,
                response.status_code,
                user,
                spent,
            )
        return response

    return middleware


class LogFormatter(logging.Formatter):
    """Hides the tokens in logged addresses, and drops the traceback of a refused request."""

    def format(self, record: logging.LogRecord) -> str:
        if getattr(record, "status_code", 500) < 500:
            record.exc_info = record.exc_text = None
        return _SECRET.sub(r"\g<prefix>…", super().format(record))
