from django.db import models
from django.db.models import Q

from authority.gnd.identifiers import MAX_LENGTH

from .records import AuthorityRecord


class Relation(models.Model):
    """A 5XX, or another field that links, at its `position` among the record's fields.

    With a `number` and no `target`, it waits for that record to be loaded. With neither, it is text.
    """

    pk = models.CompositePrimaryKey("record", "position")
    record = models.ForeignKey(
        AuthorityRecord, models.CASCADE, related_name="relations", db_index=False
    )
    position = models.SmallIntegerField()
    tag = models.CharField(max_length=3, db_collation="C")
    code = models.CharField(max_length=16, blank=True, db_collation="C")
    target = models.ForeignKey(
        AuthorityRecord, models.PROTECT, null=True, related_name="incoming", db_index=False
    )
    number = models.CharField(max_length=MAX_LENGTH, blank=True, db_collation="C")
    name = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="relation_target_has_a_number", condition=Q(target=None) | ~Q(number="")
            ),
        ]
        indexes = [
            models.Index(
                name="relation_incoming",
                fields=["target", "tag", "code", "record"],
                condition=Q(target__isnull=False),
            ),
            models.Index(
                name="relation_waiting", fields=["number"], condition=Q(target=None) & ~Q(number="")
            ),
        ]

    def __str__(self) -> str:
        return f"{self.tag} {self.name} {self.code}"
