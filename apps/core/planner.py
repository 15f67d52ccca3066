"""What SQLite's query planner is told about the tables. PostgreSQL measures them by itself.

Left alone, SQLite takes `district_id = ?` to leave ten rows, and so reads a whole log to find one element's
stops. Measured statistics would go stale with the first large import. These are fixed, so a query has the
same plan on the first day, after ten years, and in the tests.
"""

from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.db import connections, models

_ROWS_OF_A_LOG, _ROWS_OF_A_REGISTER, _ROWS_OF_A_PARTIAL_INDEX = 1_000_000, 20_000, 1000
# How many different values a column has.
_VALUES_OF = {"district_id": 2, "system_id": 4, "pump_type_id": 4, "centre_id": 50, "crew_id": 50}
_VALUES_OF_A_CHOICE, _VALUES_OF_ANY_OTHER = 4, 50_000
# An expression has no name or size, so its index would pass for the smallest, and be read where any will do.
_SIZE_WITH_TEXT = "sz=300"

_INDEXES = 'SELECT name, "unique", partial FROM pragma_index_list(%s)'
_COLUMNS = "SELECT name FROM pragma_index_info(%s) ORDER BY seqno"


def describe_tables(using: str, **signal: Any) -> None:
    """Follows every migration, since SQLite forgets the statistics of a table that is rebuilt."""
    if connections[using].vendor != "sqlite":
        return
    with connections[using].cursor() as cursor:
        rows = [row for model in apps.get_models(True) for row in _statistics(cursor, model)]
        cursor.execute("ANALYZE sqlite_master")  # makes the table of statistics
        cursor.execute("DELETE FROM sqlite_stat1")
        cursor.executemany("INSERT INTO sqlite_stat1 (tbl, idx, stat) VALUES (%s, %s, %s)", rows)
        cursor.execute("ANALYZE sqlite_master")  # loads it


def _statistics(cursor: Any, model: type[models.Model]) -> Iterator[tuple[str, str, str]]:
    """For each index: its rows, then how many share a value of its first column, of its first two, ..."""
    table = model._meta.db_table
    is_known_by_code = getattr(model, "key", "id") != "id"
    usual = _ROWS_OF_A_REGISTER if is_known_by_code else _ROWS_OF_A_LOG
    rows = _VALUES_OF.get(f"{model._meta.model_name}_id", usual)  # as many as the links to it have values
    choices = {field.column: _VALUES_OF_A_CHOICE for field in model._meta.concrete_fields if field.choices}
    values = choices | _VALUES_OF
    for index, is_unique, is_partial in cursor.execute(_INDEXES, [table]).fetchall():
        counts = [_ROWS_OF_A_PARTIAL_INDEX if is_partial else rows]
        columns = [column for (column,) in cursor.execute(_COLUMNS, [index]).fetchall()]
        for column in columns:
            counts.append(max(counts[-1] // values.get(column, _VALUES_OF_ANY_OTHER), 1))
        if is_unique:
            counts[-1] = 1
        size = [_SIZE_WITH_TEXT] if None in columns else []
        yield table, index, " ".join(map(str, [*counts, *size]))
