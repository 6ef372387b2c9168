from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from authority.db.sql import fetch


@login_not_required
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    try:
        fetch("SELECT 1")
    except Error:
        return JsonResponse({"status": "the database does not answer"}, status=503)
    return JsonResponse({"status": "ok"})
