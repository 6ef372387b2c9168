"""Tells without parsing whether two pieces of files would give the same record."""

import hashlib
from functools import cache
from pathlib import Path

from .pieces import Piece

_PACKAGE = Path(__file__).resolve().parent.parent
_OWN_MODULES = f"{__package__}."


def fingerprint(piece: Piece) -> str | None:
    """32 hexadecimal digits, or None for a piece that is not plain text for one of our parsers."""
    if not getattr(piece.parse, "__module__", "").startswith(_OWN_MODULES):
        return None
    match piece.data:
        case bytes(content):
            pass
        case str(text) | (str(text), int()):  # XML comes with its line, for messages.
            content = text.encode(errors="surrogatepass")
        case _:
            return None
    parser = f"{piece.parse.__module__}.{piece.parse.__qualname__}\n".encode()
    return hashlib.sha256(_readers_digest() + parser + content).hexdigest()[:32]


@cache
def _readers_digest() -> bytes:
    """Changes with any code or table of the package, since a new reader may read more."""
    digest = hashlib.sha256()
    for path in sorted(_PACKAGE.rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            digest.update(path.read_bytes())
    return digest.digest()
