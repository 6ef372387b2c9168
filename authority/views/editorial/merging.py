"""Merging two records side by side, and deleting one."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from authority.actions.editorial.merging import check_mergeable, delete_record, merge_records
from authority.actions.editorial.relinking import MAX_MOVED_LINKS
from authority.forms.addresses import MergeParameters, VersionParameters
from authority.forms.lookup import LookupParameters
from authority.forms.parameters import whole_number
from authority.gnd.directory import RECORD_TYPES
from authority.gnd.merging import precedence
from authority.lookup.advice.namesakes import likely_duplicates
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import search
from authority.lookup.records.incoming import PAGE_SIZE, links_against_deletion
from authority.lookup.records.loading import load
from authority.models import User
from authority.views.access import Request, cataloguer, record_or_404
from authority.views.refusals import showing_refusals

from .merge_table import MergeTable


def _redirecting_user(request: Request) -> User:
    if not cataloguer(request).may_redirect:
        raise PermissionDenied
    return request.user


def choose_duplicate(request: Request, number: str) -> HttpResponse:
    _redirecting_user(request)
    row, query = record_or_404(number), LookupParameters.read(request.GET)["q"].strip()
    types = (
        RECORD_TYPES
        if row.type == "s"
        else tuple("bfgs")
        if row.type in "bfg"
        else (row.type.replace("n", "p"), "s")
    )
    hits = search(query, Scope(types)) if query else likely_duplicates(load(row), row.id)
    return render(
        request,
        "editorial/choose_duplicate.html",
        {"row": row, "query": query, "hits": [hit for hit in hits if hit.record != row]},
    )


def merge(request: Request, number: str, other: str) -> HttpResponse:
    """Compares two records, and merges them on a POST. The GND's rules propose the winner."""
    user = _redirecting_user(request)
    rows = [record_or_404(number), record_or_404(other)]
    first_wins, reason = precedence(*(row.as_saved() for row in rows))
    first, second = rows
    by_rule = first if first_wins else second
    posted = MergeParameters.read(request.POST)
    named = posted["winner"] or MergeParameters.read(request.GET)["winner"] or by_rule.number
    winner, loser = (first, second) if named == first.number else (second, first)
    moved = [whole_number(text, -1, 10**6) for text in posted["moved"]]
    is_possible = False
    with showing_refusals(request):
        check_mergeable(winner, loser, user)
        is_possible = True
        if request.method == "POST":
            merge_records(
                winner,
                loser,
                versions=(posted["version"], posted["loser_version"]),
                moved=moved,
                by=user,
            )
            messages.success(
                request,
                _("“%(loser)s” was merged into this record. Its history can undo that.")
                % {"loser": loser},
            )
            return redirect(winner)
    context = {
        "winner": winner,
        "loser": loser,
        "reason": reason,
        "is_by_rule": winner == by_rule,
        "by_rule": by_rule,
        "is_possible": is_possible,
        "table": MergeTable(
            user, load(winner), load(loser), moved if request.method == "POST" else None
        ),
        "incoming": loser.incoming.values("record_id")[: MAX_MOVED_LINKS + 1].count(),
    }
    return render(request, "editorial/merge.html", context)


def delete(request: Request, number: str) -> HttpResponse:
    user, row = _redirecting_user(request), record_or_404(number)
    links = links_against_deletion(row)
    if request.method == "POST" and not links:
        with showing_refusals(request):
            delete_record(row, version=VersionParameters.read(request.POST)["version"], by=user)
            return redirect(row)
    # Without the fields, several links from one record would read alike.
    shown = links if user.shows_tags else list({link.source: link for link in links}.values())
    context = {"row": row, "links": shown, "has_more": len(links) >= PAGE_SIZE}
    return render(request, "editorial/delete.html", context)
