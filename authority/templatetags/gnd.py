from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from authority.gnd.headings import heading_with_dates
from authority.gnd.identifiers import shown_number
from authority.gnd.messages import Label, Message
from authority.gnd.record import Link
from authority.gnd.record_json import dumps
from authority.lookup.records.hits import Hit
from authority.translation import translated

register = template.Library()


@register.filter
def text(value: Message | Label | None) -> str:
    return translated(value) if value else ""


def link_values(link: Link) -> dict[str, object]:
    """What the form needs to link a record without asking the server again."""
    return {
        "number": link.number,
        "shown": shown_number(link),
        "text": heading_with_dates(link.name),
        "parts": link.name.parts if link.name else (),
    }


@register.filter
def link_data(link: Link) -> str:
    return dumps(link_values(link))


@register.filter
def hit_row(hit: Hit) -> SafeString:
    """In Python, since a template takes longer for twenty hits than the search does."""
    row = hit.record
    names = f'<bdi class="heading">{escape(row.heading or row.number)}</bdi>'
    if hit.is_variant:
        variant = f'<bdi class="variant">{escape(hit.matched)}</bdi>'
        names = f'{variant} <span class="arrow">→</span> {names}'
    details = " · ".join([*(_labelled(*item) for item in hit.history), *hit.details])
    if hit.use:
        details = _("Hinweissatz, use:") + " " + " + ".join(hit.use)
    notes = {
        "dates": row.dates,
        "flag": row.change_code and f"010 {row.change_code}",
        "details": details,
    }
    names += "".join(
        f' <span class="{kind}">{escape(note)}</span>' for kind, note in notes.items() if note
    )
    return mark_safe(
        '<span class="type'
        f' type-{escape(row.type)}">{escape(row.link.type_code or row.type)}</span> <span'
        f' class="names">{names}</span> <span class="number">{escape(row.number)}</span>'
    )


@register.filter
def hit_options(hits: list[Hit]) -> SafeString:
    return mark_safe(
        "".join(
            f'<div class="hit" role="option" id="hit-{number}"'
            f' data-link="{escape(link_data(hit.record.link))}"'
            + (f' data-use="{escape(hit.use[0])}"' if hit.use else "")
            + f">{hit_row(hit)}</div>"
            for number, hit in enumerate(hits, start=1)
        )
    )


def _labelled(code: str, value: str) -> str:
    labels = {"vorg": _("before:"), "nach": _("after:"), "nazw": _("for a time:")}
    return f"{labels[code]} {value}" if code in labels else value
