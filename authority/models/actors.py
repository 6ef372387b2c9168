"""Who does an action: a user, or the system itself."""

from enum import Enum

from .users import User


class System(Enum):
    """The command line and gndweb's own jobs. It has every right, and the history names no user."""

    SYSTEM = "system"


SYSTEM = System.SYSTEM
# Programs written for the first release pass None for the system.
Actor = User | System | None


def user_of(actor: Actor) -> User | None:
    """The user whose rights limit an action, or None for the system."""
    return None if isinstance(actor, System) else actor


def user_id_of(actor: Actor) -> int | None:
    user = user_of(actor)
    return user.id if user else None
