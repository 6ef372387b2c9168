"""F3 and the $4 picker in text mode, which work on the line that the cursor is in."""

from django.http import JsonResponse
from django.views.decorators.http import require_POST

from authority.forms.addresses import TextLineParameters
from authority.forms.text_form import TextForm
from authority.gnd.directory import FIELDS
from authority.gnd.headings import cited_name, heading_text
from authority.lookup.records.numbers import find_record
from authority.views.access import Request, cataloguer


@require_POST
def text_line(request: Request) -> JsonResponse:
    """Tells what the line is, after putting in the posted `link` or `code` if there is one."""
    cataloguer(request)
    form = TextForm.from_post(request.POST)
    posted = TextLineParameters.read(request.POST)
    number, target = posted["line"], find_record(posted["link"])
    form.change_line(number, link=target.link if target else None, code=posted["code"])
    field, record = form.line_field(number), form.readable_part()
    spec = FIELDS.get(field.tag) if field else None
    if field is None or spec is None:
        return JsonResponse({})
    return JsonResponse(
        {
            "tag": field.tag,
            "text": form.text.split("\n")[number - 1],
            "linksTo": spec.links_to,
            "query": heading_text(cited_name(field)),
            "takesCode": "4" in spec.subfields,
            "code": field.get("4"),
            "type": record.type,
            "entities": record.entity_codes,
        }
    )
