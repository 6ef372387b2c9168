"""The steps. Each says what it did, and which records' edits the user has chosen to change."""

from typing import NamedTuple

from authority.actions.editing.saving import create_record, update_record
from authority.actions.editorial.merging import delete_record, merge_records
from authority.actions.editorial.restoring import restore_version, undo_batch
from authority.actions.exchange.delivering import deliver, undelivered
from authority.actions.exchange.held_updates import decide, join_held
from authority.actions.exchange.numbering import give_number
from authority.gnd.formats.writing import FORMATS
from authority.gnd.merging import movable_fields
from authority.gnd.record import Field, Record
from authority.lookup.records.loading import load
from authority.lookup.records.numbers import find_record
from authority.models import AuthorityRecord, Batch
from tests.exchange_helpers import exported, seen
from tests.helpers import imported, records, written

from .gnd import LINK_TAGS, new_record, variant, variants, without_variant
from .world import File


class Done(NamedTuple):
    """`edited` are the ids of records that the user changed; `given_up`, those replaced on purpose."""

    edited: tuple = ()
    given_up: tuple = ()


def _save(world, row, record, user, batch=None):
    world.log.append(f"  {row.number} v{row.version}")
    update_record(row, record, version=row.version, by=user, batch=batch)
    return Done(edited=(row.id,))


def create(world, user):
    item = new_record(world.random.choice("sp"), world.random.choice("134"), world.name("Name"))
    return Done(edited=(create_record(item, by=user).row.id,))


def add_variant(world, user):
    row = world.any_row()
    return _save(world, row, load(row).plus(variant(row.type, world.name("Hier"))), user)


def remove_variant(world, user):
    row = world.any_row()
    name = world.random.choice(sorted(variants(row.as_saved())) or [""])
    return _save(world, row, without_variant(load(row), name), user)


def rename(world, user):
    row = world.any_row()
    heading = load(row).heading_field
    renamed = load(row).without(heading.tag).plus(heading.with_value(0, world.name("Name")))
    return _save(world, row, renamed, user)


def add_link(world, user):
    row, target = world.any_row(), world.any_row()
    link = world.link(target.link, target.type, world.entity_of(target))
    return _save(world, row, load(row).plus(link), user)


def remove_links(world, user):
    row = world.any_row()
    return _save(world, row, load(row).without(*LINK_TAGS.values()), user)


def clean_up(world, user):
    batch = Batch.objects.create(kind=Batch.Kind.CLEAN_UP, by=user)
    rows = [row for row in dict.fromkeys(world.any_row(change_code="") for _ in range(3)) if row]
    for row in rows:
        _save(world, row, load(row).plus(variant(row.type, world.name("Hier"))), user, batch)
    return Done(edited=tuple(row.id for row in rows))


def delete(world, user):
    row = world.any_row()
    world.log.append(f"  {row.number}")
    delete_record(row, version=row.version, by=user)
    return Done()


def restore(world, user):
    row = world.any_row()
    wanted = world.random.randint(1, row.version)
    world.log.append(f"  {row.number} v{row.version} to v{wanted}")
    restore_version(row, wanted, version=row.version, by=user)
    return Done(edited=(row.id,))


def merge(world, user):
    winner = world.any_row()
    loser = world.any_row(type=winner.type)
    world.log.append(f"  {loser.number} into {winner.number}")
    moved = [at for at, field in movable_fields(load(winner), load(loser)) if field.tag[0] in "45"]
    merge_records(winner, loser, versions=(winner.version, loser.version), moved=moved, by=user)
    world.declare_same(world.entity_of(loser), world.entity_of(winner))
    if loser.id in world.wrong_numbers:
        world.declare_same(world.wrong_numbers[loser.id], world.entity_of(winner))
    return Done(edited=(winner.id, loser.id))


def undo(world, user):
    batch = world.random.choice(list(Batch.objects.order_by("id"))[-3:] or [None])
    if batch is None:
        return Done()
    world.log.append(f"  {batch.kind} {batch}")
    undo_batch(batch, by=user)
    return Done(edited=tuple(batch.revisions.values_list("record_id", flat=True)))


def export(world, _user):
    row, format_name = world.any_row(), world.random.choice(list(FORMATS))
    world.log.append(f"  file {len(world.files)}: {row.number} v{row.version} as {format_name}")
    if row.revisions.exclude(kind="imported").filter(version=row.version).exists():
        world.files.append(File(exported(row, format_name)))
    else:
        world.files.append(File(exported(row, format_name), row.gnd_id))
    return Done()


def deliver_some(world, user):
    rows = [row for row in undelivered().order_by("id") if world.random.random() < 0.5]
    world.log.append(f"  file {len(world.files)}: {[row.number for row in rows]}")
    content = deliver({row.id: row.version for row in rows}, by=user).marcxml.encode()
    world.files.append(File(content))
    world.unread_deliveries.append(content)
    return Done()


def gnd_reads_deliveries(world, _user):
    while world.unread_deliveries:
        for sent in records(world.unread_deliveries.pop(0)):
            world.gnd.take(sent, wrong_numbers=set(world.unloaded))
    return Done()


def gnd_edits(world, _user):
    row = world.any_row(local_id="")
    number = world.random.choice([row.gnd_id, *world.gnd.minted.values()][:2])
    item = world.gnd.newest(number)
    own = sorted(name for name in variants(item) if name.startswith("Gnd"))
    change = world.random.choice(["add", "add", "note", "remove" if own else "add"])
    if change == "add":
        item = item.plus(variant(item.type, world.name("Gnd")))
    elif change == "remove":
        item = without_variant(item, own[0])
    else:
        item = Record.of([*item.without("680").fields, Field("680", (("a", world.name("Text")),))])
    world.log.append(f"  {number}: {change}")
    world.gnd.store(number, item)
    return Done()


def _import(world, user, file):
    way = world.random.choice([{}, {}, {"join": True}, {"join": True}, {"overwrite": True}])
    if file.gnd_number in world.wrong_numbers.values():
        way = {"join": True}
    items = imported(file.content, by=user, **way)
    world.log.append(f"  {way}: {[(item.outcome.value, str(item.reason)) for item in items]}")
    changed = [item.rows for item in items if item.outcome == "updated" and "overwrite" in way]
    ids = tuple(find_record(min(rows.numbers)).id for rows in changed)
    return Done(given_up=ids) if file.gnd_number else Done(edited=ids)


def import_gnd_version(world, user):
    changed = [number for number, versions in world.gnd.versions.items() if len(versions) > 2]
    number = world.random.choice([*world.gnd.versions, *changed * 4, *world.gnd.minted.values()])
    versions = world.gnd.versions[number]
    version = world.random.choice([versions[-1], world.random.choice(versions)])
    format_name = world.random.choice(["marcxml", "pica-plus"])
    world.log.append(f"  {number} version {versions.index(version)} as {format_name}")
    return _import(world, user, File(written(format_name, version).encode(), number))


def import_our_file(world, user):
    if not world.files:
        return Done()
    position = world.random.randrange(len(world.files))
    world.log.append(f"  file {position}")
    return _import(world, user, world.files[position])


def decide_on_update(world, user):
    row = world.any_row(held_update__isnull=False)
    if row is None:
        return Done()
    held = seen(row)
    choice = world.random.choice(
        ["keep", "join", "join" if row.id in world.wrong_numbers else "take"]
    )
    world.log.append(f"  {row.number}: {choice}")
    if choice == "join":
        join_held(held, by=user)
        return Done()
    decide(row, take=choice == "take", version=held.version, digest=held.digest, by=user)
    return Done(given_up=(row.id,) if choice == "take" else ())


def enter_number(world, user):
    rows = AuthorityRecord.objects.exclude(local_id="").order_by("id")
    row = world.random.choice(list(rows) or [None])
    if row is None:
        return Done()
    right = world.gnd.minted.get(row.local_id)
    number = world.random.choice([right, right, *world.unloaded] if right else world.unloaded)
    world.log.append(f"  {row.local_id} gets {number}, and {right} is right")
    give_number(row, gnd_id=number, by=user)
    world.wrong_numbers.pop(row.id, None)
    if number != right:
        world.wrong_numbers[row.id] = number
    return Done()


WEIGHTS = {
    create: 3,
    add_variant: 6,
    remove_variant: 3,
    rename: 1,
    add_link: 4,
    remove_links: 1,
    clean_up: 1,
    delete: 1,
    restore: 3,
    merge: 3,
    undo: 3,
    export: 3,
    deliver_some: 4,
    gnd_reads_deliveries: 3,
    gnd_edits: 4,
    import_gnd_version: 8,
    import_our_file: 4,
    decide_on_update: 4,
    enter_number: 4,
}
