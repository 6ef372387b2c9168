"""Tells how far the derived data is rebuilt after an upgrade."""

from typing import NamedTuple

from authority.db.sql import fetch_prepared


class RebuildProgress(NamedTuple):
    """How far the rebuild is, in record ids. They have few gaps, and counting records takes too long."""

    done: int
    total: int

    @property
    def left(self) -> int:
        return self.total - self.done

    @property
    def percent(self) -> int:
        return 100 * self.done // self.total


def rebuild_progress() -> RebuildProgress | None:
    """None if nothing is left to rebuild."""
    [(done, total)] = fetch_prepared("SELECT min(done_up_to), max(last_id) FROM authority_rebuild")
    return RebuildProgress(done, total) if total else None
