"""Tells the user why an action was refused, on pages that have no form to show it in."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.utils.translation import gettext as _

from authority.actions.editing.reviewing import RefusedError
from authority.actions.guards import ConflictError, NotPossibleError
from authority.gnd.rules import Severity
from authority.translation import translated

from .access import Request


@contextmanager
def showing_refusals(request: Request) -> Iterator[None]:
    """Shows a refused action as an error message, and continues after the `with`."""
    try:
        yield
    except NotPossibleError as error:
        messages.error(request, translated(error.message))
    except ConflictError:
        messages.error(request, _("The record was changed meanwhile. Look at it again."))
    except RefusedError as refusal:
        for finding in [f for f in refusal.review.findings if f.severity == Severity.ERROR][:3]:
            messages.error(request, f"{finding.tag}: {translated(finding.message)}")
