"""What an upgrade leaves for later."""

from django.db import models


class Rebuild(models.Model):
    """Derived data that the records with an id after `done_up_to`, up to `last_id`, still lack."""

    name = models.CharField(max_length=40, unique=True)
    done_up_to = models.BigIntegerField()
    last_id = models.BigIntegerField()

    def __str__(self) -> str:
        return self.name
