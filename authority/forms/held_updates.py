"""What the pages of held updates post."""

from collections.abc import Mapping

from .addresses import AfterParameters, HeldUpdateParameters
from .parameters import Flag, TextList

_CHOICE_PREFIX = "choice."


class DecisionParameters(HeldUpdateParameters):
    join = Flag()


class JoinParameters(AfterParameters):
    """Which held updates to join: `all` of those after the record `after`, or the ticked ones.

    Each `update` is a record's id, its version and the update's digest.
    """

    all = Flag()
    update = TextList()


def choices_in(data: Mapping[str, object]) -> dict[str, str]:
    """The side that was chosen, by the key of each collision."""
    return {
        name.removeprefix(_CHOICE_PREFIX): str(side)
        for name, side in data.items()
        if name.startswith(_CHOICE_PREFIX)
    }
