"""A large import into a nearly empty database, with the indexes built afterwards.

The statements that bring them back are stored in the transaction that drops them, so a load
that is killed at any point is finished by the next command.
"""

from collections.abc import Callable
from contextlib import AbstractContextManager

from django.db import connection

from authority.actions.guards import sole_writer
from authority.actions.store import checking, first_names, linking, storage, word_list
from authority.db.index_building import build_beside_writers
from authority.db.locks import Lock, holding_if_free
from authority.db.sql import execute, fetch
from authority.models import AuthorityRecord, PendingIndex, User

_WORKS_PER_TURN = 250
_TABLES = [
    "authority_formernumber",
    "authority_knownsource",
    "authority_othernumber",
    "authority_relation",
    "authority_searchterms",
    "authority_indexedname",
]
# While the backup of an earlier release is restored, a table may be missing.
_INDEXES = """
    SELECT 'DROP INDEX ' || indexrelid::regclass, pg_get_indexdef(indexrelid) FROM pg_index
    WHERE indrelid = to_regclass(%(table)s) AND NOT indisprimary
    UNION ALL
    SELECT format('ALTER TABLE %%s DROP CONSTRAINT %%I', conrelid::regclass, conname),
           format('ALTER TABLE %%s ADD CONSTRAINT %%I ', conrelid::regclass, conname)
               || pg_get_constraintdef(oid)
    FROM pg_constraint WHERE conrelid = to_regclass(%(table)s) AND contype = 'f'
"""


def is_pending() -> bool:
    return PendingIndex.objects.exists()


def claim_bulk_load() -> AbstractContextManager[bool]:
    """Tries to become the one process that may drop and rebuild the indexes, and tells if it is."""
    return holding_if_free(Lock.FIRST_LOAD)


def drop_indexes_for_bulk_load() -> None:
    with sole_writer():
        execute("SET CONSTRAINTS ALL IMMEDIATE")
        for table in _TABLES:
            for drop, create in fetch(_INDEXES, {"table": table}):
                PendingIndex.objects.create(statement=create)
                execute(drop)


def finish(report: Callable[[int, int], None]) -> None:
    """Links, ranks and indexes all that was loaded. Each step may be done again.

    People can save meanwhile: the steps take the write lock in short turns, or not at all.
    """
    pending = list(PendingIndex.objects.order_by("id"))
    # Linking needs the index of former numbers, and is quicker without the others.
    early = [index for index in pending if "authority_formernumber" in index.statement]
    late = [index for index in pending if index not in early]
    steps: list[Callable[[], None]] = [
        *(_builder(index) for index in early),
        linking.link_all,
        _mark_all_due,
        linking.update_all_link_ranks,
        word_list.add_all_words,
        first_names.store_together,
        *(_builder(index) for index in late[:-1]),
        _name_works,
        _analyze_derived_tables,  # Linking has analyzed the records.
        *(_builder(index) for index in late[-1:]),
    ]
    for number, step in enumerate(steps, start=1):
        report(number, len(steps))
        step()


def _mark_all_due() -> None:
    with sole_writer():
        checking.mark_all_due()


def _name_works() -> None:
    works = sorted(linking.works_with_nameless_creators())
    for start in range(0, len(works), _WORKS_PER_TURN):
        with sole_writer():
            storage.update_work_headings(set(works[start : start + _WORKS_PER_TURN]))


def finish_if_abandoned(report: Callable[[int, int], None]) -> None:
    if is_pending():
        with claim_bulk_load() as is_ours:
            if is_ours:
                finish(report)


def analyze() -> None:
    """Updates PostgreSQL's statistics now, since autovacuum would come after the next query."""
    # No query chooses a record by its texts, and sorting a sample of those takes longest.
    unsearched = ("fields", "citation", "import_digests")
    columns = [f.column for f in AuthorityRecord._meta.concrete_fields if f.name not in unsearched]
    execute(f"ANALYZE authority_authorityrecord ({', '.join(map(str, columns))})")
    _analyze_derived_tables()


def _analyze_derived_tables() -> None:
    execute(f"ANALYZE authority_indexedword, authority_wordkey, {', '.join(_TABLES)}")


def _builder(index: PendingIndex) -> Callable[[], None]:
    def build() -> None:
        # Without users nobody can be kept from saving, so the quicker way will do.
        if User.objects.exists() and not connection.in_atomic_block:
            build_beside_writers(index.statement)
            index.delete()
            return
        with sole_writer():
            execute("SET CONSTRAINTS ALL IMMEDIATE")
            execute(index.statement)
            index.delete()

    return build


def build_indexes() -> None:
    """Builds the dropped indexes again. The rows must be linked and ranked already."""
    for index in PendingIndex.objects.order_by("id"):
        _builder(index)()
