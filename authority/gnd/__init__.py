"""The GND in plain Python: records, the field directory, the rules and the formats.

The names below are its interface for other programs. interface.py has an example for each function.
"""

from .formats.base import FormatError
from .interface import Written, convert, read, validate, write
from .record import Field, Link, Record
from .rules import Finding, Severity

__all__ = [
    "Field",
    "Finding",
    "FormatError",
    "Link",
    "Record",
    "Severity",
    "Written",
    "convert",
    "read",
    "validate",
    "write",
]
