"""Which rows of the form are hidden until the user asks for them."""

from itertools import groupby

from authority.gnd.rules import Severity

from .row_views import RowView

_MAX_UNFOLDED_RUN = 8
_SHOWN_OF_RUN = 4


def fold_long_runs(views: list[RowView], focus: str) -> None:
    """Hides all but the first few of many variants or notes with one tag."""
    for tag, same in groupby(views, key=lambda view: view.row.tag):
        run = list(same)
        if len(tag) == 3 and tag[0] in "467" and len(run) > _MAX_UNFOLDED_RUN:
            stored = [view for view in run[_SHOWN_OF_RUN:] if view.row.original]
            folded = [view for view in stored if not needs_attention(view, focus)]
            for view in folded:
                view.fold = tag
            run[-1].folded_count = len(folded)


def needs_attention(view: RowView, focus: str) -> bool:
    findings = (placed.finding for placed in view.findings)
    return view.row.key == focus or any(finding.severity == Severity.ERROR for finding in findings)
