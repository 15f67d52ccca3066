import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from apps.analyses import paths, runs
from apps.core import commands
from apps.register.commands import add_system_options, choose_system
from melior.kinds import KINDS
from meliorweb.json_files import print_json, read_json


class Command(commands.Command):
    help = "Run an analysis on a system's records and on what is given, store it and print the result."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", choices=KINDS, metavar="KIND", help=", ".join(KINDS))
        add_system_options(parser)
        parser.add_argument(
            "--set",
            dest="assignments",
            action="extend",
            nargs="+",
            default=[],
            metavar="FIELD=VALUE",
            help="such as failures=79, life.mean_h=3500 or crews=[2,3]",
        )
        parser.add_argument("--input", type=Path, metavar="FILE.json", help="more of the input")

    def handle(
        self, *, kind: str, system: str, district: str | None, assignments: list[str], **options: Any
    ) -> None:
        given = read_json(options["input"]) if options["input"] else {}
        if not isinstance(given, dict):
            commands.fail(f"{options['input']} must hold an object with named fields.")
        given = paths.merge(given, paths.nest(dict(map(_assignment, assignments))))
        commands.migrate()
        run = runs.run_now(kind, given, system=choose_system(system, district))
        for note in run.notes:
            self.stderr.write(note["text"], style_func=str)
        print_json(run.result)


def _assignment(text: str) -> tuple[str, Any]:
    """A value is JSON if it can be, else text. Codes such as 007 and 1E3 stay text."""
    path, equals, typed = text.partition("=")
    if not equals:
        commands.fail(f"--set takes FIELD=VALUE, not “{text}”.")
    try:
        value = json.loads(typed)
    except (ValueError, RecursionError):
        return path, typed
    return path, typed if isinstance(value, float) and "E" in typed else value
