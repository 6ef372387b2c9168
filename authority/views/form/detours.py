"""Creating a missing target from F3, and coming back to the form with it linked."""

from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

from django.core.exceptions import ValidationError
from django.http import Http404, QueryDict
from django.urls import reverse

from authority.actions.editing.parking import park_form
from authority.forms.addresses import DetourParameters, EditorParameters
from authority.forms.field_form import FieldForm, replace_nul
from authority.forms.parameters import whole_number
from authority.forms.text_form import TextForm
from authority.gnd.directory import RECORD_TYPES
from authority.gnd.formats.pica.names import split_person
from authority.gnd.identifiers import parse_number
from authority.gnd.other_numbers import is_only_a_number
from authority.gnd.record import HEADING_TAGS, Field
from authority.lookup.names.pasted import pasted_name
from authority.lookup.records.numbers import find_record
from authority.models import AuthorityRecord, ParkedForm, TitleRecord
from authority.views.access import Request


class Resumed(NamedTuple):
    data: QueryDict
    row: str
    target: AuthorityRecord | None

    def link_into(self, form: FieldForm | TextForm) -> str:
        """Gives the row, or in text mode the line, to go on in."""
        if self.target and isinstance(form, FieldForm):
            form.link({self.row: self.target.number})
        elif self.target and isinstance(form, TextForm):
            form.change_line(whole_number(self.row, 0, 10**6), link=self.target.link)
        return self.row


def park_for_new_target(request: Request) -> str:
    """Parks the posted form, and gives the address of the form for its target."""
    record_type = request.POST.get("target-type", "")
    if record_type not in RECORD_TYPES:
        raise Http404
    parked = _park(request, replace_nul(request.POST.get("target-row", "")))
    name = request.POST.get("target-name", "")[:500]
    return f"{reverse('new', args=[record_type])}?{urlencode({'for': parked.id, 'name': name})}"


def park_for_reload(request: Request) -> str:
    """Parks the posted form, and gives the address that opens it again as a whole page."""
    return _resume_url(_park(request, ""), "")


def _park(request: Request, row: str) -> ParkedForm:
    query = request.GET.copy()
    for name in ("resume", "link", "draft"):
        query.pop(name, None)
    path = f"{request.path}?{query.urlencode()}"
    return park_form(by=request.user, path=path, data=request.POST.urlencode(), row=row)


def _resume_url(parked: ParkedForm, link: str) -> str:
    separator = "&" if urlsplit(parked.path).query else ""
    return parked.path + separator + urlencode({"resume": parked.id, "link": link})


def proposed_heading(request: Request, record_type: str) -> list[Field]:
    name = " ".join(pasted_name(EditorParameters.read(request.GET)["name"]).split())
    if not name or parse_number(name) or is_only_a_number(name):
        return []
    return [
        Field(
            HEADING_TAGS[record_type], split_person(name) if record_type == "p" else (("a", name),)
        )
    ]


def return_url(request: Request, created: AuthorityRecord | TitleRecord | None) -> str | None:
    parked = _parked(request, "for")
    return _resume_url(parked, created.number if created else "") if parked else None


def resumed(request: Request) -> Resumed | None:
    parked = _parked(request, "resume")
    if parked is None or urlsplit(parked.path).path != request.path:
        return None
    target = find_record(DetourParameters.read(request.GET)["link"])
    return Resumed(QueryDict(parked.data), parked.row, target)


def _parked(request: Request, parameter: str) -> ParkedForm | None:
    if not request.GET:
        return None
    parked_id = DetourParameters.read(request.GET)[parameter]
    if not parked_id:
        return None
    try:
        return ParkedForm.objects.filter(id=parked_id, user=request.user).first()
    except ValidationError:
        return None
