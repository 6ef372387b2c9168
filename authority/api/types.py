"""The types of the reconciliation service, which are the classes of the GND ontology."""

import re
from typing import NamedTuple

from authority.gnd.codes import CodeLists
from authority.gnd.directory import TYPE_LABELS
from authority.gnd.ontology import SUBCLASSES, TYPE_IDS
from authority.lookup.names.scope import Scope
from authority.translation import translated

_NAMESPACE = re.compile(r"^(?:https?://d-nb\.info/standards/elementset/gnd#|gndo?:)")


class RecordClass(NamedTuple):
    types: str
    entity_code: str = ""


CLASSES = {
    **{name: RecordClass(kind) for kind, name in TYPE_IDS.items()},
    "AuthorityResource": RecordClass("".join(TYPE_IDS)),
    "DifferentiatedPerson": RecordClass("p"),
    # Such a name is no longer linked, so it is never a candidate.
    "UndifferentiatedPerson": RecordClass(""),
    **{
        name: RecordClass(kind, entity_code)
        for kind, names in SUBCLASSES.items()
        for entity_code, name in names.items()
    },
}


def local_name(name: object) -> str:
    """ "Person" for that class's URI, for "gndo:Person", and for an object with one as its id."""
    return _NAMESPACE.sub("", str(name.get("id") if isinstance(name, dict) else name))


def class_names(types: object) -> list[str]:
    """The protocol allows one type, a list of them, or none."""
    return [local_name(name) for name in (types if isinstance(types, list) else [types]) if name]


def scopes_of(types: object) -> list[Scope]:
    """The scopes that together hold the records of these classes. An unknown class has none."""
    names = class_names(types) or ["AuthorityResource"]
    classes = [CLASSES[name] for name in dict.fromkeys(names) if name in CLASSES]
    whole = "".join(found.types for found in classes if not found.entity_code)
    scopes = [Scope(tuple(kind for kind in TYPE_IDS if kind in whole))] if whole else []
    return scopes + [
        Scope((found.types,), entity_code=found.entity_code)
        for found in classes
        if found.entity_code and found.types not in whole
    ]


def scope_of(types: object) -> Scope:
    """The record types that these classes belong to."""
    wanted = {kind for scope in scopes_of(types) for kind in scope.types}
    return Scope(tuple(kind for kind in TYPE_IDS if kind in wanted))


def type_json(record_type: str) -> dict[str, str]:
    kind = record_type.replace("n", "p")
    return {"id": TYPE_IDS[kind], "name": translated(TYPE_LABELS[kind])}


def every_type_json(lists: CodeLists) -> list[dict[str, str]]:
    def label(name: str, found: RecordClass) -> str:
        if name in TYPE_IDS.values():
            return translated(TYPE_LABELS[found.types])
        entity = lists.get("entity", found.entity_code)
        return translated(entity.label) if entity else name

    return [
        {"id": name, "name": label(name, found)} for name, found in CLASSES.items() if found.types
    ]
