from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from .records import AuthorityRecord


class Batch(models.Model):
    """Changes to several records that are undone together."""

    class Kind(models.TextChoices):
        MERGE = "merge", _("Merge")
        CLEAN_UP = "clean-up", _("Clean-up")

    kind = models.CharField(max_length=16, choices=Kind)
    subject = models.TextField(help_text="The names of the merged records, or the rule.")
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    had_cycle = models.BooleanField(
        default=False, help_text="A merged record stood above itself before."
    )
    undone_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.subject


class BaseRevision(models.Model):
    """Who made `version` of a record, when, and what it was before. A first import makes none."""

    class Kind(models.TextChoices):
        CREATED = "created", _("created")
        EDITED = "edited", _("edited")
        IMPORTED = "imported", _("imported")
        RESTORED = "restored", _("restored")
        MERGED = "merged", _("merged")
        RELINKED = "relinked", _("links moved")
        NUMBERED = "numbered", _("GND number given")
        JOINED = "joined", _("joined with an update")
        GENERATED = "generated", _("headings generated")

    version = models.PositiveIntegerField()
    kind = models.CharField(max_length=16, choices=Kind)
    at = models.DateTimeField(default=timezone.now)
    earlier_fields = models.TextField(blank=True)

    class Meta:
        abstract = True


class Revision(BaseRevision):
    record = models.ForeignKey(
        AuthorityRecord, models.CASCADE, related_name="revisions", db_index=False
    )
    by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="revisions"
    )
    batch = models.ForeignKey(Batch, models.PROTECT, null=True, related_name="revisions")
    is_undone = models.BooleanField(db_default=False, help_text="By the undoing of its batch.")

    class Meta:
        constraints = [
            models.UniqueConstraint(name="revision_once_per_version", fields=["record", "version"])
        ]
        indexes = [
            models.Index(
                name="revision_made_here", fields=["at"], condition=~models.Q(kind="imported")
            )
        ]

    def __str__(self) -> str:
        return f"{self.record_id} v{self.version}"
