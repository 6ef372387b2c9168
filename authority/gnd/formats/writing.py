"""The registry's formats that can be written, by name."""

from collections.abc import Mapping

from .format import Format
from .registry import RegistryView

__all__ = ["EXPORT_FORMATS", "FORMATS", "TITLE_FORMATS", "Format"]

EXPORT_FORMATS: Mapping[str, Format] = RegistryView(lambda entry: entry if entry.write else None)
TITLE_FORMATS: Mapping[str, Format] = RegistryView(
    lambda entry: entry if entry.write and entry.holds_titles else None
)
# Those that can be read again.
FORMATS: Mapping[str, Format] = RegistryView(
    lambda entry: entry if entry.write and entry.reader else None
)
