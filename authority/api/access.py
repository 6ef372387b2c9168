"""Who is asking, and what every reply of the API has in common."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt

from authority.gnd.directory import FIELDS
from authority.gnd.record import MARC_PREFIX, Field, Record
from authority.models import ApiToken, Installation, User

View = Callable[..., HttpResponse]

_INTERNAL_TAGS = ("169", "667", "901", "980")
# The leader and DNB's own codes.
_PUBLIC_MARC_TAGS = ("LDR", "079")


class ApiError(Exception):
    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


def reply(data: object, status: int = 200) -> JsonResponse:
    return JsonResponse(data, status=status, safe=False, json_dumps_params={"ensure_ascii": False})


def endpoint(*methods: str) -> Callable[[View], View]:
    """The view gets the user, or None for the public. No endpoint writes, and none trusts a cookie."""

    def decorate(view: View) -> View:
        @login_not_required
        @csrf_exempt
        @wraps(view)
        def guarded(request: HttpRequest, token: str = "", **arguments: Any) -> HttpResponse:
            response = HttpResponse(status=204)
            try:
                if request.method not in (*methods, "HEAD", "OPTIONS"):
                    raise ApiError(405, _("Use %(methods)s.") % {"methods": " / ".join(methods)})
                if request.method != "OPTIONS":
                    response = view(request, _user(request, token), **arguments)
            except ApiError as error:
                response = reply({"error": str(error)}, error.status)
            if response.status_code == 401:
                response["WWW-Authenticate"] = "Bearer"
            response["Allow"] = response["Access-Control-Allow-Methods"] = ", ".join(
                (*methods, "OPTIONS")
            )
            response["Access-Control-Allow-Origin"] = "*"
            response["Access-Control-Allow-Headers"] = "Authorization, Content-Type"
            response["Cache-Control"] = "private, no-cache"  # Even a redirect can be undone.
            return response

        return guarded

    return decorate


def _user(request: HttpRequest, token: str) -> User | None:
    _scheme, _blank, credentials = request.headers.get("Authorization", "").partition(" ")
    token = token or credentials.strip()
    if not token and Installation.current().api_is_public:
        return None
    found = (
        ApiToken.objects.filter(digest=ApiToken.digest_of(token), user__is_active=True)
        .select_related("user")
        .first()
    )
    if found is None:
        raise ApiError(401, _("This needs a valid token, sent as “Authorization: Bearer TOKEN”."))
    return found.user


def for_reader(record: Record, user: User | None) -> Record:
    """The public gets no internal notes, and no local or system fields, which may hold some."""
    if user:
        return record
    return Record(tuple(filter(_is_public, record.fields)))


def _is_public(field: Field) -> bool:
    if not field.tag.startswith(MARC_PREFIX):
        return field.tag in FIELDS and field.tag not in _INTERNAL_TAGS
    tag = field.tag.removeprefix(MARC_PREFIX)
    if tag == "880":  # Another script's form of the field that $6 names.
        tag = field.get("6")[:3]
    # MARC leaves every tag with a 9 to local use, and library systems add tags of letters.
    is_local = "9" in tag or not tag.isdigit()
    return tag in _PUBLIC_MARC_TAGS or not (is_local or tag in _INTERNAL_TAGS)
