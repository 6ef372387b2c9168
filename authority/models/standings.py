from django.contrib.postgres.fields import ArrayField
from django.db import models

from authority.gnd.record import Record
from authority.gnd.record_json import record_from_json
from authority.gnd.standing import WAITING_STATES

from .records import AuthorityRecord


class Standing(models.Model):
    """What the GND has of a record that was touched here. Any other record is the GND's version."""

    record = models.OneToOneField(
        AuthorityRecord, models.CASCADE, primary_key=True, related_name="standing"
    )
    received = models.TextField(
        blank=True, help_text="The GND's version as last received; empty for a record made here."
    )
    deliveries = ArrayField(
        models.TextField(), default=list, help_text="The versions delivered since, oldest first."
    )
    began_as_example = models.BooleanField(
        default=False, help_text="The version received is an example, and not really the GND's."
    )
    withdrawn_numbers = ArrayField(
        models.TextField(), db_default=[], help_text="Entered by mistake, and corrected since."
    )
    state = models.CharField(
        max_length=16,
        blank=True,
        db_index=True,
        help_text="Derived from these and our version. Empty until an upgrade has read the history.",
    )

    class Meta:
        indexes = [
            models.Index(
                name="standing_has_withdrawn_numbers",
                fields=["record"],
                condition=~models.Q(withdrawn_numbers=[]),
            )
        ]

    def __str__(self) -> str:
        return self.state

    @property
    def waits_for_delivery(self) -> bool:
        return self.state in WAITING_STATES

    def received_version(self) -> Record | None:
        return record_from_json(self.received) if self.received else None

    def delivered_versions(self) -> list[Record]:
        return list(map(record_from_json, self.deliveries))
