"""A blank workbook for each table, with a note on each column."""

from typing import IO, Any

from django.utils.translation import gettext as _

from apps.core.workbooks import Book, workbook
from apps.exchange.columns import TEXTS, Column, Kind, Table, in_russian
from apps.exchange.reading.limits import MAX_ROWS
from apps.exchange.reading.sheets import column_letter


def write_blank(table: Table, file: IO[bytes]) -> None:
    """In the active language. Its codes are formatted as text, so that Excel leaves `007` and `1-2` alone."""
    with workbook(file) as book:
        sheet, notes = book.add_sheet(table.sheet_name), book.add_sheet(_("Notes"))
        sheet.freeze_panes(1, 0)
        notes.set_column(0, 0, 30)
        notes.set_column(1, 1, 90)
        words = book.add_sheet(_("Words")) if any(map(choices, table.columns)) else None
        for at, column in enumerate(table.columns):
            sheet.set_column(at, at, max(len(column.header) + 4, 18), _style(book, column))
            sheet.write_string(0, at, column.header, book.heading)
            sheet.write_comment(0, at, note_on(column), {"x_scale": 2.5, "y_scale": 2})
            # With its letter, or the reader would take this list for a table of its own.
            notes.write_string(at, 0, f"{column_letter(at)} · {column.header}", book.prose)
            notes.write_string(at, 1, note_on(column), book.prose)
            if words and choices(column):
                _offer(sheet, at, words, choices(column))


def choices(column: Column) -> list[str]:
    if column.kind is Kind.YES_NO:
        return ["да", "нет"] if in_russian() else ["yes", "no"]
    return [column.word(word) for word in column.words]


def note_on(column: Column) -> str:
    parts = [_("Required.")] * column.required + [str(column.note)]
    if column.words:
        parts.append(_("One of: %(words)s.") % {"words": ", ".join(choices(column))})
    return " ".join(parts)


def _style(book: Book, column: Column) -> Any:
    return (
        book.text
        if column.kind in TEXTS
        else {Kind.DATE: book.day, Kind.MOMENT: book.moment}.get(column.kind)
    )


def _offer(sheet: Any, at: int, words: Any, offered: list[str]) -> None:
    """A drop-down list. No table has two, and the longest is past what Excel takes in the rule itself."""
    words.write_column(0, 0, offered)
    words.hide()
    source = f"='{words.name}'!$A$1:$A${len(offered)}"
    sheet.data_validation(
        1, at, MAX_ROWS, at, {"validate": "list", "source": source, "error_type": "warning"}
    )
