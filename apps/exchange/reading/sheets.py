"""A sheet of cells: what every kind of file is turned into."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from apps.exchange import units
from apps.exchange.reading import limits

EPOCH_1900, EPOCH_1904 = date(1899, 12, 30), date(1904, 1, 1)


@dataclass(frozen=True)
class Percentage:
    """A number that the spreadsheet shows as a percentage."""

    share: float

    def __str__(self) -> str:
        return f"{self.share * 100:.12g}%"


@dataclass(frozen=True)
class Broken:
    """A formula that gave an error, or whose value was never saved."""

    shown: str = "#N/A"

    def __str__(self) -> str:
        return self.shown


Cell = str | float | date | datetime | time | timedelta | Percentage | Broken
Row = Sequence[Cell]


class Merge(NamedTuple):
    """Merged cells, with rows counted from 1 and columns from 0, both ends included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Sheet:
    name: str = ""
    rows: list[Row] = field(default_factory=list)
    """Only the rows that hold something. An empty cell is an empty string."""
    numbers: list[int] = field(default_factory=list)
    """The spreadsheet's number for each of `rows`."""
    merges: list[Merge] = field(default_factory=list)
    epoch: date = EPOCH_1900
    separator: str = ""
    """Set for a text file only."""
    ends_mid_line: bool = False

    def add(self, number: int, row: Row) -> None:
        if row.count("") == len(row):
            return
        if len(row) > limits.MAX_COLUMNS:
            limits.check_extent(0, max(at for at, cell in enumerate(row, 1) if cell != ""))
            row = row[: limits.MAX_COLUMNS]
        self.rows.append(tuple(row))  # which, unlike a list, the garbage collector soon stops watching
        self.numbers.append(number)
        if len(self.rows) % 100 == 1:
            limits.check_extent(len(self.rows), len(row) - row.count(""))


@dataclass(frozen=True)
class Tab:
    """A workbook's sheet, unread until it is wanted."""

    name: str
    hidden: bool
    load: Callable[[], Sheet]

    @classmethod
    def of(cls, sheet: Sheet, *, hidden: bool = False) -> "Tab":
        return cls(sheet.name, hidden, lambda: sheet)


def cell_at(row: Row, index: int) -> Cell:
    return row[index] if index < len(row) else ""


def text_of(cell: Cell) -> str:
    """A cell as a person would read it out."""
    if isinstance(cell, str):
        return cell.strip()
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def column_letter(index: int) -> str:
    rest, last = divmod(index, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)


def changes_meaning(number_format: str) -> bool:
    """Whether `as_formatted` has anything to do for this format."""
    return not isinstance(as_formatted(1.0, number_format), float)


def as_formatted(number: float, number_format: str) -> Cell:
    """Keep what a format says of a number's meaning: that 0.15 is 15%, 7 the code 007, or 2 is 2 km."""
    if "%" in re.sub(r'"[^"]*"|\[[^]]*]|[\\_*].', "", number_format):
        return Percentage(number)
    if re.fullmatch("00+", number_format) and number.is_integer() and 0 <= number < 1e15:
        return f"{number:0{len(number_format)}.0f}"
    # A comma after the digits shows the number in thousands, and leaves it as it is.
    if (unit := re.fullmatch(r'[#,]*0(?:\.[0#]+)?\\? ?"([^"]+)"', number_format)) and units.named_in(unit[1]):
        return f"{number:.6f} {unit[1].strip()}"
    return number


def from_serial(days: float, epoch: date) -> datetime:
    """The moment that a spreadsheet's count of days stands for, to the second."""
    return datetime.combine(epoch, time()) + timedelta(seconds=round(days * 86400))
