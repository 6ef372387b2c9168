"""Installs what each relation is called on the page of its target."""

from django.db import transaction

from authority.gnd.tables import read_table
from authority.models import RelationCode, ShippedCode
from authority.resources import FIXTURE_DIR


@transaction.atomic
def add_shipped_inverse_labels() -> None:
    """Gives each code that can link its label once. What an admin has made of it since stays."""
    rows = read_table(FIXTURE_DIR / "inverse-labels.tsv")
    shipped = {(row["code"], row["tag"]): row for row in rows}
    installed = set(ShippedCode.objects.values_list("key", flat=True))
    entries = []
    for entry in RelationCode.objects.all():
        # A row without a tag holds for every field.
        row = shipped.get((entry.code, entry.tag)) or shipped.get((entry.code, ""))
        if row and entry.can_link and _key(entry) not in installed:
            entries.append(entry)
            if not entry.inverse_de:
                entry.inverse_de, entry.inverse_en = row["inverse_de"], row["inverse_en"]
    RelationCode.objects.bulk_update(entries, ["inverse_de", "inverse_en"])
    ShippedCode.objects.bulk_create(
        [ShippedCode(key=_key(entry)) for entry in entries], ignore_conflicts=True
    )


def _key(entry: RelationCode) -> str:
    return f"inverse {entry.tag} {entry.code}"
