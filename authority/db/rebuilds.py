"""Lets a migration ask for derived data to be rebuilt, which takes too long to do in it."""

from django.db import migrations

_SCHEDULE = """
    INSERT INTO authority_rebuild (name, done_up_to, last_id)
    SELECT %s, 0, max(id) FROM authority_authorityrecord HAVING max(id) IS NOT NULL
    ON CONFLICT (name) DO UPDATE SET done_up_to = 0, last_id = excluded.last_id
"""
# Rebuilding the names counts their words, which would else be counted twice.
_RESETS = {"names": "UPDATE authority_indexedword SET uses = 0 WHERE uses > 0"}


def schedule_rebuild(name: str) -> migrations.RunSQL:
    """A migration step that asks for derived data to be rebuilt afterwards.

    `name` is a key of `REBUILDERS` in actions/store/rebuilding.py. Does nothing without records.
    """
    resets = [(_RESETS[name], None)] if name in _RESETS else []
    return migrations.RunSQL(
        [*resets, (_SCHEDULE, [name])], [("DELETE FROM authority_rebuild WHERE name = %s", [name])]
    )
