"""Short ways to play the GND, and to edit, export and deliver a record."""

from authority.actions.editing.saving import update_record
from authority.actions.exchange.delivering import deliver
from authority.actions.exchange.held_updates import Seen, decide
from authority.gnd.record import Record
from authority.lookup.records.loading import load
from authority.lookup.records.standings import standing_of
from authority.models import SYSTEM, AuthorityRecord, HeldUpdate, User
from tests.helpers import SUBJECT, record, written


def dated(year):
    return f"002 1250:01-02-{year} 10:00:00.000\n"


def oper(year=20, extra=""):
    return f"{SUBJECT}{dated(year)}035 gnd/4043582-9\n150 Oper\n797 040435822\n{extra}"


def user(level="1", subsets=""):
    name = f"level {level} {subsets}"
    return User.objects.get_or_create(
        username=name, role="cataloguer", level=level, subsets=subsets
    )[0]


def fresh(row):
    return AuthorityRecord.objects.get(id=row.id)


def state(row):
    return standing_of(fresh(row)).state


def variants(row):
    return fresh(row).as_saved().values("450", "a")


def edit(row, add="", *, without=(), by=SYSTEM):
    """`without` holds tags, or the values of 450s."""
    row = fresh(row)
    kept = [f for f in load(row).fields if f.tag not in without and f.get("a") not in without]
    new = record(add).fields if add else ()
    return update_record(row, Record.of([*kept, *new]), version=row.version, by=by).row


def exported(row, format_name="marcxml"):
    return written(format_name, load(fresh(row)), isil="DE-Test").encode()


def delivered(*rows):
    return deliver({row.id: fresh(row).version for row in rows}, by=SYSTEM).marcxml.encode()


def seen(row):
    return Seen(row, fresh(row).version, str(HeldUpdate.objects.get(record=row).digest))


def decided(row, *, take, by=None):
    held = seen(row)
    decide(row, take=take, version=held.version, digest=held.digest, by=by or user())
