"""What a past release has saved must open whole in every later one."""

import hashlib
import shutil
import sqlite3
from contextlib import closing
from decimal import Decimal

import pytest
from django.apps import apps
from django.db.migrations.loader import MigrationLoader

from apps.analyses.models import Run
from apps.core.backups.restoring import restore
from apps.core.resources import all_resources
from apps.exchange.models import Import
from apps.operations.models import Photo
from apps.plans.models import WorksPlan
from meliorweb import __version__
from tests.backups.archives import FIRST_RELEASE, rows_of
from tests.backups.sample import PASSWORD, RELEASES, TEXT, TOKEN, USER
from tests.fixtures.commands import ROOT, Installation

LATER_MIGRATIONS = {
    "9998_shout": "migrations.RunSQL('UPDATE register_element SET code = upper(code), parent_id = id')",
    "9999_rename": "migrations.RenameField('element', 'name', 'title')",
}


def test_this_release_has_left_a_backup():
    assert (RELEASES / f"{__version__}.zip").exists(), "Run: python -m tests.backups.sample"


@pytest.mark.parametrize("path", sorted(RELEASES.glob("*.zip")), ids=lambda path: path.stem)
def test_the_backup_of_a_release_opens_whole(folder, client, path):
    restore(path)
    for label, rows in rows_of(path).items():
        kept = apps.get_model(label)._base_manager
        assert {row[kept.model._meta.pk.attname] for row in rows} <= set(kept.values_list("pk", flat=True))

    systems = client.get("/api/v1/systems/", headers={"Authorization": f"Token {TOKEN}"}).json()["results"]
    assert TEXT in [system["name"] for system in systems]
    assert client.post("/sign-in/", {"username": USER, "password": PASSWORD}).status_code == 302
    records = [resource.model.objects.first() for resource in all_resources()]
    for record in filter(None, [*records, *Run.objects.all(), WorksPlan.objects.get(), Import.objects.get()]):
        assert client.get(record.get_absolute_url()).status_code == 200, record
    assert WorksPlan.objects.get().budget == Decimal("1234567890123.45")
    photo = Photo.objects.get()
    assert hashlib.sha256(client.get(photo.get_absolute_url()).getvalue()).hexdigest() == photo.digest


def later_release(installation, tmp_path):
    """The same installation under a program with two more migrations: one of rows, and one of columns."""
    shutil.copytree(ROOT / "apps/register/migrations", tmp_path / "later")
    [last] = MigrationLoader(None).graph.leaf_nodes("register")
    for name, operations in LATER_MIGRATIONS.items():
        (tmp_path / f"later/{name}.py").write_text(
            "from django.db import migrations\n"
            f"class Migration(migrations.Migration): dependencies = [{last}]; operations = [{operations}]"
        )
        last = ("register", name)
    (tmp_path / "later_settings.py").write_text(
        "from meliorweb.settings import *\nMIGRATION_MODULES = {'register': 'later'}"
    )
    later = Installation(installation.folder)
    later.env = installation.env | {"DJANGO_SETTINGS_MODULE": "later_settings", "PYTHONPATH": str(tmp_path)}
    return later


def assert_migrated(backup):
    old, new = (rows_of(path)["register.element"] for path in (FIRST_RELEASE, backup))
    assert [(row["code"], row["title"]) for row in new] == [(row["code"].upper(), row["name"]) for row in old]


def test_a_backup_is_carried_through_later_migrations(postgres, tmp_path):
    later = later_release(Installation(tmp_path / "data", DATABASE_URL=postgres.new_database()), tmp_path)
    later.output("restore", FIRST_RELEASE)
    later.output("backup", tmp_path / "later.zip")
    assert_migrated(tmp_path / "later.zip")


def test_an_upgrade_keeps_a_copy_of_the_sqlite_file_and_the_old_program_knows_it_is_behind(
    installation, tmp_path
):
    installation.output("restore", FIRST_RELEASE)
    later = later_release(installation, tmp_path)
    upgrade = later.run("token", USER)
    [copy] = (installation.folder / "backups").iterdir()
    assert str(copy) in upgrade.stderr
    with closing(sqlite3.connect(copy)) as old:
        assert (TEXT,) in old.execute("SELECT name FROM register_element").fetchall()

    later.output("backup", tmp_path / "later.zip")
    assert_migrated(tmp_path / "later.zip")
    assert "newer release" in installation.refusal("backup", tmp_path / "older.zip")
