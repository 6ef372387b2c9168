"""Stores the search terms of the first records in the order of names side by side.

The first page of a very large result is found by testing record after record in that order. As they
were loaded, each is on a page of its own, and thousands may come before the first person.
"""

from authority.actions.guards import sole_writer
from authority.db.arrays import array_literal
from authority.db.sql import execute, fetch

# The first 30,000 of the whole GND.
ONE_IN = 300
RECORDS_PER_TURN = 1000

_FIRST = """
    SELECT record_id FROM authority_searchterms ORDER BY filing, record_id
    LIMIT (SELECT coalesce(max(id) - min(id) + 1, 0) / %s FROM authority_authorityrecord)
"""
_MOVE = """
    WITH taken AS (DELETE FROM authority_searchterms WHERE record_id = ANY(%s::bigint[]) RETURNING *)
    INSERT INTO authority_searchterms SELECT * FROM taken ORDER BY filing, record_id
"""


def store_together() -> None:
    """Looks for them without the write lock, and then takes it in turns."""
    ids = [record_id for (record_id,) in fetch(_FIRST, [ONE_IN])]
    for start in range(0, len(ids), RECORDS_PER_TURN):
        with sole_writer():
            execute(_MOVE, [array_literal(ids[start : start + RECORDS_PER_TURN])])
