"""A table of figures. Cells stay raw, so that a page and a workbook can each show them in their own way."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from apps.core import display

ROWS_ON_A_PAGE = 200

_WORD_LETTERS, _PHRASE_LETTERS = 10, 25


def cell_style(cell: Any, is_number: bool) -> str:
    """A CSS class. Long headings would otherwise squeeze a column of names to one word a line."""
    if is_number:
        return "number"
    letters = len(str(cell))
    return "word" if letters <= _WORD_LETTERS else "phrase" if letters >= _PHRASE_LETTERS else ""


@dataclass(frozen=True)
class Column:
    label: str
    """With the unit: "Area, ha"."""
    digits: int | None = None
    """Places after the decimal mark. A column that has them is a column of numbers."""
    percent: bool = False
    """The cells are shares from 0 to 1, shown as percentages."""

    @property
    def is_numeric(self) -> bool:
        return self.digits is not None

    def show(self, cell: Any) -> Any:
        if not isinstance(cell, int | float | Decimal) or isinstance(cell, bool):
            return cell
        if self.percent:
            return display.percent(float(cell), self.digits or 0)
        # A whole number in a column of text is a year or a position, and is not grouped.
        return (
            str(cell) if isinstance(cell, int) and not self.is_numeric else display.number(cell, self.digits)
        )


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]
    """Cells are numbers, text, dates, `Link`s or `None`."""
    note: str = ""

    template = "core/table_section.html"

    @property
    def context(self) -> dict[str, Any]:
        return {"table": self}

    @property
    def shown_rows(self) -> Iterator[list[tuple[Any, str]]]:
        """Each cell with its CSS class."""
        for row in self.rows[:ROWS_ON_A_PAGE]:
            cells = zip(self.columns, row, strict=True)
            yield [(column.show(cell), cell_style(cell, column.is_numeric)) for column, cell in cells]

    @property
    def rows_left_out(self) -> int:
        return max(len(self.rows) - ROWS_ON_A_PAGE, 0)
