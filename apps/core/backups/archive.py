"""The backup file: a ZIP archive of a manifest, a file for each table, and the media folder."""

import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path, PureWindowsPath
from typing import Annotated
from zipfile import BadZipFile, ZipFile

from pydantic import BaseModel, Field

FORMAT = 1
"""Raise it when the layout changes, and keep reading the older ones. Changes to models do not count."""
MANIFEST, MEDIA = "meliorweb-backup.json", "media/"

_LARGEST_MANIFEST = 2**24
# RuntimeError is how zipfile refuses a password, or a method of compression that it lacks.
_DAMAGE = (BadZipFile, EOFError, KeyError, RuntimeError, TypeError, ValueError, zlib.error)


class BackupError(Exception):
    """Why a backup cannot be made or restored."""


class Table(BaseModel):
    columns: list[str]
    rows: int
    last_id: Annotated[int, Field(ge=0, le=2**62)]
    """The highest id ever given. History outlives a deleted record, so its id must not be given again."""


class Manifest(BaseModel):
    format: int = FORMAT
    version: str
    created: datetime
    migrations: list[tuple[str, str]]
    """Those that were applied, which fix what the tables and their columns mean."""
    tables: dict[str, Table]
    files: int

    def __str__(self) -> str:
        return f"rows: {sum(table.rows for table in self.tables.values())}, photos and files: {self.files}"


def table_entry(label: str) -> str:
    return f"tables/{label}.jsonl"


def media_names(archive: ZipFile) -> list[str]:
    entries = (entry.filename for entry in archive.infolist() if not entry.is_dir())
    return [name.removeprefix(MEDIA) for name in entries if name.startswith(MEDIA)]


@contextmanager
def opened(path: Path) -> Iterator[tuple[ZipFile, Manifest]]:
    """A backup and its manifest. Damage that shows while it is being read raises `BackupError` too."""
    try:
        with ZipFile(path) as archive:
            manifest = _manifest_of(archive)
            _check_media(archive, manifest)
            yield archive, manifest
    except _DAMAGE as error:
        raise BackupError(f"{path} is damaged, or is not a meliorweb backup: {error}") from error


def is_backup(path: Path) -> bool:
    try:
        with ZipFile(path) as archive:
            return MANIFEST in archive.namelist()
    except (BadZipFile, OSError):
        return False


def _manifest_of(archive: ZipFile) -> Manifest:
    with archive.open(MANIFEST) as entry:
        fields = json.loads(entry.read(_LARGEST_MANIFEST))
    if fields["format"] > FORMAT:
        raise BackupError("This backup is in a newer format than this release reads. Upgrade meliorweb.")
    return Manifest.model_validate(fields)


def _check_media(archive: ZipFile, manifest: Manifest) -> None:
    names = media_names(archive)
    for name in names:
        path = PureWindowsPath(name)  # which takes both kinds of slash, and knows drives
        if path.anchor or ".." in path.parts:
            raise ValueError(f"the file {name!r} lies outside the media folder")
    if len(names) != manifest.files:
        raise ValueError(f"it holds {len(names)} files of {manifest.files}")
