"""What the rows of the form are called with plain labels, and the words that find them."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from authority.db.sql import fetch
from authority.gnd.codes import CodeLists
from authority.gnd.directory import FIELDS, RECORD_TYPES, TYPE_LABELS
from authority.gnd.plain.row_kinds import RowKinds
from authority.gnd.plain.tables import RowName
from authority.translation import translated


def editable_tags() -> list[tuple[str, str]]:
    return [
        (tag, f"{tag} {translated(spec.label)}") for tag, spec in FIELDS.items() if spec.editable
    ]


def record_types() -> list[tuple[str, str]]:
    return [(kind, translated(TYPE_LABELS[kind])) for kind in RECORD_TYPES]


class PlainLabel(models.Model):
    """The label and synonyms of one kind of row.

    It is no code list, since editing one of those has the records checked again, and no rule reads
    this.
    """

    tag = models.CharField(_("field"), max_length=3, choices=editable_tags)
    code = models.CharField(
        _("code"),
        max_length=16,
        blank=True,
        help_text=_(
            "A code of this field, such as a relation or a kind. Empty for the field as a whole."
        ),
    )
    record_type = models.CharField(
        _("only in the record type"), max_length=1, blank=True, choices=record_types
    )
    label_de = models.CharField(
        _("German label"),
        max_length=255,
        blank=True,
        help_text=_("If empty, the row has the label of its code or field."),
    )
    label_en = models.CharField(_("English label"), max_length=255, blank=True)
    synonyms = models.TextField(
        _("synonyms"),
        blank=True,
        help_text=_(
            "Words that find the row under “Add a field”, or the code in its list, with commas."
        ),
    )

    class Meta:
        verbose_name = _("plain label with synonyms")
        verbose_name_plural = _("plain labels and synonyms")
        constraints = [
            models.UniqueConstraint(
                name="plainlabel_is_unique", fields=["tag", "code", "record_type"]
            )
        ]

    def __str__(self) -> str:
        return " ".join(filter(None, [self.tag, self.code, self.label_de]))


def current_row_kinds(lists: CodeLists, record_type: str) -> RowKinds:
    """The form's rows with their current labels. Raw SQL, since the ORM is slower than the query."""
    names = fetch(f"SELECT {', '.join(RowName._fields)} FROM authority_plainlabel ORDER BY id")
    return RowKinds(lists, [RowName(*values) for values in names], record_type)
