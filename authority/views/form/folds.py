"""Which rows of the form are hidden until the user asks for them."""

from itertools import groupby

from authority.gnd.rules import Severity

from .row_views import RowView

_MAX_UNFOLDED_RUN = 8
_SHOWN_OF_RUN = 4


def fold_long_runs(rows: list[RowView], focus: str) -> None:
    """Of many variants or notes with one tag, the first few show."""
    for tag, same in groupby(rows, key=lambda row: row.tag):
        run = list(same)
        if len(tag) == 3 and tag[0] in "467" and len(run) > _MAX_UNFOLDED_RUN:
            stored = [row for row in run[_SHOWN_OF_RUN:] if row.original]
            folded = [row for row in stored if not needs_attention(row, focus)]
            for row in folded:
                row.fold = tag
            run[-1].folded_count = len(folded)


def needs_attention(row: RowView, focus: str) -> bool:
    findings = (placed.finding for placed in row.findings)
    return row.key == focus or any(finding.severity == Severity.ERROR for finding in findings)
