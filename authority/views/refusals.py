"""Tells the user why an action was refused, on pages that have no form to show it in."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.utils.translation import get_language, gettext

from authority.actions.editing.reviewing import RefusedError
from authority.actions.guards import ConflictError, NotPossibleError
from authority.gnd.directory import FIELDS
from authority.gnd.messages import Message, _
from authority.gnd.plain.wording import PlainWording
from authority.gnd.rules import Severity
from authority.models import User, current_code_lists, current_row_kinds
from authority.translation import translated

from .access import Request


@contextmanager
def showing_refusals(request: Request) -> Iterator[None]:
    """Shows a refused action as an error message, and continues after the `with`."""
    try:
        yield
    except NotPossibleError as error:
        messages.error(request, refusal_text(request.user, error.message))
    except ConflictError:
        messages.error(request, gettext("The record was changed meanwhile. Look at it again."))
    except RefusedError as refusal:
        for finding in [f for f in refusal.review.findings if f.severity == Severity.ERROR][:3]:
            reason = _("%(tag)s: %(reason)s", tag=finding.tag, reason=finding.message)
            messages.error(request, refusal_text(request.user, reason))


def refusal_text(user: User, message: Message) -> str:
    """Translates the message. With plain labels, a field's tag is replaced by its label."""
    tag = str(dict(message.parameters).get("tag", ""))
    if user.shows_tags or tag not in FIELDS:
        return translated(message)
    kinds = current_row_kinds(current_code_lists(), "p")
    return PlainWording(kinds, gettext, get_language() or "en").text(message, tag)
