"""Reads, validates, writes and converts GND records, without Django or a database."""

from collections.abc import Iterable, Iterator
from io import BytesIO
from typing import IO, NamedTuple

from .formats.base import FormatError, WriteOptions
from .formats.output import Loss, Output
from .formats.reading import RecordFile
from .formats.writing import EXPORT_FORMATS
from .messages import _
from .record import Record
from .rules import Context, Finding, check

Source = str | bytes | IO[bytes]


class Written(NamedTuple):
    """A whole file, and the fields and subfields that its format could not hold."""

    content: bytes
    losses: list[Loss]


def read(source: Source, *, encoding: str | None = None) -> Iterator[Record]:
    r"""Yields the records of a text, of bytes or of a binary file, and detects the format.

    >>> [record] = read("005 Ts1\n150 Schlacht bei Smolensk$g1812")
    >>> record.type, record.get("150", "g")
    ('s', '1812')

    The first record that cannot be read raises `FormatError`, which names its place.

    >>> list(read("005 Ts1\n150 Oper\n\n005 Ts1\nRoman"))  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    authority.gnd.formats.base.FormatError: record 2, line 5: ...
    """
    if isinstance(source, str):
        source, encoding = source.encode(), "utf-8"
    for entry in RecordFile(BytesIO(source) if isinstance(source, bytes) else source, encoding):
        if entry.record is None:
            reason = _("%(name)s: %(reason)s", name=entry.place.describe(), reason=entry.problem)
            raise FormatError(reason, entry.place.line)
        yield entry.record


def validate(record: Record) -> list[Finding]:
    r"""Judges the record as a new entry, by the shipped code lists. Links are not looked up.

    >>> [record] = read("005 Ts1\n008 saz\n011 s\n150 Oper\n551 !040118827!$4ortg")
    >>> [(f.tag, f.rule) for f in validate(record) if f.severity == "error" and f.tag == "551"]
    [('551', 'code-wrong-type')]
    """
    return check(record, Context())


def write(records: Iterable[Record], to: str) -> Written:
    r"""Writes the records in a format that `export_records --to` takes.

    A record that the format cannot hold at all raises `FormatError`.

    >>> written = write(read("002@ $0Ts1\n041A $aOper\n070A/03 $0kept"), to="alma")
    >>> "150 $$a Oper" in written.content.decode().splitlines()
    True
    >>> [loss.part for loss in written.losses]
    ['070A/03']

    Losses are found by reading the output back, so a format that can only be written has none.

    >>> write(read("005 Ts1\n150 Oper"), to="turtle").losses
    []
    """
    if to not in EXPORT_FORMATS:
        raise ValueError(f"unknown format {to!r}; choose one of {', '.join(EXPORT_FORMATS)}")
    output = Output(stream := BytesIO(), EXPORT_FORMATS[to], WriteOptions())
    for position, record in enumerate(records, start=1):
        name = record.gnd_id or record.idn or str(position)
        if problem := output.write(record, name):
            raise FormatError(_("%(name)s: %(reason)s", name=name, reason=problem))
    losses = output.finish()
    return Written(stream.getvalue(), losses)


def convert(source: Source, to: str, *, encoding: str | None = None) -> Written:
    r"""Reads the source, and writes its records in another format.

    >>> print(convert("005 Ts1\n150 Oper", to="pica-plain").content.decode().strip())
    002@ $0Ts1
    041A $aOper
    """
    return write(read(source, encoding=encoding), to)
