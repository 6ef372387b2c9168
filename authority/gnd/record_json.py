"""The stored form of a record. Released databases hold it, so it may only ever be extended.

A field is `[tag, [[code, value], …]]`, with a third element, an object, where it has a link
or MARC indicators, wording or order of its own.
"""

from typing import Any

import orjson

from .record import Field, Link, Name, Record, Subfields

_NO_EXTRAS = (None, "", (), ())


def dumps(data: object) -> str:
    return orjson.dumps(data).decode()


def record_to_json(record: Record) -> str:
    return dumps([f[:2] if f[2:] == _NO_EXTRAS else field_to_json(f) for f in record.fields])


def record_from_json(text: str) -> Record:
    """For text that `record_to_json` wrote. Unlike `field_from_json`, it trusts the types."""
    fields = [
        Field(data[0], tuple(map(tuple, data[1]))) if len(data) == 2 else field_from_json(data)
        for data in orjson.loads(text)
    ]
    return Record(tuple(fields))


def field_to_json(field: Field) -> list[Any]:
    if field[2:] == _NO_EXTRAS:
        return [field.tag, field.subfields]
    extras: dict[str, Any] = {}
    if field.link and (link := link_to_json(field.link)):
        extras["link"] = link
    if field.indicators:
        extras["indicators"] = field.indicators
    if field.wording:
        extras["wording"] = field.wording
    if field.order:
        extras["order"] = field.order
    return [field.tag, field.subfields, extras]


def field_from_json(data: list[Any]) -> Field:
    if len(data) == 2:
        tag, subfields = data
        return Field(_text(tag), _subfields(subfields))
    tag, subfields, extras = data
    return Field(
        _text(tag),
        _subfields(subfields),
        link_from_json(extras["link"]) if "link" in extras else None,
        _text(extras.get("indicators", "")),
        _subfields(extras.get("wording", ())),
        tuple(map(int, extras.get("order", ()))),
    )


def link_to_json(link: Link) -> dict[str, Any]:
    data: dict[str, Any] = {}
    if link.idn:
        data["idn"] = link.idn
    if link.gnd_id:
        data["gnd"] = link.gnd_id
    if link.name:
        data["name"] = _name_to_json(link.name)
    if link.type_code:
        data["type"] = link.type_code
    if link.entity_codes:
        data["entity"] = link.entity_codes
    return data


def link_from_json(data: dict[str, Any]) -> Link:
    return Link(
        _text(data.get("idn", "")),
        _text(data.get("gnd", "")),
        _name_from_json(data.get("name")),
        _text(data.get("type", "")),
        tuple(map(_text, data.get("entity", ()))),
    )


def _name_to_json(name: Name) -> dict[str, Any]:
    data: dict[str, Any] = {"kind": name.kind}
    if name.parts:
        data["parts"] = name.parts
    if name.dates:
        data["dates"] = name.dates
    if name.creator:
        data["creator"] = _name_to_json(name.creator)
    return data


def _name_from_json(data: dict[str, Any] | None) -> Name | None:
    if data is None:
        return None
    return Name(
        _text(data["kind"]),
        _subfields(data.get("parts", ())),
        _text(data.get("dates", "")),
        _name_from_json(data.get("creator")),
    )


def _subfields(data: Any) -> Subfields:
    subfields = tuple([(code, value) for code, value in data if type(code) is type(value) is str])
    if len(subfields) != len(data):
        raise TypeError(f"expected pairs of text, got {data!r}")
    return subfields


def _text(value: object) -> str:
    # The form posts fields back in this shape, so the types are not to be trusted.
    if not isinstance(value, str):
        raise TypeError(f"expected text, got {value!r}")
    return value
