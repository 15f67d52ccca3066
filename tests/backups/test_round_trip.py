import errno
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from django.core.management import CommandError, call_command
from django.db import connection

from apps.core.backups import saving
from apps.core.backups.restoring import restore
from apps.core.backups.saving import back_up
from apps.operations.models import Photo
from apps.register.models import Element, System
from tests.backups.archives import everything, rows_of
from tests.backups.sample import fill
from tests.fixtures.commands import Installation


def test_everything_moves_to_the_other_database_and_back(folder, postgres, tmp_path):
    fill()
    before, deleted_id = everything(), Element.history.get(code="deleted", history_type="-").id
    back_up(tmp_path / "out.zip")
    url = postgres.new_database() if connection.vendor == "sqlite" else ""
    other = Installation(tmp_path / "other", DATABASE_URL=url)
    assert "photos and files: 2" in other.output("restore", tmp_path / "out.zip")
    other.output("backup", tmp_path / "back.zip")

    system = System.objects.get(code="wells")
    Element.objects.create(system=system, code="later", type="well")
    Photo.objects.get().delete()
    (folder / "media/later.jpg").write_bytes(b"later")
    replaced = restore(tmp_path / "back.zip", replace=True).replaced

    assert everything() == before
    assert Element.objects.create(system=system, code="new", type="well").pk > deleted_id
    assert "later" in [row["code"] for row in rows_of(replaced)["register.element"]]


def test_a_backup_is_of_one_moment_and_holds_up_no_writer(folder, system, monkeypatch, tmp_path):
    def write_meanwhile():
        with closing(connection):
            Element.objects.create(system=system, code="meanwhile", type="well")

    def write_rows(model, file, original=saving.write_rows):
        if model._meta.label_lower == "register.element":
            with ThreadPoolExecutor() as elsewhere:
                elsewhere.submit(write_meanwhile).result()
        return original(model, file)

    Element.objects.create(system=system, code="before", type="well")
    monkeypatch.setattr(saving, "write_rows", write_rows)
    back_up(tmp_path / "backup.zip")
    rows = rows_of(tmp_path / "backup.zip")
    for table in ("register.element", "register.historicalelement"):
        assert [row["code"] for row in rows[table]] == ["before"]
    assert Element.objects.count() == 2


def test_a_backup_that_fails_leaves_the_last_one_whole(folder, monkeypatch):
    def fill_the_disk(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = folder / "nightly.zip"
    call_command("backup", path)
    last = path.read_bytes()
    monkeypatch.setattr(saving, "write_rows", fill_the_disk)
    with pytest.raises(CommandError, match="No space left"):
        call_command("backup", path)
    assert {file: file.read_bytes() for file in folder.iterdir()} == {path: last}


def test_a_backup_overwrites_no_other_file(folder):
    (folder / "journal.xlsx").write_bytes(b"ten years of stops")
    with pytest.raises(CommandError, match="is not a backup"):
        call_command("backup", folder / "journal.xlsx")
    assert (folder / "journal.xlsx").read_bytes() == b"ten years of stops"


def test_a_wrong_data_folder_gives_no_empty_backup(installation, tmp_path):
    assert "nothing to back up" in installation.refusal("backup", tmp_path / "backup.zip")
