"""Workbooks of Excel 97 to 2003 and earlier, by xlrd, which shows their formats and errors."""

import io
from datetime import timedelta
from functools import partial

import xlrd

from apps.exchange.reading.sheets import (
    EPOCH_1900,
    EPOCH_1904,
    Broken,
    Cell,
    Merge,
    Sheet,
    Tab,
    as_formatted,
    from_serial,
)

_LAST_SERIAL = 2_900_000


def tabs(stream: bytes) -> list[Tab]:
    book = _open(stream)
    if book.biff_version < 80 and book.codepage is None:
        # Older Russian accounting programs name no code page, and xlrd would take theirs for Latin.
        book = _open(stream, "cp1251")
    return [Tab(sheet.name, sheet.visibility != 0, partial(_load, book, sheet)) for sheet in book.sheets()]


def _open(stream: bytes, encoding: str | None = None) -> xlrd.Book:
    return xlrd.open_workbook(
        file_contents=stream,
        formatting_info=True,
        ragged_rows=True,
        encoding_override=encoding,
        logfile=io.StringIO(),
    )


def _load(book: xlrd.Book, source: xlrd.sheet.Sheet) -> Sheet:
    merges = [Merge(top + 1, left, bottom, right - 1) for top, bottom, left, right in source.merged_cells]
    sheet = Sheet(source.name, merges=merges, epoch=EPOCH_1904 if book.datemode else EPOCH_1900)
    for index in range(source.nrows):
        sheet.add(index + 1, [_cell(book, cell, sheet) for cell in source.row(index)])
    return sheet


def _cell(book: xlrd.Book, cell: xlrd.sheet.Cell, sheet: Sheet) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Broken(xlrd.error_text_from_code[cell.value])
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < _LAST_SERIAL:
        if "[h" in _number_format(book, cell).lower():
            return timedelta(seconds=round(cell.value * 86400))
        moment = from_serial(cell.value, sheet.epoch)
        return moment if cell.value >= 1 else moment.time()
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        return as_formatted(float(cell.value), _number_format(book, cell))
    return cell.value


def _number_format(book: xlrd.Book, cell: xlrd.sheet.Cell) -> str:
    found = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    return (found and found.format_str) or ""
