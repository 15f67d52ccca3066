"""A table as lines of JSON, one list of values a row, that mean the same on SQLite and PostgreSQL.

The models here are those of a migration state, so none of today's rules, defaults or signals come into play.
"""

import json
from base64 import b64encode
from collections.abc import Callable, Iterator
from datetime import date, time
from functools import partial
from typing import IO, Any

from django.apps.registry import Apps
from django.db import DEFAULT_DB_ALIAS, connection, connections, models

from apps.core.backups.archive import Table

Model = type[models.Model]

_LEFT_OUT = {"sessions.session"}  # people sign in again
_LONGEST_ROW = 2**30  # neither database holds more
_BATCH_BYTES = 2**20


def stored_models(apps: Apps) -> list[Model]:
    return [m for m in apps.get_models(include_auto_created=True) if m._meta.managed and not m._meta.proxy]


def kept_models(apps: Apps) -> dict[str, Model]:
    labelled = {model._meta.label_lower: model for model in stored_models(apps)}
    return {label: labelled[label] for label in sorted(labelled.keys() - _LEFT_OUT)}


def write_rows(model: Model, file: IO[bytes]) -> Table:
    fields = model._meta.local_concrete_fields
    columns = [field.attname for field in fields]
    is_heavy = any(isinstance(field, models.JSONField | models.BinaryField) for field in fields)
    rows = model._base_manager.order_by("pk").values_list(*columns).iterator(5 if is_heavy else 2000)
    encode, count = json.JSONEncoder(separators=(",", ":"), default=_as_text).encode, 0
    for row in rows:
        file.write(encode(row).encode() + b"\n")
        count += 1
    return Table(columns=columns, rows=count, last_id=_last_id(model))


def read_rows(model: Model, table: Table, file: IO[bytes]) -> None:
    """Fill the model's table. Raises `ValueError` if the file is not what the manifest says."""
    by_name = {field.attname: field for field in model._meta.local_concrete_fields}
    if sorted(table.columns) != sorted(by_name):
        raise ValueError(f"{model._meta.label_lower} has other columns than its migrations give it")
    fields, quote = [by_name[name] for name in table.columns], connection.ops.quote_name
    names, slots = ", ".join(quote(field.column) for field in fields), ", ".join(["%s"] * len(fields))
    readers, count = [_reader(field) for field in fields], 0
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {quote(model._meta.db_table)}")  # a migration may have put rows there
        for batch in _batches(file):
            rows = [[read(value) for read, value in zip(readers, row, strict=True)] for row in batch]
            cursor.executemany(f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({slots})", rows)
            count += len(rows)
    if count != table.rows:
        raise ValueError(f"{model._meta.label_lower} has {count} rows of {table.rows}")
    _set_last_id(model, table.last_id)


def _as_text(value: Any) -> str:
    if isinstance(value, date | time):
        return value.isoformat()
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def _reader(field: models.Field) -> Callable[[Any], Any]:
    database = connections[DEFAULT_DB_ALIAS]  # itself, since a million look-ups through the proxy are slow

    def read(value: Any) -> Any:
        if value is None and field.null:
            return None
        return field.get_db_prep_value(field.to_python(value), database)

    return read


def _batches(file: IO[bytes]) -> Iterator[list[Any]]:
    batch, size = [], 0
    for line in iter(partial(file.readline, _LONGEST_ROW), b""):
        batch.append(json.loads(line))
        size += len(line)
        if size > _BATCH_BYTES:
            yield batch
            batch, size = [], 0
    yield batch


def _last_id(model: Model) -> int:
    if not (key := model._meta.auto_field):
        return 0
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
        else:
            sequence = [model._meta.db_table, key.column]
            cursor.execute("SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))", sequence)
        return cursor.fetchone()[0] or 0


def _set_last_id(model: Model, last_id: int) -> None:
    if not (key := model._meta.auto_field):
        return
    table, highest = model._meta.db_table, model._base_manager.aggregate(id=models.Max("pk"))["id"]
    last_id = max(last_id, highest or 0)
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last_id])
        elif last_id:
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [table, key.column, last_id])
