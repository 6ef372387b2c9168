"""The worklist, and saving while an import runs."""

import random
import subprocess
import time

from tests.installation import database_of

from .serving import edit_record, percentile, times
from .synthetic import record

IMPORTED = 10_000
# Checking a million records takes most of an hour, so each is given one of forty kinds of fault.
_FILL = """
    TRUNCATE authority_faultkind, authority_pendingcheck CASCADE;
    INSERT INTO authority_faultkind (rule, tag, code, type, total)
    SELECT 'code-retired', '550', 'c' || n, 'p', 0 FROM generate_series(1, 40) AS n;
    INSERT INTO authority_fault (record_id, kind_id, times)
    SELECT id, (SELECT min(id) FROM authority_faultkind) + id % 40, 1 FROM authority_authorityrecord;
    UPDATE authority_faultkind kind
    SET total = (SELECT count(*) FROM authority_fault WHERE kind_id = kind.id);
    UPDATE authority_checkstate SET checked_up_to = (SELECT max(id) FROM authority_authorityrecord);
    ANALYZE authority_fault
"""


def measure_worklist(installed, session, size):
    session.get("/worklist/")
    with database_of(installed) as database:
        if not database.execute("SELECT 1 FROM authority_faultkind WHERE code = 'c1'").rowcount:
            database.execute(_FILL)
    generator = random.Random(5)
    overview = times(session.get("/worklist/") for _ in range(24))
    items = times(
        session.get("/worklist/items/", after=generator.randrange(size)) for _ in range(24)
    )
    return {
        "worklist_p95_ms": percentile(overview[4:], 0.95),
        "worklist_items_p95_ms": percentile(items[4:], 0.95),
    }


def measure_saving_during_import(installed, session, size):
    with database_of(installed) as database:
        [(stored,)] = database.execute("SELECT count(*) FROM authority_authorityrecord")
    path, generator, saves = installed.folder.parent / "more.mrc", random.Random(6), []
    path.write_bytes(b"".join(record(index, size) for index in range(stored, stored + IMPORTED)))
    started = time.perf_counter()
    with installed.start("import_records", path, stdout=subprocess.DEVNULL) as importing:
        while importing.poll() is None:
            saves.append(edit_record(session, generator.randrange(100, size))[1])
    assert importing.returncode == 0
    return {
        "later_import_records_per_second": round(IMPORTED / (time.perf_counter() - started)),
        "save_during_import_p95_ms": percentile(times(saves, 302), 0.95),
    }
