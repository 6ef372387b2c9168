"""The small part of RDF that a record's description needs."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import quote

from ...ontology import NAMESPACE

PREFIXES = {
    "gndo": NAMESPACE,
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}

_NOT_IN_IRI = re.compile(r'[\s\x00-\x1f\x7f<>"{}|^`\\]|%(?![0-9A-Fa-f]{2})')


@dataclass(frozen=True)
class Iri:
    text: str

    @property
    def escaped(self) -> str:
        return _NOT_IN_IRI.sub(lambda match: quote(match[0]), self.text)


class Literal(NamedTuple):
    """A text with its language or its `datatype`, which is a prefixed name such as xsd:date."""

    text: str
    datatype: str = ""
    language: str = ""


class Statement(NamedTuple):
    """A property of a node with its value. `predicate` is a prefixed name."""

    predicate: str
    value: "Iri | Literal | Node"


@dataclass(frozen=True)
class Node:
    """A resource with its statements.

    Without an `iri` it is a blank node. `classes` are prefixed names.
    """

    statements: tuple[Statement, ...]
    iri: Iri | None = None
    classes: tuple[str, ...] = ()

    def by_predicate(self) -> dict[str, list["Iri | Literal | Node"]]:
        values: dict[str, list[Iri | Literal | Node]] = {}
        for predicate, value in dict.fromkeys(self.statements):
            values.setdefault(predicate, []).append(value)
        return values


def gndo(name: str, value: Iri | Literal | Node) -> Statement:
    return Statement(f"gndo:{name}", value)


def literals(name: str, texts: Iterable[str], language: str = "") -> list[Statement]:
    return [gndo(name, Literal(text, language=language)) for text in texts if text]
