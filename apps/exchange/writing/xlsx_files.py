"""A workbook of one table that reads back the same."""

from collections.abc import Iterable, Sequence
from typing import IO, Any

from apps.core.workbooks import workbook
from apps.exchange.escaping import escape


def write_xlsx(file: IO[bytes], name: str, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    safe = (
        [escape(value, in_csv=False) if isinstance(value, str) else value for value in row] for row in rows
    )
    with workbook(file) as book:
        book.add_table(name, header, safe)
