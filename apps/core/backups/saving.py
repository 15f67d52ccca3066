"""Making a backup while people go on working, and the copy that is kept before an upgrade."""

import io
import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import cast
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from django.conf import settings
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.state import ProjectState
from django.utils import timezone

from apps.core.backups.archive import MANIFEST, MEDIA, BackupError, Manifest, Table, table_entry
from apps.core.backups.rows import kept_models, write_rows
from meliorweb import __version__


def back_up(path: Path) -> Manifest:
    """Save the database as it is at one moment, without migrating it, and the media folder."""
    migrations, state = applied_state()
    if not migrations:
        raise BackupError(f"There is nothing to back up: no database is set up for {settings.DATA_DIR}.")
    with _replacing(path) as draft, ZipFile(draft, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
        created = timezone.now()
        tables = _write_tables(archive, state)
        # After the tables, so that each photo that they name is already there.
        files = _write_media(archive)
        manifest = Manifest(
            version=__version__, created=created, migrations=migrations, tables=tables, files=files
        )
        archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))
    return manifest


def applied_state() -> tuple[list[tuple[str, str]], ProjectState]:
    """The migrations that the database has had, and the models as they left them."""
    loader = MigrationLoader(connection)
    if unknown := loader.applied_migrations.keys() - loader.disk_migrations.keys():
        raise BackupError(
            f"The database is from a newer release (migration {'.'.join(min(unknown))}). Upgrade meliorweb."
        )
    applied = sorted(loader.applied_migrations.keys() & loader.graph.nodes.keys())
    return applied, loader.project_state(applied)


def keep_path(occasion: str, extension: str) -> Path:
    """Where to put a copy that the program makes by itself."""
    folder = settings.DATA_DIR / "backups"
    folder.mkdir(parents=True, exist_ok=True)
    return folder / f"before-{occasion}-{timezone.now():%Y%m%d-%H%M%S-%f}.{extension}"


def copy_sqlite() -> Path:
    """Unlike a plain copy of the file, this takes in the changes that are still in the write-ahead log."""
    path = keep_path("upgrade", "sqlite3")
    connection.ensure_connection()
    with _replacing(path) as draft, closing(sqlite3.connect(draft)) as copy:
        connection.connection.backup(copy)
    return path


@contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    """A file that only its owner can read, which takes the path once it is whole and on the disk."""
    handle, name = tempfile.mkstemp(dir=path.parent, prefix=f"{path.name}.", suffix=".partial")
    os.close(handle)
    draft = Path(name)
    try:
        yield draft
        with draft.open("r+b") as written:
            os.fsync(written)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _snapshot() -> Iterator[None]:
    """All reads within see the same moment, and no writer waits for them."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("BEGIN DEFERRED")  # `atomic` would take the write lock
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")
        else:
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
                yield


def _write_tables(archive: ZipFile, state: ProjectState) -> dict[str, Table]:
    tables = {}
    with _snapshot():
        for label, model in kept_models(state.apps).items():
            unbuffered = cast(io.RawIOBase, archive.open(table_entry(label), "w", force_zip64=True))
            with io.BufferedWriter(unbuffered) as entry:
                tables[label] = write_rows(model, entry)
    return tables


def _write_media(archive: ZipFile) -> int:
    count, folder = 0, Path(settings.MEDIA_ROOT)
    for file in sorted(filter(Path.is_file, folder.rglob("*"))):
        with suppress(FileNotFoundError):  # deleted meanwhile
            archive.write(file, MEDIA + file.relative_to(folder).as_posix(), ZIP_STORED)
            count += 1
    return count
