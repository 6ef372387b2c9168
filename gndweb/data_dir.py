"""The folder that holds the secret key and the embedded database."""

import os
import secrets
import tempfile
from pathlib import Path

import platformdirs
from django.core.exceptions import ImproperlyConfigured


def data_dir() -> Path:
    named = os.environ.get("GNDWEB_DATA_DIR")
    return Path(named).expanduser().resolve() if named else platformdirs.user_data_path("gndweb")


def secret_key(folder: Path) -> str:
    path = folder / "secret-key"
    try:
        if not path.exists():
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            _create_once(path, secrets.token_urlsafe(48))
        return path.read_text().strip()
    except OSError as error:
        raise ImproperlyConfigured(
            f"the data folder {folder} cannot be used ({error.strerror}). Name another in"
            " GNDWEB_DATA_DIR."
        ) from None


def _create_once(path: Path, content: str) -> None:
    """Creates the file whole, unless it exists.

    Two processes that start together must end up with the same, complete key.
    """
    with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
        draft.write(content)
        draft.flush()
        os.fsync(draft.fileno())
        try:
            os.link(draft.name, path)
        except FileExistsError:
            return
