"""Installs the shipped code lists, and tells whether a code is in use."""

import json
import re

from django.db import transaction
from django.db.models import BooleanField, Q
from django.db.models.expressions import RawSQL

from authority.gnd.codes import shipped_rows
from authority.gnd.directory import FIELDS
from authority.gnd.plain.tables import shipped_row_names
from authority.models import (
    CODE_MODELS,
    AuthorityRecord,
    CodeListEntry,
    Level,
    PlainLabel,
    RelationCode,
    ShippedCode,
    TitleRecord,
)
from authority.models.codes import DdcGroup

_HAS_SUBFIELD = """jsonb_path_exists(
    fields::jsonb, 'strict $[*] ? (@[0] == $tag)[1][*] ? (@[0] == $code && @[1] == $value)', %s::jsonb
)"""
# The record types that relation codes of the first release have come to tolerate since.
_LATER_TOLERANCES = {
    ("500", "them"): "s", ("510", "them"): "us", ("511", "them"): "s", ("530", "them"): "s",
    ("500", "verr"): "g", ("510", "verr"): "g", ("510", "bete"): "f", ("510", "mitg"): "g",
    ("530", "obpa"): "bfgs",
}  # fmt: skip
_HEADING_SUBFIELDS = {"heading-source": "b", "capture": "E", "process": "H"}


@transaction.atomic
def add_shipped_codes() -> None:
    """Adds each shipped code once. What an admin has changed or deleted since stays so."""
    installed = set(ShippedCode.objects.values_list("key", flat=True))
    for list_name, model in CODE_MODELS.items():
        rows = {
            f"{list_name} {row.get('tag', '')} {row['code']}": row
            for row in shipped_rows(list_name)
        }
        new = {key: row for key, row in rows.items() if key not in installed}
        model._default_manager.bulk_create(
            [model(**row) for row in new.values()], ignore_conflicts=True
        )
        ShippedCode.objects.bulk_create(
            [ShippedCode(key=key) for key in new], ignore_conflicts=True
        )
    _add_shipped_labels(installed)
    _add_later_tolerances(installed)


def _add_later_tolerances(installed: set[str]) -> None:
    """Adds the tolerated record types of later releases, once, so that an admin's removal holds."""
    for (tag, code), types in _LATER_TOLERANCES.items():
        key = f"tolerance {tag} {code} {types}"
        if key in installed:
            continue
        for entry in RelationCode.objects.filter(tag=tag, code=code):
            known = entry.types + entry.tolerated_types
            entry.tolerated_types += "".join(kind for kind in types if kind not in known)
            entry.save()
        ShippedCode.objects.get_or_create(key=key)


def _add_shipped_labels(installed: set[str]) -> None:
    names = {" ".join(["label", *name.key]): name for name in shipped_row_names()}
    new = {key: name for key, name in names.items() if key not in installed}
    PlainLabel.objects.bulk_create(
        [PlainLabel(**name._asdict()) for name in new.values()], ignore_conflicts=True
    )
    ShippedCode.objects.bulk_create([ShippedCode(key=key) for key in new], ignore_conflicts=True)


def records_using(
    entry: CodeListEntry, limit: int = 5
) -> list[AuthorityRecord] | list[TitleRecord]:
    """Up to `limit` records with this code. It has no index, and may read every record."""
    if isinstance(entry, DdcGroup):
        return []
    if code := _HEADING_SUBFIELDS.get(entry.list_name):
        values = json.dumps({"tag": "5550", "code": code, "value": entry.code})
        titles = TitleRecord.objects.filter(fields__contains=f',"{entry.code}"]').defer("carried")
        return list(
            titles.filter(RawSQL(_HAS_SUBFIELD, [values], output_field=BooleanField()))[:limit]
        )
    if isinstance(entry, Level):
        uses = Q(citation__regex=f'"type":"T.{re.escape(entry.code)}e?"')
    else:
        uses = Q()
        for tag, spec in FIELDS.items():
            for code, subfield in spec.subfields.items():
                in_field = not isinstance(entry, RelationCode) or entry.tag == tag
                if subfield.code_list == entry.list_name and in_field:
                    values = json.dumps({"tag": tag, "code": code, "value": entry.code})
                    uses |= Q(RawSQL(_HAS_SUBFIELD, [values], output_field=BooleanField()))
        # The cheap test comes first, so that few records are parsed.
        uses = Q(fields__contains=f',"{entry.code}"]') & uses
    return list(AuthorityRecord.objects.brief().filter(uses)[:limit])
