"""The links to a record, named as its own page reads them: "Place of birth of"."""

from typing import NamedTuple

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from authority.forms.addresses import IncomingParameters
from authority.gnd.messages import Label
from authority.lookup.records.incoming import Group, incoming_page
from authority.models import RelationCode
from authority.translation import translated
from authority.views.access import Request, record_or_404

from .wording import field_label


class LabelledGroup(NamedTuple):
    label: str
    group: Group


def with_inverse_labels(groups: list[Group]) -> list[LabelledGroup]:
    entries = RelationCode.objects.filter(code__in={group.code for group in groups})
    by_key = {(entry.tag, entry.code): entry for entry in entries}
    return [
        LabelledGroup(_inverse_label(group, by_key.get((group.tag, group.code))), group)
        for group in groups
    ]


def _inverse_label(group: Group, entry: RelationCode | None) -> str:
    """What the linked record calls the relation: the code's inverse label, or a general phrase."""
    if entry and entry.inverse_de:
        return translated(Label(entry.inverse_de, entry.inverse_en))
    without_code = {
        "260": _("To be used instead of"),
        "380": _("Form of the works"),
        "382": _("In the scoring of"),
        "384": _("Key of"),
        "682": _("Redirected here from"),
        "689": _("Split from"),
    }
    if group.tag in without_code:
        return without_code[group.tag]
    label = translated(Label(entry.label_de, entry.label_en)) if entry else group.code
    return _("Named as “%(label)s” by") % {"label": label or field_label(group.tag)}


def record_incoming(request: Request, number: str) -> HttpResponse:
    row = record_or_404(number)
    asked = IncomingParameters.read(request.GET)
    [shown] = with_inverse_labels([incoming_page(row, asked["tag"], asked["code"], asked["after"])])
    template = "record/incoming_rows.html" if request.htmx else "record/incoming.html"
    return render(request, template, {"row": row, **shown._asdict()})
