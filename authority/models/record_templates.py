from django.conf import settings
from django.db import models
from django.urls import reverse

from authority.gnd.directory import TYPE_LABELS
from authority.gnd.messages import Label
from authority.gnd.plain.tables import RowKey
from authority.gnd.record import Record
from authority.gnd.record_json import record_from_json

from .users import User


class TemplateQuerySet(models.QuerySet["RecordTemplate"]):
    def usable_by(self, user: User) -> "TemplateQuerySet":
        """Their own, and the shared ones of the record types that they may create."""
        shared = models.Q(is_shared=True)
        if not user.may_create_subjects and not user.is_admin:
            shared &= ~models.Q(type="s")
        return self.filter(models.Q(owner=user) | shared).order_by("name", "id")


class RecordTemplate(models.Model):
    """Fields that a new record's form can open with. A shared template outlives its owner's account."""

    name = models.CharField(max_length=100)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    is_shared = models.BooleanField(default=False)
    type = models.CharField(max_length=1)
    fields = models.TextField(help_text="The record, as JSON.")
    empty_rows = models.JSONField(default=list, help_text="The tag and code of each empty row.")

    objects = TemplateQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                name="recordtemplate_is_unique", fields=["owner", "type", "name"]
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return f"{reverse('new', args=[self.type])}?template={self.id}"

    @property
    def type_label(self) -> Label:
        return TYPE_LABELS[self.type]

    @property
    def record(self) -> Record:
        return record_from_json(self.fields)

    @property
    def empty_row_keys(self) -> list[RowKey]:
        return [RowKey(row["tag"], row["code"]) for row in self.empty_rows]

    def may_be_changed_by(self, user: User) -> bool:
        return self.owner_id == user.id or (self.is_shared and user.is_admin)
