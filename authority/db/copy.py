"""Writes many rows at once, in the text format of PostgreSQL's COPY."""

from django.db import connection


def copy_text(text: str) -> str:
    """Escapes a column's text."""
    if text.isprintable() and "\\" not in text:
        return text
    return text.replace("\\", "\\\\").replace("\t", "\\t").replace("\n", "\\n").replace("\r", "\\r")


def copy_json(text: str) -> str:
    """Escapes a column's JSON, which has escaped its own tabs and line ends already."""
    return text.replace("\\", "\\\\")


def copy_lines(table: str, lines: list[str]) -> None:
    """Inserts rows that are written in COPY's text format."""
    if lines:
        with (
            connection.cursor() as cursor,
            connection.wrap_database_errors,
            cursor.copy(f"COPY {table} FROM STDIN") as copy,
        ):
            # Joined as text, all would take the room of the widest character in any of them.
            copy.write(b"\n".join([*map(str.encode, lines), b""]))
