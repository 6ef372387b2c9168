"""Decodes a file piece by piece, so that one bad byte costs one record."""

import re

from ..messages import Message, _
from .base import FormatError

# Latin letters, combining marks and punctuation in UTF-8; Windows-1252 text has no such pairs.
_UTF8_EVIDENCE = re.compile(rb"[\xc2-\xc6\xcc][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]")
# What umlauts of the DOS and Mac code pages look like when they are read as Windows-1252.
_OTHER_CODE_PAGE = re.compile(r"[a-zA-Z][„”†Ÿ][a-z]|[a-zA-Z]Š[a-z]|™[a-z]{2}")


class Decoder:
    """Decodes as UTF-8, and falls back to Windows-1252 as long as the file has shown no UTF-8."""

    def __init__(self, encoding: str | None = None) -> None:
        self.encoding = encoding
        self.declared: str | None = None
        self.notice: Message | None = None
        self._has_utf8 = False

    def decode(self, data: bytes) -> str:
        if b"\0" in data:
            raise FormatError(_("The record contains a zero byte, which no text has."))
        if self.encoding:
            return self._decode_as(data, self.encoding)
        try:
            text = data.decode()
        except UnicodeDecodeError:
            if self._has_utf8 or _UTF8_EVIDENCE.search(data):
                return self._decode_as(data, "utf-8")
            return self._decode_as(data, self.declared) if self.declared else self._guess(data)
        self._has_utf8 = self._has_utf8 or len(text) != len(data)
        return text

    def _guess(self, data: bytes) -> str:
        text = data.decode("cp1252", errors="replace")
        if "\ufffd" in text or _OTHER_CODE_PAGE.search(text):
            raise FormatError(
                _(
                    "The text is neither UTF-8 nor Windows-1252. Save the file as UTF-8, "
                    "or name its code page with --encoding (such as cp850 or mac-roman)."
                )
            )
        self.notice = _("The file is not UTF-8 and was read as Windows-1252.")
        return text

    @staticmethod
    def _decode_as(data: bytes, encoding: str) -> str:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            before = data[max(0, error.start - 20) : error.start].decode("ascii", errors="ignore")
            message = _(
                "The byte %(byte)s after “%(text)s” is not valid %(encoding)s.",
                byte=f"0x{data[error.start]:02X}",
                text="".join(filter(str.isprintable, before)),
                encoding=encoding.upper(),
            )
            raise FormatError(message) from None
