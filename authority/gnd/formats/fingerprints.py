"""Tells without parsing whether two pieces of files would give the same record."""

import hashlib
from functools import cache
from pathlib import Path

from .pieces import Piece, StepwiseParser

_PACKAGE = Path(__file__).resolve().parent.parent
_OWN_MODULES = f"{__package__}."


def fingerprint(piece: Piece) -> str | None:
    """32 hexadecimal digits, or None for a piece that is not plain text for one of our parsers."""
    parse = piece.parse.steps[0] if isinstance(piece.parse, StepwiseParser) else piece.parse
    if not getattr(parse, "__module__", "").startswith(_OWN_MODULES):
        return None
    content = piece.data if isinstance(piece.data, bytes) else _encoded(piece.data)
    if content is None:
        return None
    parser = f"{parse.__module__}.{parse.__qualname__}\n".encode()
    return hashlib.sha256(_readers_digest() + parser + content).hexdigest()[:32]


def _encoded(data: object) -> bytes | None:
    match data:
        case str(text) | (str(text), int()):  # XML comes with its line, for messages.
            return text.encode(errors="surrogatepass")
    return None


@cache
def _readers_digest() -> bytes:
    """Changes with any code or table of the package, since a new reader may read more."""
    digest = hashlib.sha256()
    for path in sorted(_PACKAGE.rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            digest.update(path.read_bytes())
    return digest.digest()
