"""What imports leave for later."""

from django.db import models
from django.utils import timezone

from .records import AuthorityRecord


class PendingIndex(models.Model):
    """An index or foreign key that a first load has dropped, and must build again."""

    statement = models.TextField()

    def __str__(self) -> str:
        return self.statement


class HeldUpdate(models.Model):
    """The newest imported version of a record that was edited here. A cataloguer decides on it."""

    record = models.OneToOneField(
        AuthorityRecord, models.CASCADE, primary_key=True, related_name="held_update"
    )
    fields = models.TextField()
    digest = models.BigIntegerField()
    stamp = models.CharField(max_length=16, blank=True)
    is_from_gnd = models.BooleanField(
        db_default=True, help_text="False for an export of ours that was changed in the file."
    )
    held_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return str(self.record)


class HarvestMark(models.Model):
    """Up to when the copy of one record type has DNB's changes."""

    type = models.CharField(max_length=1, primary_key=True)
    until = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.type} {self.until:%Y-%m-%d %H:%M}"
