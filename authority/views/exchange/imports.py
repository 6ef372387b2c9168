"""The import page."""

from collections import Counter
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from authority.actions.exchange.import_items import Item, Outcome
from authority.actions.exchange.uploads import (
    MAX_UPLOAD_BYTES,
    MAX_UPLOAD_RECORDS,
    TooManyRecordsError,
    import_upload,
    preview_upload,
)
from authority.gnd.formats.detection import readable_formats
from authority.models import Upload
from authority.views.access import Request, cataloguer

_MAX_LISTED = 200
_LIMITS = {
    "readable_formats": readable_formats,  # The template calls it.
    "most_bytes": MAX_UPLOAD_BYTES,
    "most_megabytes": MAX_UPLOAD_BYTES // 10**6,
    "most_records": MAX_UPLOAD_RECORDS,
}


def import_page(request: Request) -> HttpResponse:
    user = cataloguer(request)
    file = request.FILES.get("file")
    if request.method != "POST":
        return render(request, "exchange/import.html", _LIMITS)
    if file is None or not file.size:
        return _refusal(request, _("Choose a file that is not empty."))
    if file.size > MAX_UPLOAD_BYTES:
        return _refusal(
            request,
            _("%(name)s is too large for this page. Load it with the command below.")
            % {"name": file.name},
        )
    try:
        preview = preview_upload(name=file.name or "", content=file.read(), by=user)
    except TooManyRecordsError:
        return _refusal(
            request,
            _("%(name)s has too many records for this page. Load it with the command below.")
            % {"name": file.name},
        )
    context = {
        "name": file.name,
        "upload": preview.upload,
        "notice": preview.notice,
        **_report(preview.items),
    }
    return render(request, "exchange/import_report.html", context)


@require_POST
def import_confirm(request: Request, upload_id: UUID) -> HttpResponse:
    user = cataloguer(request)
    upload = Upload.objects.filter(id=upload_id, user=user).first()
    if upload is None:
        messages.info(request, _("This file has been loaded already, or its preview has expired."))
        return redirect("import")
    return render(
        request,
        "exchange/import_report.html",
        {"name": upload.name, **_report(import_upload(upload, by=user))},
    )


def _refusal(request: Request, reason: str) -> HttpResponse:
    return render(request, "exchange/import.html", _LIMITS | {"refusal": reason}, status=422)


def _report(items: list[Item]) -> dict[str, Any]:
    counts = Counter(item.outcome for item in items)
    labels = {
        Outcome.REJECTED: _("Rejected"),
        Outcome.UPDATED: _("Updated"),
        Outcome.CREATED: _("Created"),
        Outcome.SKIPPED: _("Skipped"),
        Outcome.UNCHANGED: _("Unchanged"),
    }
    groups = [
        {
            "outcome": outcome,
            "label": label,
            "count": counts[outcome],
            "listed": [item for item in items if item.outcome == outcome][:_MAX_LISTED],
            "unlisted": max(0, counts[outcome] - _MAX_LISTED),
        }
        for outcome, label in labels.items()
    ]
    return {
        "groups": groups,
        "changes": counts[Outcome.CREATED]
        + counts[Outcome.UPDATED]
        + sum(item.is_held for item in items),
    }
