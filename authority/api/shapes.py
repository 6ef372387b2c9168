"""Records as the API's JSON, and back."""

from typing import Any

from authority.gnd.directory import FIELDS
from authority.gnd.formats.base import composed
from authority.gnd.headings import cited_name, heading_with_dates, variant_names
from authority.gnd.identifiers import link_to
from authority.gnd.record import Field, Record
from authority.gnd.rules import Finding
from authority.lookup.records.hits import Hit
from authority.models import AuthorityRecord
from authority.translation import translated


def fields_json(record: Record) -> list[dict[str, Any]]:
    return [
        {
            "tag": field.tag,
            "subfields": [{"code": code, "value": value} for code, value in field.subfields],
            **(
                {"link": {"id": field.link.number, "name": heading_with_dates(field.link.name)}}
                if field.link
                else {}
            ),
        }
        for field in record.fields
    ]


def record_from(data: Any) -> Record:
    """Raises KeyError or TypeError for anything but the shape of `fields_json` under "fields"."""
    return Record.of(
        Field(
            _text(field["tag"]),
            tuple((_text(item["code"]), _text(item["value"], "")) for item in field["subfields"]),
            link_to(_text(field["link"]["id"])) if "link" in field else None,
        )
        for field in data["fields"]
    )


def _text(value: object, least: str = " ") -> str:
    if not isinstance(value, str) or len(value) < len(least):
        raise TypeError(value)
    return composed(value.replace("\0", "\ufffd").encode(errors="replace").decode())


def brief_json(row: AuthorityRecord) -> dict[str, Any]:
    return {
        "id": row.number,
        "gnd_id": row.gnd_id or None,
        "type": row.type,
        "heading": row.heading,
        "dates": row.dates,
    }


def record_json(row: AuthorityRecord, record: Record) -> dict[str, Any]:
    relations = (
        field
        for field in record.fields
        if field.tag[0] == "5" and field.tag in FIELDS and FIELDS[field.tag].links_to
    )
    return brief_json(row) | {
        "idn": row.idn or None,
        "change_code": row.change_code or None,
        "variants": variant_names(record),
        "relations": [
            {
                "tag": f.tag,
                "code": f.get("4"),
                "id": f.link.number if f.link else None,
                "name": heading_with_dates(cited_name(f)),
            }
            for f in relations
        ],
        "fields": fields_json(record),
    }


def hit_json(hit: Hit) -> dict[str, Any]:
    return brief_json(hit.record) | {"matched": hit.matched}


def finding_json(finding: Finding) -> dict[str, Any]:
    return {
        "tag": finding.tag,
        "subfield": finding.subfield or None,
        "severity": finding.severity,
        "rule": finding.rule,
        "message": translated(finding.message),
    }
