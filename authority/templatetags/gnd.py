from html import escape

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from authority.gnd.directory import TYPE_LABELS
from authority.gnd.headings import heading_with_dates
from authority.gnd.identifiers import shown_number
from authority.gnd.messages import Label, Message
from authority.gnd.record import Link
from authority.gnd.record_json import dumps
from authority.lookup.records.hits import Hit
from authority.models import AuthorityRecord
from authority.translation import translated
from authority.views.record.comparing import Piece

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
def marked(pieces: list[Piece]) -> SafeString:
    """In Python, since a template would put blanks between the pieces."""
    return format_html_join(
        "",
        "{}",
        ([format_html("<mark>{}</mark>", p.text) if p.is_marked else p.text] for p in pieces),
    )


@register.filter
def type_badge(row: AuthorityRecord, shows_tags: bool = True) -> SafeString:
    """The record type as a code (Tp3), or as a word. Built by hand, as a part of `hit_row`."""
    if shows_tags:
        classes, label = f"type type-{row.type}", row.link.type_code or row.type
    else:
        classes = f"type plain type-{row.type}"
        label = "Hinweissatz" if row.is_reference else translated(TYPE_LABELS[row.type])
    return mark_safe(f'<span class="{escape(classes)}">{escape(label)}</span>')


@register.filter
def change_flag(code: str, shows_tags: bool) -> str:
    if shows_tags:
        return f"010 {code}"
    if code in ("d", "zd"):
        return _("to be deleted")
    return _("redirected") if code in ("u", "zu") else _("split")


@register.filter
def hit_row(hit: Hit, shows_tags: bool = True) -> SafeString:
    """A hit's HTML. Twenty take 0.2 ms this way and 1.2 ms in a template, on each keystroke."""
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
        "flag": row.change_code and change_flag(row.change_code, shows_tags),
        "flag weak": _("similar") if hit.is_weak else "",
        "details": details,
    }
    names += "".join(
        f' <span class="{kind}">{escape(note)}</span>' for kind, note in notes.items() if note
    )
    return mark_safe(
        f'{type_badge(row, shows_tags)} <span class="names">{names}</span>'
        f' <span class="number">{escape(row.number)}</span>'
    )


@register.filter
def hit_options(hits: list[Hit], shows_tags: bool = True) -> SafeString:
    return mark_safe(
        "".join(
            f'<div class="hit" role="option" id="hit-{number}"'
            f' data-link="{escape(link_data(hit.record.link))}"'
            + (f' data-use="{escape(hit.use[0])}"' if hit.use else "")
            + f">{hit_row(hit, shows_tags)}</div>"
            for number, hit in enumerate(hits, start=1)
        )
    )


def _labelled(code: str, value: str) -> str:
    labels = {"vorg": _("before:"), "nach": _("after:"), "nazw": _("for a time:")}
    return f"{labels[code]} {value}" if code in labels else value
