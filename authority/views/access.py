"""Who may see a page. Every page needs a login unless its view says otherwise."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django_htmx.middleware import HtmxDetails

from authority.lookup.records.numbers import find_record
from authority.models import AuthorityRecord, User


class Request(HttpRequest):
    """A request as it is once the middleware has let it through."""

    user: User
    htmx: HtmxDetails


class LoginMiddleware(LoginRequiredMiddleware):
    def process_view(self, request: Any, view_func: Callable[..., Any], *args: Any) -> Any:
        # Django would read the session first, and a browser then keeps the reply only per cookie.
        if not getattr(view_func, "login_required", True):
            return None
        return super().process_view(request, view_func, *args)

    def handle_no_permission(self, request: Any, view_func: Callable[..., Any]) -> Any:
        # Following a redirect to the login page would replace a half-filled form.
        return (
            HttpResponse(status=401)
            if request.htmx
            else super().handle_no_permission(request, view_func)
        )


def cataloguer(request: Request) -> User:
    if not request.user.may_catalogue:
        raise PermissionDenied
    return request.user


def record_or_404(number: str) -> AuthorityRecord:
    row = find_record(number)
    if row is None:
        raise Http404
    return row
