"""How a record stands to the GND, judged from our version, the GND's, and what was sent there."""

from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta
from enum import StrEnum
from functools import lru_cache

from .differences import content
from .record import MARC_PREFIX, Field, Record

# The GND's system sets these dates and numbers, so a change in them is nobody's edit.
ADMINISTRATIVE_TAGS = (
    *("001", "002", "003", "006", "035", "797"),
    *(MARC_PREFIX + tag for tag in ("001", "003", "005")),
)


class State(StrEnum):
    AS_IN_GND = "as-in-gnd"
    NEW = "new"
    CHANGED = "changed"
    DELIVERED = "delivered"
    # Made here, and merged or deleted before the GND heard of it.
    WITHDRAWN = "withdrawn"


WAITING_STATES = (State.NEW, State.CHANGED)


def derive_state(
    ours: Record, known: Sequence[Record], *, is_delivered: bool, has_number: bool
) -> State:
    """Tells how our version stands towards the GND.

    `known` is the version that the GND was sent last or, without a delivery, the one it has.

    It is empty for a record that was made here, and may hold several forms of that version.
    """
    if any(says_the_same(ours, version) for version in known):
        return State.DELIVERED if is_delivered else State.AS_IN_GND
    if is_delivered or has_number:
        return State.CHANGED
    return State.WITHDRAWN if ours.change_code in ("u", "d") else State.NEW


def says_the_same(one: Record, other: Record) -> bool:
    first, second = (
        [content(field) for field in Record.of(version.without(*ADMINISTRATIVE_TAGS).fields).fields]
        for version in with_like_links(one, other)
    )
    return first == second


def with_like_links(*versions: Record) -> list[Record]:
    """Adds the GND number to each link by IDN alone, if one of the versions cites both."""
    links = [field.link for version in versions for field in version.fields if field.link]
    gnd_ids = {link.idn: link.gnd_id for link in links if link.idn and link.gnd_id}

    def completed(field: Field) -> Field:
        if field.link and not field.link.gnd_id and field.link.idn in gnd_ids:
            return field._replace(link=field.link._replace(gnd_id=gnd_ids[field.link.idn]))
        return field

    return [Record(tuple(map(completed, version.fields))) for version in versions]


def is_in_the_future(stamp: str) -> bool:
    """Allows two days for time zones and wrong clocks."""
    return stamp > _two_days_after(datetime.now(UTC).date())


@lru_cache(maxsize=1)  # An import asks for each record.
def _two_days_after(day: date) -> str:
    return f"{day + timedelta(days=2):%Y%m%d}"


def is_older(stamp: str, than: str) -> bool:
    """Whether `stamp` is earlier. A future `than` is a mistake, and makes no real one older."""
    return "" < stamp < than and (is_in_the_future(stamp) or not is_in_the_future(than))
