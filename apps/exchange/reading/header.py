"""Step three: where a sheet's header is, and which column each of its cells means."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise, zip_longest

from apps.core.typed.text import excerpt, plain
from apps.exchange import units
from apps.exchange.columns import AMOUNTS, Column, Kind, Table, fold
from apps.exchange.reading import limits
from apps.exchange.reading.sheets import Row, Sheet, column_letter, text_of

UNNAMED = re.compile(r"\[[A-Z]+]")
"""The name given to a column without a header."""

_FIGURE = re.compile(r"(?<![мm])\d")
"""A digit, but for the power in `км2`."""
_DEEPEST = 3
_LONGEST_TITLE = 200


@dataclass(frozen=True)
class Heading:
    index: int
    text: str
    """As in the file, and made unique: a second `Код` is `Код (2)`."""
    column: Column | None
    title: str = ""
    """The lowest of its cells, in a header of several rows."""
    parts: tuple[tuple[str, int], ...] = ()
    """The other columns that hold a part of its value, each after what it holds."""
    is_part: bool = False

    @classmethod
    def unnamed(cls, index: int) -> "Heading":
        return cls(index, f"[{column_letter(index)}]", None)

    @property
    def factor(self) -> Decimal | None:
        """What its numbers are multiplied by. `None` if its unit cannot be converted."""
        return units.factor(self.column, self.text) if self.column else None

    @property
    def label(self) -> str:
        return f"{column_letter(self.index)} ({excerpt(self.text)})"


@dataclass(frozen=True)
class Header:
    first: int
    end: int
    """The header is `sheet.rows[first:end]`."""
    headings: tuple[Heading, ...]
    width: int

    @property
    def columns(self) -> set[Column]:
        return {heading.column for heading in self.headings if heading.column}

    def missing(self, table: Table) -> list[Column]:
        return [column for column in table.columns if column.required and column not in self.columns]


class HeaderFinder:
    """Finds the rows that name the most columns of a table. `matches` are the user's own, as in `Options`."""

    def __init__(self, table: Table, matches: Mapping[str, str]) -> None:
        self.table = table
        self.matches = {fold(text): table.column(name) if name else None for text, name in matches.items()}

    def score(self, sheet: Sheet) -> int:
        return len(self.find(sheet).columns)

    def find(self, sheet: Sheet) -> Header:
        head = [_titles(row) for row in sheet.rows[: limits.HEAD_ROWS]]
        if sheet.separator == ",":
            head = [self._rejoin(row, below) for row, below in pairwise([*head, []])]
        filled = [len(row) - row.count("") for row in head]
        widest = filled.index(max(filled)) if head else 0
        best, best_count = Header(widest, widest + 1, self._headings(head[widest : widest + 1]), 0), 0
        # A title may be the name of a column, but it stands alone above fuller rows.
        has_titles = sum(count > 1 for count in filled) > len(filled) / 2
        for depth in range(1, _DEEPEST + 1):
            for first in range(len(head) - depth + 1):
                if depth == 1 and filled[first] == 1 and has_titles:
                    continue
                if depth > 1 and not first <= best.end <= first + _DEEPEST + 1 and best_count > 1:
                    continue
                header = Header(first, first + depth, self._headings(head[first : first + depth]), 0)
                if len(header.columns) > best_count:
                    best, best_count = header, len(header.columns)
        best = _with_money_of_title(self._with_units(best, head), head)
        return replace(best, width=max(map(len, head[best.first : best.end]), default=0))

    def _rejoin(self, row: list[str], below: list[str]) -> list[str]:
        """Mend `Длина, м` typed without quotes between commas, which would shift every later column."""
        if len(row) <= len(below):
            return row
        whole = {fold(column.russian) for column in self.table.columns if "," in column.russian}
        joined: list[str] = []
        for title in row:
            if joined and title and joined[-1] and fold(joined[-1] + title) in whole:
                joined[-1] += f", {title}"
            else:
                joined.append(title)
        return joined

    def _with_units(self, header: Header, head: list[list[str]]) -> Header:
        """Take a row of units into the header, so that `Длина` over `км` is not read as metres."""
        below = head[header.end] if header.end < len(head) else []
        cells = [
            (heading.column, below[heading.index])
            for heading in header.headings
            if heading.index < len(below)
        ]
        filled = [(column, text) for column, text in cells if column and text]
        measures = [text for column, text in filled if column.units and plain(text) != "-"]
        if not measures or any(_FIGURE.search(text) for _column, text in filled):
            return header
        if any(fold(text) and not column.units for column, text in filled):
            return header
        return Header(header.first, header.end + 1, self._headings(head[header.first : header.end + 1]), 0)

    def _headings(self, rows: list[list[str]]) -> tuple[Heading, ...]:
        headings, group = [], ""
        seen: Counter[str] = Counter()
        for index, stack in enumerate(zip_longest(*rows, fillvalue="")):
            # The top cell of merged ones is written once, over the first of its columns.
            group = stack[0] or group
            parts = [part for part in stack if part.strip("- ")]
            if not parts:
                continue
            text = " ".join(parts)
            spellings = [text, f"{group} {text}", *(" ".join(parts[at:]) for at in range(1, len(parts)))]
            known = self._known(spellings)
            if not stack[0] and units.named_in(group) and _has_no_unit(known, text):
                text = f"{group} {text}"
            seen[fold(text)] += 1
            own = text if seen[fold(text)] == 1 else f"{text} ({seen[fold(text)]})"
            column = self.matches.get(fold(own), known) if self.matches else known
            headings.append(Heading(index, own, column, parts[-1]))
        return self._without_weaker_twins(headings)

    def _known(self, spellings: list[str]) -> Column | None:
        by_header = self.table.by_header
        if column := next(filter(None, (by_header.get(fold(text)) for text in spellings)), None):
            return column
        for text in filter(units.named_in, spellings):
            column = by_header.get(fold(units.stripped(text)))
            if column and units.factor(column, text) not in (None, 1):
                return column
        return None

    def _without_weaker_twins(self, headings: list[Heading]) -> tuple[Heading, ...]:
        """Where two headers mean one column, its own name beats an alias, and an alias an old match."""

        def rank(heading: Heading) -> int:
            column, text = heading.column, fold(heading.text.removesuffix(" (2)"))
            return (
                2
                if column and text in (fold(column.name), fold(column.russian))
                else text in self.table.by_header
            )

        # Two headers of one moment may be its date and its time.
        twins = Counter(h.column for h in headings if h.column and h.column.kind is not Kind.MOMENT)
        best = {c: max(rank(h) for h in headings if h.column is c) for c, count in twins.items() if count > 1}
        return tuple(
            replace(h, column=None) if h.column in best and rank(h) < best[h.column] else h for h in headings
        )


def _has_no_unit(column: Column | None, text: str) -> bool:
    """Whether a header of amounts leaves their unit to be said above it."""
    if not (column and column.kind in AMOUNTS and column.units):
        return False
    return not units.named_in(text) and not units.states_own(column, text)


def _with_money_of_title(header: Header, head: list[list[str]]) -> Header:
    """A line such as `(тыс. руб.)` above the table holds for each column of money that names no unit."""
    unit = next(
        filter(None, (units.money_of_title(text) for row in head[: header.first] for text in row)), ""
    )
    headings = tuple(
        replace(it, text=f"{it.text}, {unit}")
        if unit and it.column and it.column.kind is Kind.MONEY and _has_no_unit(it.column, it.text)
        else it
        for it in header.headings
    )
    return replace(header, headings=headings)


def _titles(row: Row) -> list[str]:
    return [
        " ".join(text_of(cell)[:_LONGEST_TITLE].replace("\0", "").split()) if plain(text_of(cell)) else ""
        for cell in row
    ]
