import json
from argparse import ArgumentParser
from typing import Any

from apps.core import commands
from apps.exchange.commands import add_reading_options, failing_on_refusal, read_file, reading_options
from apps.exchange.importing import preview
from apps.exchange.writing.geojson import json_value


class Command(commands.Command):
    help = "Prints a file's rows as they would be imported. Needs no database."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_reading_options(parser)

    def handle(self, *args: Any, **given: Any) -> None:
        with failing_on_refusal():
            reading = preview(given["table"], read_file(given["file"]), reading_options(given))
        for notice in reading.notices():
            self.stderr.write(notice, style_func=str)
        encoder = json.JSONEncoder(ensure_ascii=False, allow_nan=False, default=json_value)
        rows = ",".join(f"\n  {encoder.encode(row)}" for row in reading.rows())
        self.stdout.write(f'{{"rows": [{rows}\n]}}')
