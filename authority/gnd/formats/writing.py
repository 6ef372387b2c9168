"""The registry's formats that can be written, by name."""

from collections.abc import Mapping
from dataclasses import replace

from .format import Format
from .registry import RegistryView, register, registered

__all__ = ["EXPORT_FORMATS", "FORMATS", "TITLE_FORMATS", "Format"]


class _ReadableFormats(RegistryView[Format]):
    """The formats that can be written and read again, and any that a program adds by assignment."""

    def __init__(self) -> None:
        self._assigned: set[str] = set()
        super().__init__(lambda entry: entry if self._includes(entry) else None)

    def _includes(self, entry: Format) -> bool:
        return bool(entry.write and (entry.reader or entry.name in self._assigned))

    def __setitem__(self, name: str, entry: Format) -> None:
        known = registered(name) or entry
        register(replace(entry, name=name, reader=entry.reader or known.reader))
        self._assigned.add(name)


EXPORT_FORMATS: Mapping[str, Format] = RegistryView(lambda entry: entry if entry.write else None)
TITLE_FORMATS: Mapping[str, Format] = RegistryView(
    lambda entry: entry if entry.write and entry.holds_titles else None
)
FORMATS = _ReadableFormats()
