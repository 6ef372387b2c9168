"""Tells whether stored findings were made with today's rules and field directory."""

import hashlib

from ..directory import FIELDS, FieldSpec
from .registry import RULES


def rulebook_digest() -> str:
    """Changes with a rule's name or description, and with all that the rules read of a field."""
    rules = sorted((rule.name, rule.description) for rule in RULES)
    fields = [_checked_facts(spec) for spec in FIELDS.values()]
    return hashlib.sha256(repr((rules, fields)).encode()).hexdigest()


def _checked_facts(spec: FieldSpec) -> tuple[object, ...]:
    subfields = [
        (
            subfield.code,
            subfield.repeatable,
            subfield.required,
            subfield.is_name,
            subfield.code_list,
        )
        for subfield in spec.subfields.values()
    ]
    usage = (spec.repeatable, sorted(spec.types), spec.types_binding, spec.editable)
    return (spec.tag, *usage, spec.name_kind, spec.links_to, subfields)
