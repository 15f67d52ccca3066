"""Importing a log of stops, checked and with its history, against pandas' `read_csv` and `to_sql`."""

import csv
import os
import random
import sqlite3
import tempfile
import tracemalloc
from contextlib import closing
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

import django

from benchmarks.measure import peak_mb, report, seconds

SMALL, LARGE = 20_000, 200_000
WELLS = 500
CAUSES = ("Износ подшипника", "Отключение фидера", "Не запускается", "Пескование; замена насоса", "")


def write_log(path: Path, count: int) -> None:
    """A made-up log in order of time, in which hardly a moment or a cost occurs twice."""
    chance, start = random.Random(count), datetime.fromisoformat("2005-01-01")
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["element", "kind", "start", "end", "cause", "cost"])
        for _ in range(count):
            start += timedelta(minutes=chance.randint(1, 90))
            end = start + timedelta(minutes=chance.randint(10, 3000))
            kind, cost = chance.choice(["repair", "maintenance", "outage"]), chance.randrange(10**7) / 100
            moments = [f"{moment:%Y-%m-%d %H:%M}" for moment in (start, end)]
            writer.writerow([f"W{chance.randrange(WELLS)}", kind, *moments, chance.choice(CAUSES), cost])


def with_pandas(log: Path) -> None:
    import pandas as pd

    with tempfile.TemporaryDirectory() as folder, closing(sqlite3.connect(Path(folder, "db"))) as database:
        pd.read_csv(log).to_sql("stops", database, index=False)


def new_system() -> Any:
    """A system of wells, in a database that holds nothing else."""
    django.setup()
    from django.core.management import call_command

    from apps.accounts.founding import found_district
    from apps.core.commands import migrate
    from apps.exchange.importing import import_table
    from apps.register.models import System

    migrate()
    call_command("flush", interactive=False, verbosity=0)
    system = System.objects.create(district=found_district(timezone="Asia/Tashkent"), code="wells")
    import_table(system, "elements", "\n".join(["code", *(f"W{well}" for well in range(WELLS))]).encode())
    return system


def import_log(log: Path, system: Any = None) -> None:
    system = system or new_system()
    from apps.exchange.imports import import_now
    from apps.exchange.reading import Options

    import_now(system, "stops", log.name, log.read_bytes(), Options())


def import_s(log: Path) -> float:
    system = new_system()
    return seconds(lambda: import_log(log, system), repeats=1)


def export_peak_mb() -> float:
    """The most that Python holds at once while every stored stop is written out."""
    from apps.accounts.models import District
    from apps.exchange.tables import STOPS
    from apps.exchange.writing.records import export_table
    from apps.operations.models import Stop

    export = export_table(STOPS, Stop.objects.all(), District.objects.get().zone)
    tracemalloc.start()
    for _chunk in export.csv():
        pass
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)  # the database is emptied, so it must be the throwaway one
        os.environ.update(MELIORWEB_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="meliorweb.settings")
        small, large = Path(folder, "small.csv"), Path(folder, "large.csv")
        write_log(small, SMALL)
        write_log(large, LARGE)
        memory_mb = peak_mb(import_log, large)
        pandas_s = seconds(lambda: with_pandas(large), repeats=3)
        turns = [(import_s(small), import_s(large)) for _ in range(3)]
        small_s, large_s = map(min, zip(*turns, strict=True))
        report("pandas, 200,000 stops, s", pandas_s)
        report("import, 200,000 stops, s", large_s)
        report("import against pandas, times as long", large_s / pandas_s, at_most=20)
        report("import, 200,000 against 20,000 stops, times as long", large_s / small_s, at_most=12)
        report("import, 200,000 stops, peak MB", memory_mb, at_most=600)
        report("CSV export, 200,000 stops, peak MB held by Python", export_peak_mb())


if __name__ == "__main__":
    main()
