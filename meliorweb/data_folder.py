"""The folder that holds an installation's database, photos and secret key."""

import os
import secrets
from pathlib import Path

from platformdirs import user_data_path


def location() -> Path:
    chosen = os.environ.get("MELIORWEB_DATA_DIR")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("meliorweb", appauthor=False)


def make() -> Path:
    folder = location()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key() -> str:
    """The installation's key, made on first use."""
    file = make() / "secret-key"
    if not file.exists() or not file.stat().st_size:
        # Processes that start together each append a line, and all of them then take the first.
        file.touch(mode=0o600)
        with file.open("a", encoding="ascii") as keys:
            keys.write(secrets.token_urlsafe(50) + "\n")
    return file.read_text(encoding="ascii").split()[0]
