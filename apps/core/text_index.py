"""An index of every three letters in a record's `search_text`, which finds any part of a word at once.

A word of one or two letters is found as the start of a trigram.

The index holds nothing of its own, so it is made after the migrations and not by one: SQLite drops a
table's triggers whenever a migration rebuilds the table, and a restored backup is indexed faster in one go.
"""

import sys
from contextlib import suppress
from typing import Any

from django.apps import apps
from django.db import DEFAULT_DB_ALIAS, OperationalError, connection, connections, models, transaction
from django.db.models.expressions import RawSQL


class _SQLite:
    """FTS5. Triggers keep it up to date, whatever writes the table."""

    # With two spaces after the text, its last two letters also begin a trigram each.
    _ADD = "INSERT INTO {index} (rowid, text) VALUES (new.id, new.search_text || '  ');"
    _REMOVE = "INSERT INTO {index} ({index}, rowid, text) VALUES ('delete', old.id, old.search_text || '  ');"

    exists = "SELECT 1 FROM sqlite_master WHERE name = %s || '_update'"
    making = (
        "DROP TABLE IF EXISTS {index}_each",
        "DROP TABLE IF EXISTS {index}",
        "CREATE VIRTUAL TABLE {index} USING fts5(text, content='', columnsize=0, "
        "tokenize='trigram case_sensitive 1')",
        "CREATE VIRTUAL TABLE {index}_each USING fts5vocab({index}, instance)",
        "INSERT INTO {index} (rowid, text) SELECT id, search_text || '  ' FROM {table}",
        "CREATE TRIGGER {index}_insert AFTER INSERT ON {table} BEGIN " + _ADD + " END",
        "CREATE TRIGGER {index}_delete AFTER DELETE ON {table} BEGIN " + _REMOVE + " END",
        "CREATE TRIGGER {index}_update AFTER UPDATE ON {table} WHEN old.search_text <> new.search_text "
        "BEGIN " + _REMOVE + _ADD + " END",
    )

    @staticmethod
    def finding(word: str) -> tuple[str, list[str]]:
        if len(word) < 3:
            last = word.ljust(3, chr(sys.maxunicode))
            return "SELECT doc FROM {index}_each WHERE term BETWEEN %s AND %s", [word, last]
        return "SELECT rowid FROM {index} WHERE {index} MATCH %s", ['"' + word.replace('"', '""') + '"']


class _PostgreSQL:
    """GIN. Not pg_trgm, which leaves out punctuation, and Cyrillic too in a database without a locale."""

    exists = "SELECT 1 WHERE to_regclass(%s) IS NOT NULL"
    making = (
        "CREATE OR REPLACE FUNCTION meliorweb_trigrams(text) RETURNS tsvector LANGUAGE sql IMMUTABLE STRICT "
        "AS 'SELECT array_to_tsvector(ARRAY(SELECT substr($1, i, 3) FROM generate_series(1, length($1)) i))'",
        "CREATE INDEX {index} ON {table} USING gin (meliorweb_trigrams(search_text))",
    )

    @staticmethod
    def finding(word: str) -> tuple[str, list[str]]:
        parts = [word[start : start + 3] for start in range(max(len(word) - 2, 1))]
        quoted = ["'" + part.replace("\\", "\\\\").replace("'", "''") + "'" for part in parts]
        query = " & ".join(quoted) + (":*" if len(word) < 3 else "")
        # The offset keeps the planner from merging this with the query around it, and testing row by row.
        return "SELECT id FROM {table} WHERE meliorweb_trigrams(search_text) @@ %s::tsquery OFFSET 0", [query]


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
    return word.isprintable()


def is_ready(model: type[models.Model]) -> bool:
    return _exists(model, connection)


def candidates(model: type[models.Model], word: str) -> RawSQL:
    """The ids, of any district, of all records that hold the word, and perhaps of a few that do not."""
    sql, parameters = _DIALECTS[connection.vendor].finding(word)
    return RawSQL(sql.format(**_names(model)), parameters)


def _exists(model: type[models.Model], database: Any) -> bool:
    with database.cursor() as cursor:
        cursor.execute(_DIALECTS[database.vendor].exists, [_names(model)["index"]])
        return cursor.fetchone() is not None


def _names(model: type[models.Model]) -> dict[str, str]:
    return {"table": model._meta.db_table, "index": f"{model._meta.db_table}_trigrams"}
