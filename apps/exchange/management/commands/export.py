from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.utils import translation

from apps.core import commands
from apps.exchange.commands import add_table_argument, check_extension, writing_to
from apps.exchange.saving import DRAFTS
from apps.exchange.tables import TABLES
from apps.exchange.writing.geojson import geojson_chunks
from apps.exchange.writing.records import export_table
from apps.register.commands import add_system_options, choose_system


class Command(commands.Command):
    help = "Writes one table of a system to a file, in the form that `import` reads."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_table_argument(parser)
        add_system_options(parser)
        parser.add_argument(
            "--output", type=Path, metavar="FILE", required=True, help=".csv, .xlsx or .geojson"
        )
        parser.add_argument("--language", choices=dict(settings.LANGUAGES), help="the district's by default")

    def handle(self, *args: Any, **given: Any) -> None:
        table, path = TABLES[given["table"]], given["output"]
        has_places = any(column.name == "latitude" for column in table.columns)
        check_extension(path, ".csv", ".xlsx", *[".geojson"] * has_places)
        commands.migrate()
        system = choose_system(given["system"], given["district"])
        records = DRAFTS[table.name].model._default_manager.filter(system=system).order_by("pk")
        with (
            translation.override(given["language"] or system.district.language or "en"),
            writing_to(path) as file,
        ):
            export = export_table(table, records, system.district.zone)
            match path.suffix.lower():
                case ".xlsx":
                    export.write_xlsx(file)
                case ".csv":
                    file.writelines(export.csv())
                case _:
                    file.writelines(geojson_chunks(export))
