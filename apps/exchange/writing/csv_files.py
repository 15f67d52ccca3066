"""CSV that opens by a double click in the Excel of the user's language, and reads back the same."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from itertools import islice
from typing import Any

from apps.core.typed.numbers import write_number
from apps.exchange.escaping import escape

_ROWS_A_CHUNK = 1000


def csv_chunks(rows: Iterable[Sequence[Any]], *, russian: bool) -> Iterator[bytes]:
    """The file in pieces. Excel reads UTF-8 only after its mark, and the Russian one parts cells by `;`."""
    yield codecs.BOM_UTF8
    rows = iter(rows)
    while chunk := list(islice(rows, _ROWS_A_CHUNK)):
        text = io.StringIO()
        writer = csv.writer(text, delimiter=";" if russian else ",")
        writer.writerows([_text(value, russian) for value in row] for row in chunk)
        yield text.getvalue().encode()


def _text(value: Any, russian: bool) -> str:
    match value:
        case None:
            return ""
        case datetime():
            return value.strftime("%d.%m.%Y %H:%M:%S" if russian else "%Y-%m-%d %H:%M:%S")
        case date():
            return value.strftime("%d.%m.%Y") if russian else value.isoformat()
        case int() | float() | Decimal():
            text = write_number(value, "," if russian else ".")
            # With a fourth decimal, nobody can take 1,985 for a thousand and more.
            return text + "0" if text[-4:-3] == "," else text
    return escape(str(value), in_csv=True)
