"""XLSX workbooks, written in constant memory. Text is always written as text."""

import math
import numbers
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal
from itertools import chain, islice
from typing import IO, Any

import xlsxwriter
from django.http import FileResponse
from django.utils import formats
from xlsxwriter.worksheet import Worksheet

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

_ROWS_A_SHEET = 1_048_576
_ROWS_MEASURED = 200
_WIDTHS = (10, 60)
_FIRST_YEAR = 1906
"""Spreadsheets have no dates before 1900, and one in 1905 is mostly a year that was taken for a day."""


class Book:
    LONGEST_TEXT = 32_767

    @staticmethod
    def is_figure(value: Any) -> bool:
        """Whether a value is written as a number or a date."""
        return isinstance(value, numbers.Real | Decimal | date)

    def __init__(self, workbook: xlsxwriter.Workbook) -> None:
        self.workbook = workbook
        day = "dd.mm.yyyy" if formats.get_format("DATE_INPUT_FORMATS")[0].startswith("%d") else "yyyy-mm-dd"
        self.text = workbook.add_format({"num_format": "@"})
        self.day = workbook.add_format({"num_format": day})
        self.moment = workbook.add_format({"num_format": f"{day} hh:mm"})
        self.prose = workbook.add_format({"text_wrap": True, "valign": "top", "align": "left"})
        self.heading = workbook.add_format({"bold": True, "bg_color": "#E3EEF4", "bottom": 1})

    def add_sheet(self, name: str) -> Worksheet:
        """Under a name that Excel allows, and that no other sheet has."""
        stem = re.sub(r"[\[\]:*?/\\'\x00-\x1f]+", " ", name).strip() or "-"
        taken = {sheet.name.lower() for sheet in self.workbook.worksheets()}
        names = chain([stem[:31]], (f"{stem[:26]} {number}" for number in range(2, len(taken) + 3)))
        return self.workbook.add_worksheet(next(name for name in names if name.lower() not in taken))

    def add_table(
        self,
        name: str,
        header: Sequence[str],
        rows: Iterable[Sequence[Any]],
        number_formats: Sequence[str] = (),
    ) -> None:
        """A sheet with a fixed header, continued on further sheets if Excel cannot hold its rows."""
        rows = iter(rows)
        head = list(islice(rows, _ROWS_MEASURED))
        sheet = self.add_sheet(name)
        sheet.freeze_panes(1, 0)
        for column, title in enumerate(header):
            longest = max(len(str(value)) for value in (title, *(row[column] for row in head)))
            sheet.set_column(column, column, min(max(longest + 3, _WIDTHS[0]), _WIDTHS[1]))
            self.write_text(sheet, 0, column, title, self.heading)
        styles = {
            at: self.workbook.add_format({"num_format": code})
            for at, code in enumerate(number_formats)
            if code
        }
        number = 0
        for number, row in enumerate(islice(chain(head, rows), _ROWS_A_SHEET - 1), 1):
            for column, value in enumerate(row):
                self.write(sheet, number, column, value, styles.get(column))
        sheet.autofilter(0, 0, number, len(header) - 1)
        if (following := next(rows, None)) is not None:
            self.add_table(name, header, chain([following], rows), number_formats)

    def write(self, sheet: Worksheet, row: int, column: int, value: Any, number_style: Any = None) -> None:
        if value is None or value == "":
            return
        if isinstance(value, numbers.Real | Decimal) and math.isfinite(value):
            sheet.write_number(row, column, float(value), number_style)
        elif isinstance(value, date) and value.year >= _FIRST_YEAR:
            sheet.write_datetime(row, column, value, self.moment if isinstance(value, datetime) else self.day)
        else:
            self.write_text(sheet, row, column, str(value), self.text if len(str(value)) < 256 else None)

    def write_text(self, sheet: Worksheet, row: int, column: int, text: str, style: Any) -> None:
        if text.startswith("<r>") and text.endswith("</r>"):
            text += " "  # XlsxWriter would take it for its own markup. Readers trim the space.
        sheet.write_string(row, column, text, style)


@contextmanager
def workbook(file: IO[bytes]) -> Iterator[Book]:
    with tempfile.TemporaryDirectory() as folder:
        options = {"constant_memory": True, "tmpdir": folder, "remove_timezone": True, "use_zip64": True}
        with xlsxwriter.Workbook(file, options) as made:
            yield Book(made)


def download(name: str, write: Callable[[IO[bytes]], None]) -> FileResponse:
    """A workbook as a response. It is built on disk and sent from there, so its size costs no memory."""
    file = tempfile.TemporaryFile()  # noqa: SIM115  (the response closes it)
    write(file)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=f"{name}.xlsx", content_type=XLSX_TYPE)
