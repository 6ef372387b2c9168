"""What a user has chosen for themselves."""

from authority.models import User


def choose_notation(notation: str, *, by: User) -> None:
    if by.notation != notation:
        by.notation = notation
        by.save(update_fields=["notation"])


def choose_labels(*, shows_tags: bool, by: User) -> None:
    """Chooses between tags and plain labels, for the form and all pages."""
    if by.shows_tags != shows_tags:
        by.shows_tags = shows_tags
        by.save(update_fields=["shows_tags"])
