"""The worklist: what the rules find in the stored records. All of it can be derived again."""

from django.db import models

from .records import AuthorityRecord


class FaultKind(models.Model):
    """A line of the worklist.

    `code` is the code at fault, such as obal. `total` is kept, since counting takes too long.
    """

    rule = models.CharField(max_length=40)
    tag = models.TextField()
    code = models.CharField(max_length=16, blank=True)
    type = models.CharField(max_length=1)
    total = models.IntegerField(default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                name="fault_kind_is_unique", fields=["rule", "tag", "code", "type"]
            )
        ]

    def __str__(self) -> str:
        return f"{self.rule} {self.tag} {self.code} {self.type}"


class Fault(models.Model):
    """A record has `times` faults of this kind."""

    record = models.ForeignKey(AuthorityRecord, models.CASCADE, related_name="faults")
    kind = models.ForeignKey(FaultKind, models.CASCADE, db_index=False)
    times = models.SmallIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(name="fault_is_unique", fields=["kind", "record"])]

    def __str__(self) -> str:
        return str(self.kind)


class CheckState(models.Model):
    """The one row that says how far the records are checked, and against which codes and rules."""

    checked_up_to = models.BigIntegerField(default=0)
    checked_against = models.JSONField(default=dict)

    def __str__(self) -> str:
        return str(self.checked_up_to)


class PendingCheck(models.Model):
    """A checked record that has changed since, or whose targets or codes have."""

    record = models.OneToOneField(
        AuthorityRecord, models.CASCADE, primary_key=True, related_name="+"
    )

    def __str__(self) -> str:
        return str(self.record_id)
