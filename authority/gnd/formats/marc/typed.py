"""How Aleph and Alma spell MARC's subfields on a line."""

import re

from ...record import Subfields
from ..base import composed
from ..lines import on_one_line, with_plain_blanks
from .names import NON_SORT_END, NON_SORT_START

_NON_SORTING = re.compile(r"<< *(?P<article>.*?) *>>")
DOLLAR = "{dollar}"
# A dollar sign that could be taken for a mark is spelled as in MARC's mnemonic files.
_MARK_LIKE = re.compile(r"\$(?=[$0-9A-Za-z])|(?<=\$)\$")


def typed_subfields(subfields: Subfields, mark: str) -> str:
    return on_one_line(
        " ".join(
            f"{mark}{code} {_typed(value)}".rstrip()
            for code, value in subfields
            if code.isalnum() and code.isascii()
        )
    )


def _typed(value: str) -> str:
    value = _MARK_LIKE.sub(
        DOLLAR, " ".join(re.split(r"\s*[\x00\r\n]\s*", with_plain_blanks(value)))
    )
    return with_angle_brackets(value).strip()


def with_angle_brackets(value: str) -> str:
    return value.replace(NON_SORT_START, "<<").replace(NON_SORT_END, ">>")


def with_non_sorting_marks(value: str) -> str:
    return (
        _NON_SORTING.sub(rf"{NON_SORT_START}\g<article>{NON_SORT_END}", value)
        if "<<" in value
        else value
    )


def split_typed(content: str, mark: re.Pattern[str]) -> tuple[str, Subfields]:
    """The text before the first mark, and the subfields."""
    first, *rest = mark.split(content)
    return _read(first), tuple(zip(rest[::2], map(_read, rest[1::2]), strict=True))


def _read(value: str) -> str:
    return composed(with_non_sorting_marks(value.strip()).replace(DOLLAR, "$"))
