"""Lets a released named tuple gain fields, though programs unpack it: `label, field = fix`."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

Row = TypeVar("Row", bound=tuple[Any, ...])


def unpacks_as_released(length: int) -> Callable[[type[Row]], type[Row]]:
    """Unpacking and `len` then see only the first `length` fields. Read the others by name."""

    def released_values(row: Row) -> Iterator[object]:
        return iter(row[:length])

    def decorate(named_tuple: type[Row]) -> type[Row]:
        methods = {
            "__iter__": released_values,
            "__len__": lambda row: length,
            # A named tuple's own versions of these iterate, and would lose the new fields.
            "__reduce__": _for_pickling,
            "_asdict": _as_dict,
            "_replace": _replace,
            "__replace__": _replace,
            "_make": classmethod(lambda cls, values: cls(*values)),
        }
        for name, method in methods.items():
            setattr(named_tuple, name, method)
        return named_tuple

    return decorate


def _for_pickling(row: tuple[object, ...]) -> tuple[object, ...]:
    return tuple.__new__, (type(row), row[:])


def _as_dict(named_tuple: Any) -> dict[str, object]:
    return dict(zip(named_tuple._fields, named_tuple[:], strict=True))


def _replace(row: Row, /, **changes: object) -> Row:
    return type(row)(**(_as_dict(row) | changes))
