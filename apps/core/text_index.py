"""An index of every three letters in a record's `search_text`, which finds any part of a word at once.

It holds nothing of its own, so it is made after the migrations and not by one: SQLite drops a table's
triggers whenever a migration rebuilds the table, and a restored backup is indexed faster in one go.
"""

from contextlib import suppress
from typing import Any

from django.apps import apps
from django.db import DEFAULT_DB_ALIAS, OperationalError, connection, connections, models, transaction
from django.db.models.expressions import RawSQL

_SHORTEST_WORD = 3


class _SQLite:
    """FTS5. Triggers keep it up to date, whatever writes the table."""

    _ADD = "INSERT INTO {index} (rowid, search_text) VALUES (new.id, new.search_text);"
    _REMOVE = "INSERT INTO {index} ({index}, rowid, search_text) VALUES ('delete', old.id, old.search_text);"

    exists = "SELECT 1 FROM sqlite_master WHERE name = %s || '_update'"
    making = (
        "DROP TABLE IF EXISTS {index}",
        "CREATE VIRTUAL TABLE {index} USING fts5(search_text, content={table}, content_rowid=id, "
        "columnsize=0, tokenize='trigram case_sensitive 1')",
        "INSERT INTO {index} ({index}) VALUES ('rebuild')",
        "CREATE TRIGGER {index}_insert AFTER INSERT ON {table} BEGIN " + _ADD + " END",
        "CREATE TRIGGER {index}_delete AFTER DELETE ON {table} BEGIN " + _REMOVE + " END",
        "CREATE TRIGGER {index}_update AFTER UPDATE ON {table} WHEN old.search_text <> new.search_text "
        "BEGIN " + _REMOVE + _ADD + " END",
    )
    finding = """SELECT rowid FROM {index} WHERE {index} MATCH '"' || replace(%s, '"', '""') || '"'"""


class _PostgreSQL:
    """GIN. Not pg_trgm, which leaves out punctuation, and Cyrillic too in a database without a locale."""

    exists = "SELECT 1 WHERE to_regclass(%s) IS NOT NULL"
    making = (
        "CREATE OR REPLACE FUNCTION meliorweb_trigrams(text) RETURNS text[] LANGUAGE sql IMMUTABLE STRICT "
        "AS 'SELECT ARRAY(SELECT substr($1, i, 3) FROM generate_series(1, length($1) - 2) i)'",
        "CREATE INDEX {index} ON {table} USING gin (meliorweb_trigrams(search_text))",
    )
    # The offset keeps the planner from merging this with the query around it, and testing row by row.
    finding = (
        "SELECT id FROM {table} WHERE meliorweb_trigrams(search_text) @> meliorweb_trigrams(%s) OFFSET 0"
    )


_DIALECTS: dict[str, type[_SQLite | _PostgreSQL]] = {"sqlite": _SQLite, "postgresql": _PostgreSQL}


def index_texts(using: str = DEFAULT_DB_ALIAS, **signal: Any) -> None:
    """Make the indexes that are missing. SQLite before 3.34 has no trigrams, and searches without them."""
    database = connections[using]
    tables = database.introspection.table_names()
    for model in filter(wants_index, apps.get_models()):
        if model._meta.db_table in tables and not _exists(model, database):
            lacking = (OperationalError,) if database.vendor == "sqlite" else ()
            with suppress(*lacking), transaction.atomic(using), database.cursor() as cursor:
                for statement in _DIALECTS[database.vendor].making:
                    cursor.execute(statement.format(**_names(model)))


def wants_index(model: type[models.Model]) -> bool:
    return getattr(model, "text_is_indexed", False)


def can_find(word: str) -> bool:
    return len(word) >= _SHORTEST_WORD and word.isprintable()


def is_ready(model: type[models.Model]) -> bool:
    return _exists(model, connection)


def candidates(model: type[models.Model], word: str) -> RawSQL:
    """The ids, of any district, of all records that hold the word, and perhaps of a few that do not."""
    return RawSQL(_DIALECTS[connection.vendor].finding.format(**_names(model)), [word])


def _exists(model: type[models.Model], database: Any) -> bool:
    with database.cursor() as cursor:
        cursor.execute(_DIALECTS[database.vendor].exists, [_names(model)["index"]])
        return cursor.fetchone() is not None


def _names(model: type[models.Model]) -> dict[str, str]:
    return {"table": model._meta.db_table, "index": f"{model._meta.db_table}_trigrams"}
