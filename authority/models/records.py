from collections.abc import Collection
from functools import cached_property

import orjson
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q
from django.db.models.expressions import RawSQL
from django.db.models.functions import Now
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from authority.db.arrays import array_literal
from authority.gnd.directory import TYPE_LABELS
from authority.gnd.identifiers import MAX_LENGTH, is_usable
from authority.gnd.messages import Label
from authority.gnd.record import Link, Record
from authority.gnd.record_json import link_from_json, record_from_json


def _number(label: str) -> "models.CharField[str, str]":
    return models.CharField(label, max_length=MAX_LENGTH, blank=True, db_collation="C")


# The second condition of each is that of its partial index.
_HAS_NUMBER = " OR ".join(
    f"{column} = ANY(%s::text[]) AND {column} <> ''" for column in ("gnd_id", "idn", "local_id")
)
_AWAITS_NUMBER = Q(gnd_id="", change_code="", delivered_version__gt=0)


class RecordQuerySet(models.QuerySet["AuthorityRecord"]):
    def numbered(self, numbers: Collection[str]) -> "RecordQuerySet":
        """The records that have one of these numbers as their own."""
        # As one array, since the ORM prepares each value of an IN list at some cost.
        array = array_literal(number for number in numbers if is_usable(number))
        return self.filter(RawSQL(_HAS_NUMBER, [array] * 3, output_field=models.BooleanField()))

    def awaiting_number(self) -> "RecordQuerySet":
        return self.filter(_AWAITS_NUMBER)

    def brief(self) -> "RecordQuerySet":
        return self.defer("fields")


class AuthorityRecord(models.Model):
    """A GND record.

    `fields` is the whole record as it was saved. The other columns are derived from it.
    """

    gnd_id = _number(_("GND number"))  # type: ignore[arg-type]
    idn = _number("IDN")
    local_id = _number(_("local identifier"))  # type: ignore[arg-type]
    type = models.CharField(_("type"), max_length=1)
    change_code = models.TextField(_("change code"), blank=True)
    heading = models.TextField(_("preferred name"), blank=True)
    # JSON, held as text: as jsonb it is twice the size, and nothing indexes into it.
    citation = models.TextField(help_text="The record as a link to it.")
    fields = models.TextField()

    version = models.PositiveIntegerField(_("version"), db_default=1)
    changed_at = models.DateTimeField(_("changed at"), db_default=Now())
    # Whether its standing is other than "as in the GND". Only `actions.store.standings` sets it.
    edited_here = models.BooleanField(_("edited here"), db_default=False)
    delivered_version = models.PositiveIntegerField(db_default=0)
    is_example = models.BooleanField(_("example"), db_default=False)
    import_stamp = models.CharField(
        max_length=16, blank=True, help_text="Field 002 as it was imported last."
    )
    import_digests = ArrayField(
        models.BigIntegerField(),
        default=list,
        help_text=(
            "Of the imports with that stamp, such as its MARC and its PICA+; the last is the"
            " current one."
        ),
    )

    objects = RecordQuerySet.as_manager()

    class Meta:
        verbose_name = _("authority record")
        verbose_name_plural = _("authority records")
        constraints = [
            *(
                models.UniqueConstraint(
                    name=f"record_{column}_is_unique", fields=[column], condition=~Q((column, ""))
                )
                for column in ("gnd_id", "idn", "local_id")
            ),
            models.CheckConstraint(
                name="record_has_a_number", condition=~Q(gnd_id="", idn="", local_id="")
            ),
            models.CheckConstraint(
                name="record_type_is_known", condition=Q(type__in=list(TYPE_LABELS))
            ),
        ]
        indexes = [
            models.Index(
                name="record_edited_here", fields=["-changed_at"], condition=Q(edited_here=True)
            ),
            models.Index(name="record_awaits_number", fields=["id"], condition=_AWAITS_NUMBER),
            models.Index(name="record_is_example", fields=["id"], condition=Q(is_example=True)),
        ]

    def __str__(self) -> str:
        return self.heading or self.number

    def get_absolute_url(self) -> str:
        return reverse("record", args=[self.number])

    @property
    def number(self) -> str:
        return self.gnd_id or self.idn or self.local_id

    @property
    def numbers(self) -> set[str]:
        return {self.gnd_id, self.idn, self.local_id} - {""}

    @property
    def type_label(self) -> Label:
        return TYPE_LABELS[self.type]

    @cached_property
    def link(self) -> Link:
        """How other records cite this one."""
        return link_from_json(orjson.loads(self.citation))._replace(
            idn=self.idn or self.local_id, gnd_id=self.gnd_id
        )

    @property
    def dates(self) -> str:
        return self.link.name.dates if self.link.name else ""

    @property
    def level(self) -> str:
        return self.link.type_code[2:3]

    @cached_property
    def former_number_set(self) -> set[str]:
        return set(self.former_numbers.values_list("number", flat=True))

    @property
    def is_reference(self) -> bool:
        return self.link.type_code[3:4] == "e"

    @property
    def takes_number(self) -> bool:
        """Whether a GND number may be entered: it has none, or one that no import has confirmed."""
        if not (self.gnd_id and self.local_id):
            return not self.gnd_id
        deciding = self.revisions.filter(kind__in=["numbered", "imported", "joined"])
        return deciding.order_by("-version").values_list("kind", flat=True).first() == "numbered"

    @property
    def takes_links(self) -> bool:
        return not self.change_code and self.type != "n"

    def as_saved(self) -> Record:
        """The record with the link names that it was saved with. `load` gives today's names."""
        return record_from_json(self.fields)


class FormerNumber(models.Model):
    """The number of a record that was merged into this one."""

    pk = models.CompositePrimaryKey("record", "number")
    record = models.ForeignKey(
        AuthorityRecord, models.CASCADE, related_name="former_numbers", db_index=False
    )
    number = models.CharField(max_length=MAX_LENGTH, db_collation="C")

    class Meta:
        indexes = [models.Index(name="former_number", fields=["number"])]

    def __str__(self) -> str:
        return self.number


class KnownSource(models.Model):
    """A fingerprint of the bytes that a record was last imported from. Losing a row only costs time."""

    # No foreign key: a row counts only while the record with this id has `digest`.
    record_id = models.BigIntegerField(primary_key=True)
    fingerprint = models.UUIDField()
    digest = models.BigIntegerField(help_text="The import digest that those bytes gave.")

    class Meta:
        indexes = [models.Index(name="source_fingerprint", fields=["fingerprint"])]

    def __str__(self) -> str:
        return str(self.fingerprint)
