"""Finds an error behind another, since Django wraps those of the database and of tidying up."""

from typing import TypeVar

Wanted = TypeVar("Wanted", bound=BaseException)


def first_in_chain(error: BaseException | None, kind: type[Wanted]) -> Wanted | None:
    """The error itself if it is of that kind, or else the nearest such one that led to it."""
    while error is not None and not isinstance(error, kind):
        error = error.__cause__ or error.__context__
    return error
