"""What the reader gives back."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.core.typed import dates
from apps.core.typed.text import excerpt
from apps.exchange.columns import Table
from apps.exchange.problems import Problem
from apps.exchange.reading.body import Skipped
from apps.exchange.reading.header import Heading
from apps.exchange.reading.sheets import Row

REQUIRED = gettext_lazy("The cell is empty, but is required.")


@dataclass
class Reading:
    """All that was understood of a file. It is fit to import only if it has no `problems`."""

    table: Table
    format: str = ""
    sheet_names: list[str] = field(default_factory=list)
    sheet: str = ""
    encoding: str = ""
    date_order: dates.DateOrder | None = None
    headings: list[Heading] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    unknown_words: list[str] = field(default_factory=list)
    """The words for a type or the like that are not the table's own, whether matched by the user or not."""
    numbers: list[int] = field(default_factory=list)
    """The spreadsheet's number for each record."""
    cells: list[Row] = field(default_factory=list)
    """Each record as the file has it."""
    values: dict[str, list[Any]] = field(default_factory=dict)
    """For each column that the file has, its value in each record: `None` if empty or unreadable."""
    problems: list[Problem] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    """Where a value is not simply its cell: columns joined, units converted, codes respelled."""

    def rows(self) -> Iterator[dict[str, Any]]:
        return (dict(zip(self.values, row, strict=True)) for row in zip(*self.values.values(), strict=True))

    def column(self, name: str) -> list[Any]:
        return self.values.get(name) or [None] * len(self.numbers)

    def keys(self) -> list[tuple[Any, ...]]:
        return list(zip(*map(self.column, self.table.key), strict=True))

    def bad_rows(self) -> set[int]:
        return {problem.row for problem in self.problems if problem.row is not None}

    def complain(self, at: int, name: str, message: str, option: str = "") -> None:
        """Note a fault of the record at a place, in a column if `name` is one."""
        self.problems.append(Problem(message, self.numbers[at], self._label(name), option))

    def excuse_empty(self, name: str, rows: set[int]) -> None:
        """Withdraw the complaints that a required cell is empty, in some rows of a column."""
        excused = {Problem(str(REQUIRED), row, self._label(name)) for row in rows}
        self.problems[:] = [problem for problem in self.problems if problem not in excused]

    def sorted_problems(self) -> list[Problem]:
        """By row. A doubt that one option settles for the whole file is named once."""
        by_row = sorted(self.problems, key=lambda problem: problem.row or 0)
        doubts = {it.option: it for it in reversed(by_row) if it.row and not it.is_of_one_row}
        return [it for it in by_row if doubts.get(it.option, it) is it]

    def _label(self, name: str) -> str:
        whole = (heading for heading in self.headings if not heading.is_part)
        return next((h.label for h in whole if h.column and h.column.name == name), name)

    def notices(self) -> list[str]:
        """What was left out of the file, and the remarks."""
        lines = [
            _("Row %(row)s is skipped (%(reason)s): %(text)s")
            % {"row": it.row, "reason": it.reason, "text": it.text}
            for it in self.skipped
        ]
        unknown = [heading for heading in self.headings if not heading.column]
        lines += [
            _("Column %(column)s is not known, and is left out.") % {"column": it.label} for it in unknown
        ]
        if self.sheet and len(self.sheet_names) > 1:
            lines.append(_("Only the sheet “%(name)s” is read.") % {"name": excerpt(self.sheet)})
        return lines + self.remarks
