"""What record/section.html shows: sections of lines, each made of a name and further parts."""

from typing import NamedTuple

from authority.gnd.identifiers import is_local, is_valid
from authority.gnd.released_tuples import unpacks_as_released


@unpacks_as_released(4)
class Part(NamedTuple):
    """A subfield as it is shown.

    `meaning` says what its code stands for, and `page` is the address of a page about it.
    """

    value: str
    label: str = ""
    meaning: str = ""
    is_address: bool = False
    is_remark: bool = False
    page: str = ""

    @property
    def text(self) -> str:
        value = self.meaning or self.value
        return f"{self.label}: {value}" if self.label else value


class Line(NamedTuple):
    """A field as it is shown.

    `number` is that of its link, and `target` the number to follow if that record is loaded.
    """

    relation: Part | None
    name: str
    number: str
    target: str
    is_text_only: bool
    parts: list[Part]

    @property
    def is_in_gnd_only(self) -> bool:
        """Whether it links a record that is not loaded, but that DNB can be asked for."""
        return not self.target and is_valid(self.number) and not is_local(self.number)

    def text(self, *, with_number: bool = False) -> str:
        number = self.number if with_number or not self.name else ""
        return " · ".join(filter(None, [self.name, number, *(part.text for part in self.parts)]))


class Section(NamedTuple):
    tag: str
    label: str
    lines: list[Line]
    more_lines: list[Line]
    is_system: bool
