"""Correction requests, and deliveries to the GND agency."""

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from .records import AuthorityRecord


class CorrectionRequest(models.Model):
    class Subject(models.TextChoices):
        """What is to be corrected. Each value is a tag, and whoever may change that field may do it."""

        RECORD = "005", _("Correct the record")
        TERM = "150", _("Change the term")
        MARK = "010", _("Redirect, split or delete it")

    record = models.ForeignKey(AuthorityRecord, models.CASCADE, related_name="requests")
    subject = models.CharField(max_length=3, choices=Subject)
    text = models.TextField()
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    closed_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    answer = models.TextField(blank=True)

    class Meta:
        indexes = [models.Index(name="request_is_open", fields=["at"], condition=Q(closed_by=None))]

    def __str__(self) -> str:
        return self.text


class Delivery(models.Model):
    """A delivery as a file. The file is kept, so that a download that failed can be repeated."""

    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    size = models.PositiveIntegerField(help_text="The number of records.")
    marcxml = models.TextField()

    def __str__(self) -> str:
        return f"gndweb-{self.at:%Y-%m-%d}-{self.id}.xml"
