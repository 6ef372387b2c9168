"""What happens to a record on its way to the GND: its approval, and each attempt to write it."""

from datetime import timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone

from .records import AuthorityRecord

# Far longer than a request may take, so the process that made it must have died.
_ABANDONED_AFTER = timedelta(minutes=5)


class DeliveryVerdict(models.Model):
    """A cataloguer approves one version of a record for delivery, or sends it back."""

    record = models.ForeignKey(AuthorityRecord, models.CASCADE, related_name="verdicts")
    version = models.PositiveIntegerField()
    is_approval = models.BooleanField()
    remark = models.TextField(blank=True)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.record_id} v{self.version}"


class Transmission(models.Model):
    """One request to write a record to the GND. It is stored before it is sent."""

    class Result(models.TextChoices):
        UNDER_WAY = "under-way"
        STORED = "stored"
        REFUSED = "refused"
        # No answer says whether the GND has stored the record.
        UNKNOWN = "unknown"
        # The request did not arrive, as the connection or a person has found.
        NOT_ARRIVED = "not-arrived"

    record = models.ForeignKey(AuthorityRecord, models.CASCADE, related_name="transmissions")
    version = models.PositiveIntegerField()
    fields = models.TextField(help_text="The record as it was sent, in the form that is stored.")
    is_create = models.BooleanField()
    host = models.TextField()
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    result = models.CharField(max_length=16, choices=Result, default=Result.UNDER_WAY)
    number = models.TextField(blank=True, help_text="The number that the reply names.")
    messages = models.JSONField(
        default=list, help_text="What DNB's reply says, as a list of texts."
    )

    def __str__(self) -> str:
        return f"{self.record_id} v{self.version}: {self.result}"

    @property
    def is_under_way(self) -> bool:
        return self.result == self.Result.UNDER_WAY and timezone.now() - self.at < _ABANDONED_AFTER

    @property
    def may_have_created(self) -> bool:
        return self.is_create and self.result not in (self.Result.REFUSED, self.Result.NOT_ARRIVED)
