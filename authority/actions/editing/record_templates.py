"""Keeps, shares and deletes the templates for new records."""

from collections.abc import Iterable

from django.core.exceptions import PermissionDenied

from authority.actions.guards import NotPossibleError, require_cataloguer
from authority.gnd.messages import _
from authority.gnd.plain.tables import RowKey
from authority.gnd.record import Record
from authority.gnd.record_json import record_to_json
from authority.gnd.system_fields import copy_as_new
from authority.models import RecordTemplate, User


def keep_template(
    record: Record,
    *,
    name: str,
    by: User,
    is_shared: bool = False,
    keeps_names: bool = False,
    empty_rows: Iterable[RowKey] = (),
) -> RecordTemplate:
    """Replaces the user's own template of this type and name. It need not be a valid record."""
    require_cataloguer(by)
    if not record.type:
        raise NotPossibleError(_("A template needs a record type."))
    copied = copy_as_new(record, by.level)
    kept = Record.of(
        field for field in copied.fields if keeps_names or not _is_individual(field.tag)
    )
    template, _is_new = RecordTemplate.objects.update_or_create(
        owner=by,
        type=copied.type,
        name=name,
        defaults={
            "is_shared": is_shared,
            "fields": record_to_json(kept),
            "empty_rows": [{"tag": key.tag, "code": key.code} for key in dict.fromkeys(empty_rows)],
        },
    )
    return template


def _is_individual(tag: str) -> bool:
    """Whether the field is a name or a date, which are seldom the same in the next record."""
    return tag[0] in "147" or tag == "548"


def share_template(template: RecordTemplate, *, is_shared: bool, by: User) -> None:
    require_cataloguer(by)
    if template.owner_id != by.id:
        raise PermissionDenied
    template.is_shared = is_shared
    template.save(update_fields=["is_shared"])


def delete_template(template: RecordTemplate, *, by: User) -> None:
    require_cataloguer(by)
    if not template.may_be_changed_by(by):
        raise PermissionDenied
    template.delete()
