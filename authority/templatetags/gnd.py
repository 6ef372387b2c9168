import json

from django import template

from authority.gnd.headings import heading_with_dates
from authority.gnd.identifiers import shown_number
from authority.gnd.messages import Label, Message
from authority.gnd.record import Link
from authority.translation import translated

register = template.Library()


@register.filter
def text(value: Message | Label | None) -> str:
    return translated(value) if value else ""


@register.filter
def link_data(link: Link) -> str:
    """What the form needs to link a record without asking the server again."""
    parts = link.name.parts if link.name else ()
    return json.dumps(
        {
            "number": link.number,
            "shown": shown_number(link),
            "text": heading_with_dates(link.name),
            "parts": parts,
        },
        ensure_ascii=False,
    )
