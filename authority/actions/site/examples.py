"""The example records, which are those of DNB's guides."""

from authority.actions.guards import require_admin, sole_writer
from authority.actions.store import checking, linking, storage
from authority.actions.store.record_rows import record_rows
from authority.gnd.formats.reading import RecordFile
from authority.lookup.records.title_links import titles_using
from authority.models import Actor, AuthorityRecord, Relation
from authority.resources import FIXTURE_DIR

EXAMPLE_FILE = FIXTURE_DIR / "examples.pica3"


def add_examples(*, by: Actor) -> int:
    """Adds those that are not there, so that a real record is never replaced by its example."""
    require_admin(by)
    with EXAMPLE_FILE.open("rb") as stream, sole_writer():
        examples = [record_rows(entry.record) for entry in RecordFile(stream) if entry.record]
        new = [
            rows for rows in examples if not AuthorityRecord.objects.numbered(rows.numbers).exists()
        ]
        return len(storage.insert(new, is_example=True))


def remove_examples(*, by: Actor) -> tuple[int, int]:
    """How many went, and how many stay because other records link to them.

    An example that was edited, or replaced by an import, is an example no longer.
    """
    require_admin(by)
    with sole_writer():
        examples = set(AuthorityRecord.objects.filter(is_example=True).values_list("id", flat=True))
        rows = AuthorityRecord.objects.brief().filter(id__in=examples)
        going = {row.id for row in rows if not titles_using(row).exists()}
        while needed := set(
            Relation.objects.filter(target__in=going)
            .exclude(record__in=going)
            .values_list("target_id", flat=True)
        ):
            going -= needed
        relations = Relation.objects.filter(record__in=going)
        targets = set(relations.filter(target__isnull=False).values_list("target_id", flat=True))
        relations.delete()
        checking.remove_faults(going)
        checking.mark_due(targets - going)
        AuthorityRecord.objects.filter(id__in=going).delete()
        linking.update_link_ranks(targets - going)
    return len(going), len(examples - going)
