# ruff: noqa: N999  (the module is named after its command)
import json
from argparse import ArgumentParser
from contextlib import nullcontext
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.db import transaction

from apps.accounts.founding import FIRST_DISTRICT, found_district
from apps.accounts.models import District
from apps.core import commands
from apps.exchange.commands import (
    add_reading_options,
    check_extension,
    failing_on_refusal,
    read_file,
    reading_options,
    writing_to,
)
from apps.exchange.imports import import_now
from apps.exchange.saving import Draft
from apps.exchange.writing.rejected import write_rejected
from apps.register.commands import add_system_options, choose_system
from apps.register.models import System, SystemType


class Command(commands.Command):
    help = "Adds and updates a system's records from a file, all or nothing, and prints the counts."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_reading_options(parser)
        add_system_options(parser)
        parser.add_argument(
            "--create", action="store_true", help="make the system, and a first district, if missing"
        )
        parser.add_argument(
            "--type", type=_spaced, choices=SystemType.values, help="of a new system: irrigation by default"
        )
        parser.add_argument(
            "--timezone", metavar="ZONE", help="of a first district: the machine's by default"
        )
        parser.add_argument(
            "--take-good-rows",
            type=Path,
            metavar="FILE",
            help="save the sound rows, and write the others to FILE",
        )

    def handle(self, *args: Any, **given: Any) -> None:
        content, rejected = read_file(given["file"]), given["take_good_rows"]
        if (given["type"] or given["timezone"]) and not given["create"]:
            commands.fail("--type and --timezone go with --create.")
        if rejected:
            check_extension(rejected, ".xlsx", ".csv")
        commands.migrate()
        self.notices: list[str] = []
        # A refusal takes back a new district and system too, and a failure to write FILE takes back the rows.
        is_new = given["create"] and not self._has_system(given)
        with failing_on_refusal(), transaction.atomic() if is_new or rejected else nullcontext():
            system = (
                self._create(given) if given["create"] else choose_system(given["system"], given["district"])
            )
            draft = import_now(
                system,
                given["table"],
                given["file"].name,
                content,
                reading_options(given),
                take_good_rows=bool(rejected),
            )
            if rejected and draft.rejections():
                self._write_rejected(draft, rejected)
        for notice in (*self.notices, *draft.reading.notices()):
            self.stderr.write(notice, style_func=str)
        self.stdout.write(json.dumps(asdict(draft.counts())))

    def _has_system(self, given: dict[str, Any]) -> bool:
        if not District.objects.exists():
            return False
        return (
            System.objects.of(commands.choose_district(given["district"]))
            .filter(code=given["system"])
            .exists()
        )

    def _create(self, given: dict[str, Any]) -> System:
        if not District.objects.exists():
            new = found_district(code=given["district"] or FIRST_DISTRICT, timezone=given["timezone"] or "")
            self.notices.append(f"Made the district “{new.code}”, in the time zone {new.timezone}.")
        district = commands.choose_district(given["district"])
        if given["timezone"] not in (None, district.timezone):
            commands.fail(f"The district “{district.code}” exists, and its time zone is {district.timezone}.")
        system = System.objects.of(district).filter(code=given["system"].strip()).first()
        if system is None:
            system = System(
                district=district, code=given["system"].strip(), type=given["type"] or SystemType.IRRIGATION
            )
            system.full_clean()
            system.save()
            self.notices.append(f"Made the system “{system.code}”, of the type {system.type}.")
        return system

    def _write_rejected(self, draft: Draft, path: Path) -> None:
        with writing_to(path) as file:
            write_rejected(draft, file, as_csv=path.suffix.lower() == ".csv")
        self.notices.append(f"The rows that were not taken are in {path}.")


def _spaced(name: str) -> str:
    return name.replace("-", " ").replace("_", " ")
