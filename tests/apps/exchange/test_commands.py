import json
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from django.core.management import CommandError, call_command

from apps.accounts.models import District
from apps.exchange.models import Import
from apps.register.models import Element, System
from tests.apps.exchange.workbooks import FILES
from tests.fixtures.commands import ROOT

ELEMENTS = FILES / "clean/turya-elements.csv"


@pytest.fixture
def run(capsys):
    def run(*arguments):
        call_command(*map(str, arguments))
        return capsys.readouterr()

    return run


def refusal(*arguments):
    with pytest.raises(CommandError) as refused:
        call_command(*map(str, arguments))
    assert refused.value.returncode == 2
    return str(refused.value)


def test_preview_prints_plain_values_and_touches_no_data_folder(installation):
    rows = installation.json("preview", "stops", FILES / "as-saved/stops-day-first.csv")["rows"]
    assert rows[3] == {
        "element": "007",
        "kind": "repair",
        "start": "2025-07-28T21:40:00",
        "end": None,
        "cause": "Не запускается",
        "cost": None,
    }
    assert rows[0]["cost"] == 12500.5
    assert not installation.folder.exists()


def test_preview_names_the_option_that_settles_a_doubt(run):
    file = FILES / "as-saved/stops-ambiguous-dates.csv"
    assert refusal("preview", "stops", file).count("--dates") == 1
    assert "2025-03-04T08:15" in run("preview", "stops", file, "--dates", "month-first").out


def test_skipped_rows_are_reported_beside_the_result(run):
    assert (
        "Row 15 is skipped (a total)" in run("preview", "plots", FILES / "as-saved/plots-with-total.csv").err
    )


def test_a_missing_file_is_bad_input(tmp_path):
    assert "Cannot read" in refusal("preview", "plots", tmp_path / "absent.csv")


def test_create_makes_the_district_and_the_system(db, run):
    options = ["--system", "t", "--create", "--type", "well-drainage", "--timezone", "Europe/Minsk"]
    printed = run("import", "elements", ELEMENTS, *options)
    assert json.loads(printed.out) == {"added": 15, "changed": 0, "unchanged": 0, "rejected": 0}
    assert "Europe/Minsk" in printed.err
    assert System.objects.get().type == "well drainage"
    assert (Import.objects.get().is_saved, Import.objects.get().added) == (True, 15)


def test_a_refused_file_leaves_no_new_district_behind(db):
    file = FILES / "as-saved/elements-repeated-code.csv"
    assert "К-77" in refusal("import", "elements", file, "--system", "t", "--create")
    assert "not a time zone" in refusal(
        "import", "elements", ELEMENTS, "--system", "t", "--create", "--timezone", "x"
    )
    assert not District.objects.exists()


def test_take_good_rows_writes_the_others_to_a_file(system, run, tmp_path):
    file, rejected = tmp_path / "in.csv", tmp_path / "bad.csv"
    file.write_text("Шифр,type,length_m\n1,арык,5\n2,well,-5\n", encoding="utf-8")
    options = ["--system", "main", "--column", "Шифр=code", "--word", "арык=canal", "--take-good-rows"]
    assert "Cannot write" in refusal("import", "elements", file, *options, tmp_path / "absent" / "bad.csv")
    assert not Element.objects.exists()
    run("import", "elements", file, *options, rejected)
    assert Element.objects.get().type == "canal"
    assert rejected.read_text(encoding="utf-8-sig").splitlines()[1].startswith("2,well,'-5,3,")


@pytest.mark.parametrize("name", ["out.csv", "out.XLSX"])
def test_export_writes_what_preview_reads_back(system, run, tmp_path, name):
    run("import", "elements", ELEMENTS, "--system", "main")
    run("export", "elements", "--system", "main", "--output", tmp_path / name, "--language", "ru")
    first, again = (
        json.loads(run("preview", "elements", file).out)["rows"] for file in (ELEMENTS, tmp_path / name)
    )
    assert [{name: row[name] for name in first[0]} for row in again] == first
    assert "must end in" in refusal("export", "plots", "--system", "main", "--output", tmp_path / "x.geojson")


DIES_BEFORE_THE_COMMIT = """
import os, sys, django
django.setup()
from django.core.management import call_command
from apps.exchange import matching
matching.remember = lambda *arguments: os._exit(9)
call_command("import", *sys.argv[1:])
"""


def test_a_process_that_dies_after_writing_every_row_leaves_none(installation):
    installation.output("import", "elements", ELEMENTS, "--system", "t", "--create")
    arguments = ["plots", FILES / "clean/turya-plots.csv", "--system", "t"]
    command = [sys.executable, "-c", DIES_BEFORE_THE_COMMIT, *arguments]
    assert subprocess.run(command, env=installation.env, cwd=ROOT).returncode == 9
    with closing(sqlite3.connect(installation.folder / "meliorweb.sqlite3")) as database:
        tables = ("register_plot", "register_historicalplot", "exchange_import")
        assert [database.execute(f"SELECT count(*) FROM {name}").fetchone()[0] for name in tables] == [
            0,
            0,
            1,
        ]
