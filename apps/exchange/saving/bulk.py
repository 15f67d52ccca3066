"""Writing many records and their history by plain SQL, several times as fast as `bulk_create`.

Call these inside `district_lock`. A row is a tuple of a model's concrete fields, in their order.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC
from itertools import chain
from typing import Any

from django.db import connection, connections, models
from django.db.models import Max, QuerySet, Value
from django.utils import timezone

from apps.accounts.models import User
from apps.core.models import Record

Values = tuple[Any, ...]

_BATCH = 900  # under the 999 parameters that the oldest SQLite takes
_ROWS_AT_ONCE = 5000
_SQLITE_CACHE_KB = 100_000
_AS_THEY_ARE = (models.CharField, models.TextField, models.FloatField, models.IntegerField, models.ForeignKey)


def batches(items: Sequence[Any], size: int = _BATCH) -> Iterator[Sequence[Any]]:
    return (items[start : start + size] for start in range(0, len(items), size))


@contextmanager
def roomy_cache() -> Iterator[None]:
    """Let SQLite keep a long log's indexes and each statement's journal in memory, instead of on disk."""
    if connection.vendor != "sqlite":
        yield
        return
    wanted = {"cache_size": -_SQLITE_CACHE_KB} | ({} if connection.in_atomic_block else {"temp_store": 2})
    connection.ensure_connection()
    database = connection.connection
    usual = {name: database.execute(f"PRAGMA {name}").fetchone()[0] for name in wanted}
    try:
        for name, value in wanted.items():
            database.execute(f"PRAGMA {name} = {value}")
        yield
    finally:
        for name, value in usual.items():
            database.execute(f"PRAGMA {name} = {value}")


def insert(model: type[Record], rows: Sequence[Values]) -> int:
    """Add rows, whatever ids they hold. Returns an id below all the new ones and not below any old one."""
    last = model._base_manager.aggregate(last=Max("pk"))["last"] or 0
    fields = [field for field in model._meta.concrete_fields if not field.primary_key]
    names = ", ".join(_quoted(field.column) for field in fields)
    write = _copy if connection.vendor == "postgresql" else _insert
    for ready in _prepared(model, fields, rows):
        write(f"{_quoted(model._meta.db_table)} ({names})", ready)
    return last


def _insert(target: str, rows: Sequence[Values]) -> None:
    slots = f"({', '.join(['%s'] * len(rows[0]))})"
    with connection.cursor() as cursor:
        for batch in batches(rows, _BATCH // len(rows[0])):
            values = ", ".join([slots] * len(batch))
            cursor.execute(f"INSERT INTO {target} VALUES {values}", list(chain.from_iterable(batch)))


def _copy(target: str, rows: Sequence[Values]) -> None:
    """PostgreSQL's driver parses a long INSERT in Python, which takes longer than storing its rows."""
    with (
        connection.cursor() as cursor,
        connection.wrap_database_errors,
        cursor.copy(f"COPY {target} FROM STDIN") as stream,
    ):
        for row in rows:
            stream.write_row(row)


def update(model: type[Record], rows: Sequence[Values]) -> None:
    fields = [field for field in model._meta.concrete_fields if not field.primary_key]
    changes = ", ".join(f"{_quoted(field.column)} = %s" for field in fields)
    with connection.cursor() as cursor:
        for ready in _prepared(model, [*fields, model._meta.pk], rows):
            cursor.executemany(f"UPDATE {_quoted(model._meta.db_table)} SET {changes} WHERE id = %s", ready)


def write_history(records: QuerySet, change: str, user: User | None) -> None:
    """Copy the records as they now stand into their history, within the database. `change` is + or ~."""
    history = records.model.history.model
    copied = history.tracked_fields
    stamp = {
        "history_date": Value(timezone.now(), models.DateTimeField()),
        "history_type": Value(change),
        "history_user_id": Value(user and user.pk, models.BigIntegerField()),
    }
    source = records.order_by().annotate(**stamp).values_list(*(field.attname for field in copied), *stamp)
    select, parameters = source.query.sql_with_params()
    names = ", ".join(map(_quoted, [*(field.column for field in copied), *stamp]))
    with connection.cursor() as cursor:
        cursor.execute(f"INSERT INTO {_quoted(history._meta.db_table)} ({names}) {select}", parameters)


def _quoted(name: str | None) -> str:
    return connection.ops.quote_name(name or "")


def _prepared(model: type[Record], fields: Sequence[Any], rows: Sequence[Values]) -> Iterator[list[Values]]:
    """These fields of the rows as the database takes them, some thousands of rows at a time."""
    places = {field: model._meta.concrete_fields.index(field) for field in fields}
    for batch in batches(rows, _ROWS_AT_ONCE):
        columns = list(zip(*batch, strict=True))
        yield list(zip(*(_adapted(field, columns[place]) for field, place in places.items()), strict=True))


def _adapted(field: Any, values: Sequence[Any]) -> Sequence[Any]:
    if isinstance(field, _AS_THEY_ARE):
        return values
    database = connections[connection.alias]  # the proxy would look itself up for every value
    if isinstance(field, models.DateTimeField) and database.vendor == "sqlite":
        # Django's own form, which is UTC without its offset, at a third of the cost.
        return [value and value.astimezone(UTC).isoformat(" ").removesuffix("+00:00") for value in values]
    return [value if value is None else field.get_db_prep_value(value, database, True) for value in values]
