"""Looking into backups and databases without the code that makes them, and spoiling backups."""

import json
from pathlib import Path
from zipfile import ZipFile

from django.apps import apps
from django.conf import settings

from tests.backups.sample import RELEASES

MANIFEST = "meliorweb-backup.json"
FIRST_RELEASE = RELEASES / "0.1.0.zip"


def entries_of(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rows_of(path):
    """The rows of each table, by column."""
    entries = entries_of(path)
    return {
        label: [
            dict(zip(table["columns"], json.loads(line), strict=True))
            for line in entries[f"tables/{label}.jsonl"].splitlines()
        ]
        for label, table in json.loads(entries[MANIFEST])["tables"].items()
    }


def changed(source, target, entries=None, **manifest):
    """A copy of a backup with other entries (`None` removes one) and other fields in its manifest."""
    contents = entries_of(source)
    contents[MANIFEST] = json.dumps(json.loads(contents[MANIFEST]) | manifest)
    with ZipFile(target, "w") as archive:
        for name, content in (contents | (entries or {})).items():
            if content is not None:
                archive.writestr(name, content)
    return target


def everything():
    """All rows and all files of the test's installation."""
    media = Path(settings.MEDIA_ROOT)
    files = {file.relative_to(media): file.read_bytes() for file in media.rglob("*") if file.is_file()}
    models = apps.get_models(include_auto_created=True)
    return {model._meta.label: list(model._base_manager.order_by("pk").values()) for model in models} | files
