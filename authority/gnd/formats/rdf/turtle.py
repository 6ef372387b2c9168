"""Writes Turtle."""

import json

from ...record import Record
from ..base import WriteOptions
from .description import describe
from .nodes import PREFIXES, Iri, Literal, Node

START = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in PREFIXES.items()) + "\n"


def write_turtle(record: Record, options: WriteOptions) -> str:
    node = describe(record, options)
    subject = _term(node.iri) if node.iri else "[]"
    lines = [f"{subject} a {', '.join(node.classes)}", *_predicates(node, ",\n    ")]
    return " ;\n  ".join(lines) + " .\n"


def _predicates(node: Node, separator: str) -> list[str]:
    return [
        f"{predicate} {separator.join(map(_term, values))}"
        for predicate, values in node.by_predicate().items()
    ]


def _term(value: Iri | Literal | Node) -> str:
    if isinstance(value, Iri):
        return f"<{value.escaped}>"
    if isinstance(value, Node):
        return f"[ {' ; '.join(_predicates(value, ', '))} ]"
    quoted = json.dumps(value.text, ensure_ascii=False)  # Turtle has all of JSON's escapes.
    if value.datatype:
        return f"{quoted}^^{value.datatype}"
    return f"{quoted}@{value.language}" if value.language else quoted
