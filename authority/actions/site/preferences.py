"""What a user has chosen for themselves."""

from authority.models import User


def choose_notation(notation: str, *, by: User) -> None:
    if by.notation != notation:
        by.notation = notation
        by.save(update_fields=["notation"])
