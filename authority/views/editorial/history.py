"""A record's versions, and the batches that can be undone."""

from collections.abc import Callable

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from authority.actions.editorial.restoring import restore_version, undo_batch
from authority.forms.addresses import PageParameters, VersionParameters
from authority.gnd.record import Record
from authority.gnd.record_json import record_from_json
from authority.gnd.rules.registry import LABELS
from authority.lookup.records.versions import version_of
from authority.models import AuthorityRecord, Batch, TitleRecord, User
from authority.views.access import Request, cataloguer, record_or_404
from authority.views.record.comparing import Side, compare_in
from authority.views.record.wording import Wording
from authority.views.refusals import refusal_text, showing_refusals

from .worklist_layout import rule_title


def history_page(
    request: Request,
    row: AuthorityRecord | TitleRecord,
    *,
    may_restore: bool,
    visible: Callable[[Record], Record] = lambda record: record,
) -> HttpResponse:
    """Lists the versions of an authority record or a title, newest first, with their changes."""
    page = Paginator(range(row.version, 0, -1), 20).get_page(
        PageParameters.read(request.GET)["page"]
    )
    revisions = {
        r.version: r for r in row.revisions.filter(version__in=list(page)).select_related("by")
    }
    record, versions = version_of(row, page[0]) or Record(()), []
    wording = Wording.of(request.user, row.type if isinstance(row, AuthorityRecord) else "")
    for version in page:
        revision = revisions.get(version)
        earlier = (
            record_from_json(revision.earlier_fields)
            if revision and revision.earlier_fields
            else Record(())
        )
        versions.append(
            {
                "number": version,
                "revision": revision,
                "comparison": compare_in(
                    wording, Side(_("Before"), visible(earlier)), Side(_("After"), visible(record))
                ),
            }
        )
        record = earlier
    return render(
        request,
        "editorial/history.html",
        {"row": row, "page": page, "versions": versions, "may_restore": may_restore},
    )


def restore_posted_version(
    request: Request, row: AuthorityRecord | TitleRecord, restore: Callable[..., None]
) -> HttpResponse:
    posted = VersionParameters.read(request.POST)
    wanted, version = posted["wanted"], posted["version"]
    with showing_refusals(request):
        restore(row, wanted, version=version, by=cataloguer(request))
        messages.success(request, _("Version %(number)s is restored.") % {"number": wanted})
        return redirect(row)
    return redirect(request.path)


def history(request: Request, number: str) -> HttpResponse:
    row, user = record_or_404(number), request.user
    if request.method == "POST":
        return restore_posted_version(request, row, restore_version)
    return history_page(
        request, row, may_restore=user.may_catalogue and not user.rights.record_lock(row.level)
    )


def _subject(batch: Batch, user: User) -> str:
    """What the batch was about. For a clean-up: its rule, and the tag and code it was limited to."""
    rule, _blank, limits = batch.subject.partition(" ")
    if batch.kind != Batch.Kind.CLEAN_UP or rule not in LABELS:
        return batch.subject
    title = rule_title(rule, shows_tags=user.shows_tags)
    return f"{title} {limits}" if limits and user.shows_tags else title


def batch_list(request: Request) -> HttpResponse:
    cataloguer(request)
    page = Paginator(Batch.objects.select_related("by").order_by("-id"), 50).get_page(
        PageParameters.read(request.GET)["page"]
    )
    sizes = dict(
        Batch.objects.filter(id__in=[b.id for b in page])
        .annotate(size=Count("revisions__record", distinct=True))
        .values_list("id", "size")
    )
    return render(
        request,
        "editorial/batches.html",
        {
            "page": page,
            "batches": [(batch, _subject(batch, request.user), sizes[batch.id]) for batch in page],
        },
    )


@require_POST
def undo(request: Request, batch_id: int) -> HttpResponse:
    user = cataloguer(request)
    batch = get_object_or_404(Batch, id=batch_id)
    with showing_refusals(request):
        left = undo_batch(batch, by=user)
        for row, reason in left[:5]:
            messages.warning(request, f"{row} ({row.number}): {refusal_text(user, reason)}")
        if left:
            messages.warning(
                request, _("Changes that could not be undone: %(count)s.") % {"count": len(left)}
            )
        else:
            messages.success(
                request, _("Undone: %(name)s") % {"name": _subject(batch, request.user)}
            )
    return redirect("batches")
