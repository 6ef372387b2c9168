"""What must hold after every step."""

from collections import Counter

from django.db import transaction

from authority.actions.exchange.delivering import undelivered
from authority.actions.store import storage
from authority.actions.store.record_rows import record_rows
from authority.actions.store.standings import derived_states
from authority.db.sql import execute
from authority.gnd.identifiers import former_numbers
from authority.lookup.records.versions import history_of
from authority.models import AuthorityRecord, FormerNumber, IndexedName, Relation, Standing

from .gnd import LINK_TAGS, variants

_MARKS = ("010", "682")


def snapshot():
    return {row.id: row for row in AuthorityRecord.objects.order_by("id")}


def no_edit_is_gone(world, done, before, after):
    for record_id in done.given_up:
        world.added[record_id], world.removed[record_id] = set(), set()
    for record_id in done.edited:
        _note_edit(world, before.get(record_id), after[record_id])
    for record_id, row in after.items():
        present = variants(row.as_saved())
        assert world.added[record_id] <= present, f"an added name is gone from {row.number}"
        assert not world.removed[record_id] & present, f"a removed name is back in {row.number}"


def _note_edit(world, old, new):
    was, now = variants(old.as_saved()) if old else set(), variants(new.as_saved())
    standing = Standing.objects.filter(record=new).first()
    known = [standing.received_version(), *standing.delivered_versions()] if standing else []
    # Removing a name that the GND was never told of only takes an edit back.
    known_names = {name for version in known if version for name in variants(version)}
    ours = {name for name in now - was if name.startswith("Hier")}
    world.added[new.id] = (world.added[new.id] & now) | ours
    world.removed[new.id] = (world.removed[new.id] - now) | ((was - now) & known_names)


def every_edit_waits_or_was_delivered(world, after):
    waiting = set(undelivered().values_list("id", flat=True))
    sent = b"".join(file.content for file in world.files if b"<collection" in file.content).decode()
    for record_id, row in after.items():
        unsent = [name for name in world.added[record_id] if f">{name}<" not in sent]
        is_withdrawn = row.change_code and not row.gnd_id
        assert not unsent or is_withdrawn or record_id in waiting, f"{row.number} does not wait"


def a_number_names_one_live_record(world, after):
    claims = Counter()
    for row in (row for row in after.values() if not row.change_code):
        # The GND may report a merge in the winner before it does in the loser.
        reported = world.gnd.versions.get(row.gnd_id, [])
        merged_there = {number for version in reported for number in former_numbers(version)}
        claims.update(row.numbers | (former_numbers(row.as_saved()) - merged_there))
        assert row.as_saved().gnd_id == row.gnd_id, f"{row.number} has lost its 035"
    assert [number for number, amount in claims.items() if amount > 1] == []


def no_link_has_changed_its_entity(world, after):
    records = {record_id: row.as_saved() for record_id, row in after.items()}
    for relation in Relation.objects.filter(tag__in=LINK_TAGS.values()):
        if relation.target_id:
            actual = [world.entity_of(after[relation.target_id])]
            actual += filter(None, [world.wrong_numbers.get(relation.target_id)])
        else:
            actual = [world.entity_numbered(relation.number)]
        for remark in records[relation.record_id].fields[relation.position].values("v"):
            meant = world.group(world.link_targets[remark])
            assert meant in map(world.group, actual), _story(remark, after[relation.record_id])


def _story(remark, row):
    return f"{remark} in {row.number}: " + "; ".join(
        f"v{version.number} {version.kind} {field.link.idn} {field.link.gnd_id}"
        for version in history_of(row)
        for field in version.record.fields
        if remark in field.values("v")
    )


def rights_held(user, before, after):
    for record_id, row in after.items():
        old = before.get(record_id)
        if old and (old.version, old.import_stamp) == (row.version, row.import_stamp):
            continue
        assert user.role != "reader"
        kinds = (
            set(row.revisions.filter(version__gt=old.version).values_list("kind", flat=True))
            if old
            else set()
        )
        if old is None or kinds == {"relinked"}:  # The system moves links, in any record.
            continue
        was, now = old.as_saved(), row.as_saved()
        assert old.level != "z", f"{row.number} is locked"
        assert user.level <= old.level, f"{row.number} is above {user}"
        assert was.all("150") == now.all("150") or user.subsets != "f"
        if any(len(was.all(tag)) != len(now.all(tag)) for tag in _MARKS):
            assert user.level == "1" and (
                row.type != "s" or user.subsets != "f" or "merged" not in kinds
            )


def derived_tables_equal_a_rebuild(after):
    stored = dict(Standing.objects.values_list("record_id", "state"))
    assert stored == derived_states(list(stored))
    assert {id_ for id_, row in after.items() if row.edited_here} == {
        id_ for id_, state in stored.items() if state != "as-in-gnd"
    }
    kept = _derived_tables()
    with transaction.atomic():
        for model in (Relation, IndexedName, FormerNumber, AuthorityRecord):
            execute(f"DELETE FROM {model._meta.db_table}")
        storage.insert(
            [record_rows(row.as_saved())._replace(local_id=row.local_id) for row in after.values()]
        )
        rebuilt = _derived_tables()
        transaction.set_rollback(True)
    assert kept == rebuilt


def _derived_tables():
    rows = AuthorityRecord.objects.brief()
    numbers = {None: None} | {row.id: row.number for row in rows}
    links = Relation.objects.values_list("record_id", "target_id", "position", "tag", "code")
    names = IndexedName.objects.values_list(
        "record_id", "position", "rank", "key", "text", "facets"
    )
    former = FormerNumber.objects.values_list("record_id", "number")
    return {
        *((row.gnd_id, row.idn, row.type, row.change_code, row.heading) for row in rows),
        *((numbers[source], numbers[target], *rest) for source, target, *rest in links),
        *((numbers[record_id], *rest) for record_id, *rest in (*names, *former)),
    }
