from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from .records import AuthorityRecord


class Revision(models.Model):
    """Who made `version` of a record, when, and what it was before. A first import makes none."""

    class Kind(models.TextChoices):
        CREATED = "created", _("created")
        EDITED = "edited", _("edited")
        IMPORTED = "imported", _("imported")

    record = models.ForeignKey(
        AuthorityRecord, models.CASCADE, related_name="revisions", db_index=False
    )
    version = models.PositiveIntegerField()
    kind = models.CharField(max_length=16, choices=Kind)
    by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="revisions"
    )
    at = models.DateTimeField(default=timezone.now)
    earlier_fields = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(name="revision_once_per_version", fields=["record", "version"])
        ]

    def __str__(self) -> str:
        return f"{self.record_id} v{self.version}"
