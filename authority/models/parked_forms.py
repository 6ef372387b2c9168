import uuid

from django.conf import settings
from django.db import models
from django.utils import timezone


class ParkedForm(models.Model):
    """A form that waits while its user creates the record that the field `row` is to link."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    path = models.TextField()
    data = models.TextField(help_text="The form's values, URL-encoded.")
    row = models.TextField()
    parked_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.path
