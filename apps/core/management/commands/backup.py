from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.db import Error

from apps.core import commands
from apps.core.backups.archive import BackupError, is_backup
from apps.core.backups.saving import back_up


class Command(commands.Command):
    help = "Save all records and photos in one file. The server may go on running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="such as meliorweb-2026-05-01.zip")

    def handle(self, *, file: Path, **options: Any) -> None:
        try:
            if file.exists() and not (is_backup(file) or (file.is_file() and not file.stat().st_size)):
                commands.fail(f"{file} exists and is not a backup. Choose another name.")
            manifest = back_up(file)
        except OSError as error:
            commands.fail(f"Cannot write {file}: {error.strerror}.")
        except Error as error:
            commands.fail(f"Cannot read the database: {error}")
        except BackupError as error:
            commands.fail(str(error))
        self.stdout.write(f"Saved {file} ({manifest}).")
