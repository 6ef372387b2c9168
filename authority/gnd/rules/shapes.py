"""What a field looks like without its values. Millions of fields share a few hundred shapes."""

from collections.abc import Callable
from typing import NamedTuple


class Shape(NamedTuple):
    """`codes` are those of the subfields, in their order."""

    tag: str
    codes: tuple[str, ...]
    is_linked: bool
    record_type: str


ShapeTest = Callable[[Shape], object]


def having(*codes: str) -> ShapeTest:
    """Passes a field that has one of these subfields."""
    return lambda shape: any(code in shape.codes for code in codes)


def in_types(*record_types: str) -> ShapeTest:
    return lambda shape: shape.record_type in record_types


def is_linked(shape: Shape) -> bool:
    return shape.is_linked


def repeats_a_code(shape: Shape) -> bool:
    return len(set(shape.codes)) < len(shape.codes)
