"""The fixes that several rules offer."""

from ..messages import _
from ..record import Field
from .finding import Fix


def remove_field(field: Field) -> Fix:
    return Fix(_("Remove field %(tag)s", tag=field.tag), None)


def remove_subfield(field: Field, position: int) -> Fix:
    code, _value = field.subfields[position]
    rest = field.without_position(position)
    return Fix(
        _("Remove $%(code)s", code=code),
        rest if rest.subfields or rest.link else None,
    )


def change_value(field: Field, position: int, value: str) -> Fix:
    return Fix(_("Change to “%(value)s”", value=value), field.with_value(position, value))


def remove_value(field: Field, position: int) -> Fix:
    """The fix that removes one code of several."""
    _code, value = field.subfields[position]
    return Fix(_("Remove “%(value)s”", value=value), field.without_position(position))


def add_field(field: Field, shown: str) -> Fix:
    return Fix(_("Add %(field)s", field=shown), field)
