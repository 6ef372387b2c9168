"""What a search asks for beside its text and its scope."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum


class Order(StrEnum):
    RELEVANCE = "relevance"
    NAME = "name"
    YEAR = "year"
    CHANGED = "changed"


@dataclass(frozen=True)
class Filters:
    """The filters of a search. A record must pass all that are not empty.

    A related record is given by name or by number.
    """

    born_in: str = ""
    died_in: str = ""
    profession: str = ""
    under: str = ""
    related: str = ""
    relation: str = ""
    born_from: int | None = None
    born_to: int | None = None
    died_from: int | None = None
    died_to: int | None = None
    country: str = ""
    category: str = ""
    source: str = ""
    changed_by: int | None = None
    changed_since: date | None = None
    changed_until: date | None = None

    def __bool__(self) -> bool:
        return self != Filters()

    @property
    def is_about_changes(self) -> bool:
        return bool(self.changed_by or self.changed_since or self.changed_until)
