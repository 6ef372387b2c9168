"""The buttons for the processes that fill field 5550, and for the lists that they need."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Count
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from authority.actions.exchange.uploads import MAX_UPLOAD_BYTES, keep_upload
from authority.actions.guards import require_admin
from authority.actions.titles.generating import Report, require_filler
from authority.actions.titles.lists import load_bundles, load_concordance
from authority.actions.titles.processes import PROCESSES
from authority.actions.titles.xmetadiss import from_xmetadiss
from authority.gnd.directory import TITLE_TYPE
from authority.gnd.formats.base import FormatError
from authority.gnd.messages import Message
from authority.models import BundleMember, ConcordanceEntry, Upload
from authority.translation import translated
from authority.views.record.wording import Wording

from ..access import Request


class _Refusal(FormatError):
    def __init__(self, text: str) -> None:
        super().__init__(Message("%(text)s", (("text", text),)))


def processes(request: Request) -> HttpResponse:
    require_filler(request.user)
    entries = dict(ConcordanceEntry.objects.values_list("scheme").annotate(Count("id")))
    members = dict(BundleMember.objects.values_list("is_culturegraph").annotate(Count("id")))
    lists = [
        (scheme, label, entries.get(scheme, 0)) for scheme, label in ConcordanceEntry.Scheme.choices
    ]
    lists += [
        ("culturegraph", _("Work bundles from Culturegraph"), members.get(True, 0)),
        ("bundles", _("Other work bundles"), members.get(False, 0)),
    ]
    return render(request, "titles/processes.html", {"lists": lists})


def _file(request: Request) -> tuple[str, bytes]:
    file = request.FILES.get("file")
    if file is None or not file.size:
        raise _Refusal(_("Choose a file that is not empty."))
    if file.size > MAX_UPLOAD_BYTES:
        raise _Refusal(
            _("%(name)s is too large for this page. Load it with the command below.")
            % {"name": file.name}
        )
    return file.name or "", file.read()


def _refused(request: Request, error: FormatError) -> HttpResponse:
    place = f"{_('Line')} {error.line}: " if error.line else ""
    messages.error(request, place + translated(error.message))
    return redirect("title_processes")


@require_POST
def load_list(request: Request) -> HttpResponse:
    require_admin(request.user)
    kind = request.POST.get("list", "")
    try:
        _name, content = _file(request)
        if kind in ConcordanceEntry.Scheme.values:
            count = load_concordance(kind, content, by=request.user)
        elif kind in ("culturegraph", "bundles"):
            count = load_bundles(content, is_culturegraph=kind == "culturegraph", by=request.user)
        else:
            raise Http404
    except FormatError as error:
        return _refused(request, error)
    messages.success(request, _("Entries loaded: %(count)s.") % {"count": count})
    return redirect("title_processes")


@require_POST
def run_process(request: Request, name: str) -> HttpResponse:
    """Previews a process for field 5550, or runs it if `run` is posted."""
    require_filler(request.user)
    preview = "run" not in request.POST
    if name in PROCESSES:
        return _reported(request, PROCESSES[name](preview=preview, by=request.user), preview)
    if name != "xmetadiss":
        raise Http404
    try:
        upload = keep_upload(*_file(request), by=request.user) if preview else _kept(request)
        report = from_xmetadiss(bytes(upload.content), preview=preview, by=request.user)
    except FormatError as error:
        return _refused(request, error)
    return _reported(request, report, preview, upload)


def _kept(request: Request) -> Upload:
    try:
        return Upload.objects.get(id=request.POST.get("upload", ""), user=request.user)
    except (Upload.DoesNotExist, ValidationError):
        raise _Refusal(
            _("This file has been loaded already, or its preview has expired.")
        ) from None


def _reported(
    request: Request, report: Report, preview: bool, upload: Upload | None = None
) -> HttpResponse:
    wording = Wording.of(request.user, TITLE_TYPE)
    listed = [(row, list(map(wording.text, headings))) for row, headings in report.listed]
    return render(
        request,
        "titles/report.html",
        {"report": report, "listed": listed, "preview": preview, "upload": upload},
    )
