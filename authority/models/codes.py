"""The code lists that admins edit."""

from dataclasses import fields
from functools import lru_cache
from typing import ClassVar

from django.core.validators import RegexValidator
from django.db import connection, models
from django.utils.translation import gettext_lazy as _

from authority.gnd.codes import ACTIVE, MIGRATION_ONLY, RETIRED, Code, CodeLists
from authority.gnd.directory import FIELDS

from .rules import rules_off

STATUSES = [
    (ACTIVE, _("active")),
    (RETIRED, _("retired")),
    (MIGRATION_ONLY, _("from the migration only")),
]


def relation_tags() -> list[tuple[str, str]]:
    return [(tag, tag) for tag, spec in FIELDS.items() if "4" in spec.subfields]


class CodeListEntry(models.Model):
    list_name: ClassVar[str]
    # Where its codes stand, for those who chose tags.
    notation: ClassVar[str] = ""

    code = models.CharField(
        _("code"),
        max_length=16,
        validators=[
            RegexValidator(
                r"\A[0-9A-Za-z][0-9A-Za-z.-]*\Z", _("Use letters, digits, dots and hyphens.")
            )
        ],
    )
    label_de = models.CharField(_("German label"), max_length=255)
    label_en = models.CharField(_("English label"), max_length=255, blank=True)
    status = models.CharField(_("status"), max_length=16, choices=STATUSES, default=ACTIVE)

    class Meta:
        abstract = True
        constraints = [models.UniqueConstraint(name="%(class)s_is_unique", fields=["code"])]

    def __str__(self) -> str:
        return f"{self.code} {self.label_de}"


class TypedEntry(CodeListEntry):
    """A code that only some record types may use."""

    types = models.CharField(_("allowed record types"), max_length=6, blank=True)
    tolerated_types = models.CharField(_("tolerated record types"), max_length=6, blank=True)
    binding = models.BooleanField(
        _("binding"),
        default=True,
        help_text=_(
            "Off for a code whose status or types are only inferred: misuse then warns and does not"
            " refuse."
        ),
    )

    class Meta(CodeListEntry.Meta):
        abstract = True


class RelationCode(TypedEntry):
    list_name = "relation"
    notation = "$4"

    tag = models.CharField(_("field"), max_length=3, choices=relation_tags)
    inverse_de = models.CharField(
        _("German inverse label"),
        max_length=255,
        blank=True,
        db_default="",
        default="",
        help_text=_("What the linked record's page says, such as “Geburtsort von”."),
    )
    inverse_en = models.CharField(
        _("English inverse label"), max_length=255, blank=True, db_default="", default=""
    )
    entity_codes = models.CharField(
        _("only with entity codes"),
        max_length=255,
        blank=True,
        help_text=_("Separated by blanks; empty for all."),
    )
    successors = models.CharField(
        _("successors"),
        max_length=255,
        blank=True,
        help_text=_("The codes to use instead, separated by blanks."),
    )
    reciprocal = models.CharField(
        _("reciprocal"),
        max_length=16,
        blank=True,
        help_text=_("The code that the other record uses."),
    )
    broader = models.BooleanField(
        _("broader term"),
        default=False,
        help_text=_("Relations with such codes may not form a cycle."),
    )
    marc_label = models.CharField(
        _("label in MARC"),
        max_length=255,
        blank=True,
        help_text=_("For $i; if empty, the German label."),
    )
    ontology = models.CharField(
        _("ontology property"),
        max_length=255,
        blank=True,
        help_text=_("For MARC's second $4. “place:gs” holds for the types g and s."),
    )

    class Meta:
        verbose_name = _("relation code")
        verbose_name_plural = _("relation codes")
        constraints = [
            models.UniqueConstraint(name="relationcode_is_unique", fields=["tag", "code"])
        ]

    def __str__(self) -> str:
        return f"{self.tag} {super().__str__()}"

    @property
    def can_link(self) -> bool:
        """Whether its field links records, unlike a date or a variant name."""
        return self.tag in FIELDS and bool(FIELDS[self.tag].links_to)


class EntityCode(TypedEntry):
    list_name = "entity"
    notation = "008"

    requires = models.CharField(_("only together with"), max_length=16, blank=True)

    class Meta(CodeListEntry.Meta):
        verbose_name = _("entity code")
        verbose_name_plural = _("entity codes")


class UsageCode(CodeListEntry):
    list_name = "usage"
    notation = "012"

    blocks_deletion = models.BooleanField(_("blocks deletion"), default=False)

    class Meta(CodeListEntry.Meta):
        verbose_name = _("usage code")
        verbose_name_plural = _("usage codes")


class Level(CodeListEntry):
    list_name = "level"
    notation = "005"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("level")
        verbose_name_plural = _("levels")


class ChangeCode(CodeListEntry):
    list_name = "change"
    notation = "010"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("change code")
        verbose_name_plural = _("change codes")


class Subset(CodeListEntry):
    list_name = "subset"
    notation = "011"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("Teilbestand")
        verbose_name_plural = _("Teilbestände")


class CountryCode(CodeListEntry):
    list_name = "country"
    notation = "043"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("country code")
        verbose_name_plural = _("country codes")


class SubjectCategory(CodeListEntry):
    list_name = "category"
    notation = "065"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("subject category")
        verbose_name_plural = _("subject categories")


class Gender(CodeListEntry):
    list_name = "gender"
    notation = "375"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("gender code")
        verbose_name_plural = _("gender codes")


class LanguageCode(CodeListEntry):
    list_name = "language"
    notation = "377"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("language code")
        verbose_name_plural = _("language codes")


class NumberSystem(CodeListEntry):
    list_name = "number-system"
    notation = "024"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("system of standard numbers")
        verbose_name_plural = _("systems of standard numbers")


class Convention(CodeListEntry):
    list_name = "convention"
    notation = "040"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("set of cataloguing rules")
        verbose_name_plural = _("cataloguing rules")


class ContentTypeCode(CodeListEntry):
    list_name = "content-type"
    notation = "336"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("content type")
        verbose_name_plural = _("content types")


class ScriptCode(CodeListEntry):
    list_name = "script"
    notation = "$U"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("script code")
        verbose_name_plural = _("script codes")


class HeadingSource(CodeListEntry):
    list_name = "heading-source"
    notation = "5550 $b"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("source of a heading")
        verbose_name_plural = _("sources of headings")


class CaptureMethod(CodeListEntry):
    list_name = "capture"
    notation = "5550 $E"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("method of capture")
        verbose_name_plural = _("methods of capture")


class IndexingProcess(CodeListEntry):
    list_name = "process"
    notation = "5550 $H"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("indexing process")
        verbose_name_plural = _("indexing processes")


class DdcGroup(CodeListEntry):
    list_name = "ddc-group"

    class Meta(CodeListEntry.Meta):
        verbose_name = _("subject group for headings from the DDC")
        verbose_name_plural = _("subject groups for headings from the DDC")


class ShippedCode(models.Model):
    """Notes that a shipped code was installed once, so that it stays deleted if an admin deletes it."""

    key = models.CharField(primary_key=True, max_length=64, db_collation="C")

    def __str__(self) -> str:
        return self.key


CODE_MODELS: dict[str, type[CodeListEntry]] = {
    model.list_name: model
    for model in (
        RelationCode,
        EntityCode,
        UsageCode,
        Level,
        ChangeCode,
        Subset,
        CountryCode,
        SubjectCategory,
        Gender,
        LanguageCode,
        NumberSystem,
        Convention,
        ContentTypeCode,
        ScriptCode,
        HeadingSource,
        CaptureMethod,
        IndexingProcess,
        DdcGroup,
    )
}


def current_code_lists() -> CodeLists:
    """The code lists as they are in the database now.

    Read afresh for each request or command, so that every worker sees an edit at once.
    """
    return CodeLists(_load, rules_off)


def _load(list_name: str) -> list[Code]:
    """The database tells by a checksum whether the copy in this process is still right."""
    table = CODE_MODELS[list_name]._meta.db_table
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT md5(string_agg(entry::text, '' ORDER BY id)) FROM {table} entry")
        [(checksum,)] = cursor.fetchall()
    return _read(list_name, checksum)


@lru_cache(maxsize=2 * len(CODE_MODELS))
def _read(list_name: str, checksum: str) -> list[Code]:
    model = CODE_MODELS[list_name]
    columns = {field.name for field in model._meta.fields} & {field.name for field in fields(Code)}
    return [Code(**row) for row in model._default_manager.order_by("id").values(*columns)]
