"""Builds an index or a foreign key from its stored statement, while others write to the table."""

import re

from .sql import execute, fetch

_INDEX = re.compile(r"CREATE (?P<kind>(?:UNIQUE )?INDEX) (?P<name>\S+) (?P<definition>ON .+)", re.S)
_FOREIGN_KEY = re.compile(r"ALTER TABLE (?P<table>\S+) ADD CONSTRAINT (?P<name>\S+) ")
_HAS_CONSTRAINT = """
    SELECT FROM pg_constraint WHERE conrelid = to_regclass(%(table)s) AND quote_ident(conname) = %(name)s
"""


def build_beside_writers(statement: str) -> None:
    """Builds an index CONCURRENTLY, so that writes can go on.

    Slower than the plain statement, and impossible in a transaction. May be repeated after a break.
    """
    if index := _INDEX.match(statement):
        # A build that was killed leaves an index that is never used.
        execute(f"DROP INDEX CONCURRENTLY IF EXISTS {index['name']}")
        execute(f"CREATE {index['kind']} CONCURRENTLY {index['name']} {index['definition']}")
    elif key := _FOREIGN_KEY.match(statement):
        if not fetch(_HAS_CONSTRAINT, key.groupdict()):
            execute(f"{statement} NOT VALID")
        execute(f"ALTER TABLE {key['table']} VALIDATE CONSTRAINT {key['name']}")
    else:
        raise ValueError(f"Neither an index nor a foreign key: {statement}")
