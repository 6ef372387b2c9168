"""Says why a database cannot hold gndweb's data, before anything is written to it."""

from django.core.exceptions import ImproperlyConfigured
from psycopg.errors import InsufficientPrivilege

from authority.db.sql import fetch
from authority.error_chain import first_in_chain

# SQL_ASCII stores whatever bytes it is given.
_ENCODINGS = ("UTF8", "SQL_ASCII")


def check_encoding() -> None:
    [(name, encoding)] = fetch("SELECT current_database(), current_setting('server_encoding')")
    if encoding not in _ENCODINGS:
        raise ImproperlyConfigured(
            f"the database {name} has the encoding {encoding}, which cannot hold all names. "
            "Create one with: CREATE DATABASE gndweb ENCODING 'UTF8' TEMPLATE template0"
        )


def missing_right(error: BaseException | None) -> str | None:
    """What to tell the admin if PostgreSQL has refused for lack of a right; Django wraps that."""
    if refusal := first_in_chain(error, InsufficientPrivilege):
        return (
            f"the database user lacks a right: {refusal.diag.message_primary}. The user in "
            "DATABASE_URL must own the database and its tables (ALTER DATABASE … OWNER TO …)."
        )
    return None
