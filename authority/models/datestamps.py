from django.db import models

from .records import AuthorityRecord


class Datestamp(models.Model):
    """When a record was last stored, for harvesters. Examples have none.

    No two have the same time, and a later write has a later one. So a time is a place in the list.
    """

    at = models.DateTimeField(primary_key=True)
    record = models.OneToOneField(
        AuthorityRecord, models.DO_NOTHING, db_constraint=False, related_name="datestamp"
    )
    number = models.TextField(db_collation="C", help_text="The one that the record had first.")
    type = models.CharField(max_length=1, db_collation="C", help_text="A bare name counts as p.")
    is_touched = models.BooleanField(help_text="The record was made or changed here, at any time.")

    class Meta:
        indexes = [
            models.Index(name="datestamp_by_type", fields=["type", "at"]),
            models.Index(
                name="datestamp_is_touched", fields=["at"], condition=models.Q(is_touched=True)
            ),
        ]

    def __str__(self) -> str:
        return self.number
