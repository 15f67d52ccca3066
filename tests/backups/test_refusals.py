"""A restore that cannot be whole says why, and changes nothing."""

import json
import shutil
from types import SimpleNamespace

import pytest
from django.core.management import CommandError, call_command

from tests.backups.archives import FIRST_RELEASE, MANIFEST, changed, entries_of, everything

ENTRIES = entries_of(FIRST_RELEASE)
TABLES = json.loads(ENTRIES[MANIFEST])["tables"]
PHOTO = next(name for name in ENTRIES if name.startswith("media/"))
STOPS = "tables/operations.stop.jsonl"


@pytest.fixture
def refusal(folder, system):
    """The message with which a file is refused, by an installation that has records and a photo."""
    (folder / "media").mkdir()
    (folder / "media/own.jpg").write_bytes(b"own")

    def refuse(path, replace=True):
        before = everything()
        with pytest.raises(CommandError) as refused:
            call_command("restore", path, replace=replace)
        assert refused.value.returncode == 2
        assert everything() == before
        assert {file.name for file in folder.iterdir()} <= {"media", "backups"}
        return str(refused.value)

    return refuse


def test_data_is_overwritten_only_when_asked(refusal):
    assert "--replace" in refusal(FIRST_RELEASE, replace=False)


def test_a_file_that_is_missing_foreign_or_cut_short(refusal, tmp_path):
    path = tmp_path / "backup.zip"
    assert "No such file" in refusal(path)
    for content in (b"", b"code,type\n", FIRST_RELEASE.read_bytes()[:-100]):
        path.write_bytes(content)
        assert "not a meliorweb backup" in refusal(path)
    for manifest in (None, b"[]", b"{}", b'{"format": 1}', b"[" * 100_000):
        assert "not a meliorweb backup" in refusal(changed(FIRST_RELEASE, path, {MANIFEST: manifest}))


def test_a_backup_of_a_newer_release(refusal, tmp_path):
    for newer in ({"format": 2}, {"migrations": [["register", "9999_later"]]}):
        assert "Upgrade meliorweb" in refusal(changed(FIRST_RELEASE, tmp_path / "backup.zip", **newer))


def test_a_backup_that_leaves_out_a_migration(refusal, tmp_path):
    path = changed(FIRST_RELEASE, tmp_path / "backup.zip", migrations=[["register", "0001_initial"]])
    assert "has a gap" in refusal(path)


def test_a_photo_that_is_missing_or_has_a_flipped_bit(refusal, tmp_path):
    path = changed(FIRST_RELEASE, tmp_path / "backup.zip", {PHOTO: None})
    assert "1 files of 2" in refusal(path)
    content = bytearray(FIRST_RELEASE.read_bytes())
    content[content.index(ENTRIES[PHOTO]) + 100] ^= 1
    path.write_bytes(content)
    assert "Bad CRC" in refusal(path)


def test_a_file_that_would_land_outside_the_media_folder(refusal, tmp_path):
    outside = tmp_path / "outside"
    for name in ("../../outside", "photos/../../../outside", str(outside), "..\\outside", "C:outside"):
        path = changed(FIRST_RELEASE, tmp_path / "backup.zip", {f"media/{name}": b"x"}, files=3)
        assert "outside the media folder" in refusal(path)
    assert not outside.exists()


def test_photos_that_would_fill_the_disk(refusal, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=100))
    assert "more than is free" in refusal(FIRST_RELEASE)


@pytest.mark.parametrize(
    ("entries", "tables", "cause"),
    [
        ({STOPS: b""}, {}, "operations.stop has 0 rows of 1"),
        ({STOPS: ENTRIES[STOPS].replace(b"2024-04-01", b"2024-14-01")}, {}, "operations.stop: "),
        (
            {"tables/register.pumptype.jsonl": b""},
            {"register.pumptype": TABLES["register.pumptype"] | {"rows": 0}},
            "a link between records",
        ),
    ],
    ids=["a lost row", "a wrong value", "a broken link"],
)
def test_a_fault_that_shows_only_after_the_old_tables_are_dropped(refusal, tmp_path, entries, tables, cause):
    assert cause in refusal(changed(FIRST_RELEASE, tmp_path / "backup.zip", entries, tables=TABLES | tables))
