"""What the commands share: opening input, and telling people apart from programs."""

import argparse
import codecs
import errno
import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from django.core.management import BaseCommand, CommandError
from django.utils.translation import gettext as _

from authority.api.shapes import finding_json
from authority.error_chain import first_in_chain
from authority.gnd.formats.base import FormatError
from authority.gnd.formats.output import Output
from authority.gnd.formats.reading import FilePosition, RecordFile
from authority.gnd.formats.writing import EXPORT_FORMATS
from authority.gnd.messages import Message
from authority.gnd.rules import Finding
from authority.translation import translated


def _encoding(name: str) -> str:
    try:
        "".encode(name)
    except LookupError:
        raise argparse.ArgumentTypeError(f"unknown encoding: {name}") from None
    # These the reader detects, and turns into UTF-8 before anything else.
    return "utf-8" if codecs.lookup(name).name.startswith("utf") else name


def finding_line(subject: dict[str, Any], finding: Finding, *, as_json: bool) -> str:
    if as_json:
        return json.dumps(subject | finding_json(finding), ensure_ascii=False)
    place = f"{finding.tag} ${finding.subfield}" if finding.subfield else finding.tag
    columns = (place, finding.severity, finding.rule, translated(finding.message))
    return "\t".join([*map(str, subject.values()), *columns])


class RecordCommand(BaseCommand):
    """The base of gndweb's commands. Results go to standard output, and messages to standard error."""

    _called_from_command_line: bool  # Django sets it.
    requires_system_checks: list[str] = []
    suppressed_base_arguments = {
        "--version",
        "--verbosity",
        "--settings",
        "--pythonpath",
        "--traceback",
        "--no-color",
        "--force-color",
    }

    @property
    def may_start_processes(self) -> bool:
        """False under `call_command`, whose caller may be in a transaction that no other process sees."""
        return self._called_from_command_line

    def add_encoding_argument(self, parser: argparse.ArgumentParser) -> None:
        parser.add_argument(
            "--encoding",
            type=_encoding,
            help="the code page of a file that is not Unicode or Windows-1252",
        )

    def add_output_arguments(self, parser: argparse.ArgumentParser) -> None:
        parser.add_argument(
            "--to",
            required=True,
            choices=EXPORT_FORMATS,
            metavar="FORMAT",
            help=", ".join(EXPORT_FORMATS),
        )
        parser.add_argument(
            "--nfd", action="store_true", help="write decomposed Unicode, as DNB's dumps have it"
        )

    @contextmanager
    def open_input(self, name: str) -> Iterator[IO[bytes]]:
        if name == "-":
            yield sys.stdin.buffer
            return
        self.check_readable([name])
        with Path(name).open("rb") as stream:
            yield stream

    @contextmanager
    def whole_file(self, name: str) -> Iterator[bytes]:
        """Gives the file's bytes. A FormatError in the block ends the command, with file and line."""
        try:
            with self.open_input(name) as stream:
                yield stream.read()
        except FormatError as error:
            line = f"{_('Line')} {error.line}: " if error.line else ""
            raise CommandError(f"{name}: {line}{translated(error.message)}") from None

    def check_readable(self, names: list[str]) -> None:
        """Ends the command if a file cannot be read, before anything is loaded."""
        for name in names:
            path = Path(name)
            if name != "-" and (path.is_dir() or not os.access(path, os.R_OK)):
                reason = (
                    errno.EISDIR
                    if path.is_dir()
                    else errno.EACCES
                    if path.exists()
                    else errno.ENOENT
                )
                raise CommandError(
                    _("%(name)s cannot be read: %(reason)s")
                    % {"name": name, "reason": os.strerror(reason)}
                )

    @contextmanager
    def open_records(self, name: str, encoding: str | None) -> Iterator[RecordFile]:
        with self.open_input(name) as stream:
            file = RecordFile(stream, encoding)
            yield file
            if file.notice:
                self.tell(f"{name}: {translated(file.notice)}")

    @property
    def binary_output(self) -> IO[bytes]:
        stream = self.stdout._out
        return stream.buffer if hasattr(stream, "buffer") else _TextOutput(stream)  # type: ignore[return-value]

    @contextmanager
    def warning_if_stopped(self, warning: str = "") -> Iterator[None]:
        """Output that ends after a whole record looks complete, so people must be told."""
        warning = warning or _("The command was stopped, and its output is incomplete.")
        try:
            yield
        except BaseException as error:
            if first_in_chain(error, KeyboardInterrupt):
                # The terminal may be closed, or its line may hold the progress bar.
                with suppress(OSError):
                    self.tell("\n" + warning)
            raise

    def print_json(self, value: object) -> None:
        self.stdout.write(json.dumps(value, ensure_ascii=False))

    def print_finding(self, subject: dict[str, Any], finding: Finding, *, as_json: bool) -> None:
        self.stdout.write(finding_line(subject, finding, as_json=as_json))

    def tell(self, text: str) -> None:
        self.stderr.write(text, style_func=str)

    def tell_about(self, name: str, place: FilePosition, what: str, reason: Message) -> None:
        self.tell(f"{name}: {translated(place.describe())}: {what}: {translated(reason)}")

    def finish_output(self, output: Output, format_name: str) -> None:
        for loss in output.finish():
            message = _(
                "%(format)s does not hold %(part)s as it is (records: %(records)s, such as"
                " %(example)s)."
            )
            self.tell(message % {"format": EXPORT_FORMATS[format_name].label, **loss._asdict()})
        self.binary_output.flush()


class _TextOutput:
    """Lets call_command take a StringIO for standard output. Every format is UTF-8."""

    def __init__(self, stream: IO[str]) -> None:
        self.flush = stream.flush
        self._stream = stream

    def write(self, data: bytes) -> None:
        self._stream.write(data.decode())
