"""Keeps what the processes have added to a title when a new version of it is imported."""

from itertools import pairwise

from authority.gnd.identifiers import normalise
from authority.gnd.record import Field, Record
from authority.gnd.record_json import record_from_json
from authority.gnd.titles.title import HEADING
from authority.lookup.records.loading import link_targets
from authority.lookup.records.versions import history_of
from authority.models import TitleRecord, TitleRevision

from .generating import new_headings


def with_generated_headings(row: TitleRecord, imported: Record) -> Record:
    """Adds to an imported title the headings that processes have made for the stored one.

    Leaves out those that the import has itself, and those that a person has removed.
    """
    generated, resolved = _generated(row)
    if not generated and not resolved:
        return imported
    imported = Record(
        tuple(
            field.without("5")._replace(link=resolved[normalise(field.get("5"))].link)
            if field.tag == HEADING and not field.link and normalise(field.get("5")) in resolved
            else field
            for field in imported.fields
        )
    )
    targets = link_targets(imported, Record(tuple(generated)))
    return imported.plus(*new_headings(row, imported, generated, targets))


def _generated(row: TitleRecord) -> tuple[list[Field], dict[str, Field]]:
    """The headings that were added, and by its temporary number each that became a link."""
    history = history_of(row)
    generated = list(history[0].record.all(HEADING)) if _was_made_by_a_process(row) else []
    resolved = {}
    for before, after in pairwise(history):
        if after.kind != TitleRevision.Kind.GENERATED:
            continue
        earlier, later = before.record.all(HEADING), after.record.all(HEADING)
        generated += later[len(earlier) :]
        for old, new in zip(earlier, later, strict=False):
            if old != new:
                resolved[normalise(old.get("5"))] = new
                generated = [new if field == old else field for field in generated]
    return generated, resolved


def _was_made_by_a_process(row: TitleRecord) -> bool:
    revisions = row.revisions.order_by("version")
    if revisions.filter(kind=TitleRevision.Kind.CREATED).exists():
        return False
    first_import = revisions.filter(kind=TitleRevision.Kind.IMPORTED).first()
    carried = first_import.earlier_carried if first_import else row.carried
    return not record_from_json(carried).fields
