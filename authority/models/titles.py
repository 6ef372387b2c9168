"""Title records, their headings in field 5550, and the lists that headings are made from."""

from functools import cached_property

from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.contrib.postgres.indexes import GinIndex
from django.contrib.postgres.search import SearchVectorField
from django.db import models
from django.db.models import Q
from django.db.models.functions import Now
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from authority.gnd.record import Record
from authority.gnd.record_json import record_from_json

from .revisions import BaseRevision, Batch


class TitleRecord(models.Model):
    """A title. `fields` has the fields that gndweb understands, and `carried` the record as it came.

    Both are JSON.
    """

    number = models.TextField(unique=True, db_collation="C")
    urn = models.TextField(blank=True, db_collation="C")
    heading = models.TextField(blank=True)
    words = SearchVectorField()
    fields = models.TextField()
    carried = models.TextField()
    declined = ArrayField(
        models.TextField(),
        db_default=[],
        help_text="Headings that a person removed, and that no process adds again.",
    )

    version = models.PositiveIntegerField(db_default=1)
    changed_at = models.DateTimeField(db_default=Now())
    edited_here = models.BooleanField(db_default=False)
    import_stamp = models.CharField(max_length=16, blank=True)
    import_digests = ArrayField(models.BigIntegerField(), default=list)

    class Meta:
        indexes = [
            GinIndex(name="title_words", fields=["words"]),
            models.Index(name="title_urn", fields=["urn"], condition=~Q(urn="")),
        ]

    def __str__(self) -> str:
        return self.heading or self.number

    def get_absolute_url(self) -> str:
        return reverse("title", args=[self.number])

    def as_saved(self) -> Record:
        return self._record

    @cached_property
    def _record(self) -> Record:
        return record_from_json(self.fields)


class TitleHeading(models.Model):
    """A 5550, for finding its title. It names its target by number, since few targets may be loaded.

    `keys` holds the words of the heading, its source behind "$", its provenance behind "%" and
    its target's numbers behind "!".
    """

    pk = models.CompositePrimaryKey("title", "position")
    title = models.ForeignKey(TitleRecord, models.CASCADE, related_name="headings", db_index=False)
    position = models.SmallIntegerField()
    keys = ArrayField(models.TextField())

    class Meta:
        indexes = [GinIndex(name="heading_keys", fields=["keys"])]

    def __str__(self) -> str:
        return " ".join(self.keys)


class TitleRevision(BaseRevision):
    record = models.ForeignKey(
        TitleRecord, models.CASCADE, related_name="revisions", db_index=False
    )
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    batch = models.ForeignKey(Batch, models.PROTECT, null=True, related_name="title_revisions")
    earlier_carried = models.TextField(blank=True, help_text="Only where an import replaced it.")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                name="title_revision_once_per_version", fields=["record", "version"]
            )
        ]

    def __str__(self) -> str:
        return f"{self.record_id} v{self.version}"


class ConcordanceEntry(models.Model):
    class Scheme(models.TextChoices):
        STW = "stw", "STW"
        THESOZ = "thesoz", "TheSoz"
        LEGACY = "kasw", _("Legacy terms")

    scheme = models.CharField(max_length=8, choices=Scheme)
    term = models.TextField()
    gnd_id = models.TextField()
    match = models.CharField(max_length=8)

    def __str__(self) -> str:
        return f"{self.term} {self.match} {self.gnd_id}"


class BundleMember(models.Model):
    """A title's place in a bundle. The titles of one bundle are editions of one work."""

    is_culturegraph = models.BooleanField()
    bundle = models.TextField()
    title_number = models.TextField()

    def __str__(self) -> str:
        return f"{self.bundle} {self.title_number}"
