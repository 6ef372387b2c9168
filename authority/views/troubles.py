"""Answers plainly where a request fails for a reason that no single view knows about."""

from collections.abc import Callable

from django.db import DataError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _

from authority.db.locks import BusyError, waiting_at_most

MAX_WAIT_SECONDS = 5.0

_PLAIN_TEXT = "text/plain; charset=utf-8"


class TroubleMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        with waiting_at_most(MAX_WAIT_SECONDS):
            return self._get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, BusyError):
            return _busy(request)
        if isinstance(error, DataError) and "NUL" in str(error):
            message = _("The request contains a zero byte, which no text has. Remove it.")
            return HttpResponse(message, _PLAIN_TEXT, status=400)
        return None


def _busy(request: HttpRequest) -> HttpResponse:
    """A page that posts the same values again. The record form stays, and shows a notice instead."""
    posted = [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if name != "csrfmiddlewaretoken" and "password" not in name
    ]
    response = render(request, "busy.html", {"posted": posted}, status=503)
    response["Retry-After"] = str(int(MAX_WAIT_SECONDS))
    add_never_cache_headers(response)
    return response
