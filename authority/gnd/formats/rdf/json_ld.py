"""Writes JSON-LD, with a context of its own so that reading it needs no network."""

import json

from ...record import Record
from ..base import WriteOptions
from .description import describe
from .nodes import PREFIXES, Iri, Literal, Node

START = f'{{"@context": {json.dumps(PREFIXES)},\n"@graph": [\n'
END = "\n]}\n"


def write_json_ld(record: Record, options: WriteOptions) -> str:
    return json.dumps(_json(describe(record, options)), ensure_ascii=False)


def _json(value: Iri | Literal | Node) -> object:
    """The value as JSON-LD. Every property has a list, however many values it has."""
    if isinstance(value, Iri):
        return {"@id": value.escaped}
    if isinstance(value, Node):
        head = {"@id": value.iri.escaped, "@type": value.classes} if value.iri else {}
        grouped = value.by_predicate()
        return head | {predicate: list(map(_json, grouped[predicate])) for predicate in grouped}
    if value.datatype:
        return {"@value": value.text, "@type": value.datatype}
    return {"@value": value.text, "@language": value.language} if value.language else value.text
