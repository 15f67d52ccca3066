"""The folder that holds an installation's database, photos and secret key."""

import os
import secrets
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path

import melior


def location() -> Path:
    chosen = os.environ.get("MELIORWEB_DATA_DIR")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("meliorweb", appauthor=False)


def make() -> Path:
    folder = location()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def take_compiled_code() -> None:
    """Have numba keep the compiled simulator here, if it cannot write beside the source."""
    if "NUMBA_CACHE_DIR" not in os.environ and not os.access(Path(melior.__file__).parent, os.W_OK):
        with suppress(OSError):  # numba then tries the user's cache folder
            os.environ["NUMBA_CACHE_DIR"] = str(make() / "compiled")


def secret_key() -> str:
    """The installation's key, made on first use."""
    file = make() / "secret-key"
    if not file.exists() or not file.stat().st_size:
        # Processes that start together each append a line, and all of them then take the first.
        file.touch(mode=0o600)
        with file.open("a", encoding="ascii") as keys:
            keys.write(secrets.token_urlsafe(50) + "\n")
    return file.read_text(encoding="ascii").split()[0]
