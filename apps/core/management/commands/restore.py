from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.db import Error

from apps.core import commands
from apps.core.backups.archive import BackupError
from apps.core.backups.restoring import restore


class Command(commands.Command):
    help = "Load a backup, made on either database by this release or an earlier one."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument(
            "--replace", action="store_true", help="overwrite the present data, after backing it up"
        )

    def handle(self, *, file: Path, replace: bool, **options: Any) -> None:
        try:
            manifest, replaced = restore(file, replace=replace)
        except OSError as error:
            commands.fail(f"Cannot restore {file}: {error}.")
        except Error as error:
            commands.fail(f"Nothing was restored, since the database failed: {error}")
        except BackupError as error:
            commands.fail(f"{error}\nNothing was restored.")
        self.stdout.write(f"Restored the backup of {manifest.created:%Y-%m-%d %H:%M} UTC ({manifest}).")
        if replaced:
            self.stdout.write(f"The data that it replaced is kept in {replaced}")
