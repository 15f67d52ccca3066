"""The steps joined: from a file's bytes to rows of values, with all that was understood on the way."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from datetime import tzinfo
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.core.typed import dates, numbers
from apps.core.typed.text import AmbiguousError, UnreadableError, excerpt
from apps.exchange.columns import AMOUNTS, DATES, NUMBERS, Column, Table, fold
from apps.exchange.problems import Problem, TableError, refuse_file
from apps.exchange.reading import limits
from apps.exchange.reading.body import Body, Skipped
from apps.exchange.reading.choice import choose_sheet
from apps.exchange.reading.container import open_workbook
from apps.exchange.reading.delimited import SEPARATORS, read_delimited
from apps.exchange.reading.encoding import find_encoding
from apps.exchange.reading.header import HeaderFinder, Heading
from apps.exchange.reading.options import Options
from apps.exchange.reading.sheets import Cell, Row, Sheet, column_letter, text_of
from apps.exchange.reading.values import CellReader, UnknownWordError, clean_text, without_unit

_REQUIRED = gettext_lazy("The cell is empty, but is required.")
_CHOSEN_MARKS = {"comma": numbers.DECIMAL_COMMA, "point": numbers.DECIMAL_POINT}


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
        excused = {Problem(str(_REQUIRED), row, self._label(name)) for row in rows}
        self.problems[:] = [problem for problem in self.problems if problem not in excused]

    def sorted_problems(self) -> list[Problem]:
        """By row. A doubt that one option settles for the whole file is named once."""
        by_row = sorted(self.problems, key=lambda problem: problem.row or 0)
        doubts = {it.option: it for it in reversed(by_row) if it.row and not it.is_of_one_row}
        return [it for it in by_row if doubts.get(it.option, it) is it]

    def _label(self, name: str) -> str:
        return next((h.label for h in self.headings if h.column and h.column.name == name), name)

    def notices(self) -> list[str]:
        """What was left out of the file."""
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
        return lines


def read_table(
    table: Table,
    content: bytes,
    options: Options | None = None,
    *,
    zone: tzinfo | None = None,
    known_codes: Container[str] = frozenset(),
) -> Reading:
    """Read a file as far as it can be read. Every fault ends up in `problems`, and none is raised."""
    reading, options = Reading(table), options or Options()
    try:
        _check_matches(table, options)
        finder = HeaderFinder(table, options.columns)
        sheet = _open_sheet(reading, content, finder, options)
        _find_records(reading, sheet, finder, options)
    except TableError as refusal:
        reading.problems += refusal.problems
        return reading
    _read_values(reading, sheet, options, zone, known_codes)
    _find_repeats(reading)
    return reading


def _check_matches(table: Table, options: Options) -> None:
    """Refuse a match to a column or word that the table does not have."""
    asked = ((options.columns, [column.name for column in table.columns]), (options.words, list(table.words)))
    for matches, known in asked:
        for meaning in set(matches.values()) - {"", *known}:
            refuse_file(
                _("“%(value)s” is not one of: %(words)s.")
                % {"value": excerpt(meaning), "words": ", ".join(known) or "—"}
            )


def _open_sheet(reading: Reading, content: bytes, finder: HeaderFinder, options: Options) -> Sheet:
    if workbook := open_workbook(content):
        reading.format, tabs = workbook
        reading.sheet_names = [tab.name for tab in tabs]
        sheet = choose_sheet(tabs, finder, options.sheet)
        reading.sheet = sheet.name
    else:
        reading.format = "CSV"
        reading.encoding = find_encoding(content, options.encoding)
        sheet = read_delimited(content, reading.encoding, finder.score)
    if not any(text_of(cell).strip(SEPARATORS) for row in sheet.rows for cell in row):
        refuse_file(_("The file is empty."))
    return sheet


def _find_records(reading: Reading, sheet: Sheet, finder: HeaderFinder, options: Options) -> None:
    header = finder.find(sheet)
    reading.headings = list(header.headings)
    _fill_merged(sheet, header.end, reading.headings)
    words = {fold(word): meaning for word, meaning in options.words.items()}

    def is_readable(column: Column, cell: Cell) -> bool:
        try:
            return CellReader(column, words=words).read(cell) is not None
        except UnreadableError as error:
            return isinstance(error, AmbiguousError)

    places, reading.skipped = Body(sheet, header, is_readable).split()
    if len(places) > limits.MAX_ROWS:
        limits.refuse_rows()
    reading.numbers = [sheet.numbers[at] for at in places]
    reading.cells = [sheet.rows[at] for at in places]
    _find_unnamed_columns(reading, header.width if sheet.separator else limits.MAX_COLUMNS, finder)
    _check_columns(reading)
    if sheet.separator:
        _check_widths(
            reading, header.width, ends_mid_line=sheet.ends_mid_line and places[-1:] == [len(sheet.rows) - 1]
        )


def _fill_merged(sheet: Sheet, start: int, headings: list[Heading]) -> None:
    """A cell merged down several records belongs to each, unless it is an amount, which would count twice."""
    shared = {heading.index for heading in headings if heading.column and heading.column.kind not in AMOUNTS}
    for merge in sheet.merges:
        top, end = bisect_left(sheet.numbers, merge.top), bisect_right(sheet.numbers, merge.bottom)
        if merge.left in shared and start <= top < end and sheet.numbers[top] == merge.top:
            for row in sheet.rows[top:end]:
                row += [""] * (merge.left + 1 - len(row))
                row[merge.left] = sheet.rows[top][merge.left]


def _find_unnamed_columns(reading: Reading, width: int, finder: HeaderFinder) -> None:
    """A column with values and no header is reported, and may be matched, by its letter."""
    named = {heading.index for heading in reading.headings}
    for index in range(min(width, max(map(len, reading.cells), default=0))):
        if index not in named and any(text_of(row[index]) for row in reading.cells if index < len(row)):
            text = f"[{column_letter(index)}]"
            reading.headings.append(Heading(index, text, finder.matches.get(fold(text))))
    reading.headings.sort(key=lambda heading: heading.index)


def _check_columns(reading: Reading) -> None:
    counts = Counter(heading.column for heading in reading.headings)
    for column in reading.table.columns:
        names = {"name": column.name, "russian": column.russian}
        if column.required and not counts[column]:
            message = _("The required column “%(name)s” (“%(russian)s”) is missing.") % names
        elif counts[column] > 1:
            twins = ", ".join(heading.label for heading in reading.headings if heading.column is column)
            message = _("Several columns mean “%(name)s”: %(twins)s. Keep one.") % (names | {"twins": twins})
        else:
            continue
        reading.problems.append(Problem(message, option="columns"))


def _check_widths(reading: Reading, width: int, *, ends_mid_line: bool) -> None:
    for at, row in enumerate(reading.cells):
        if len(row) > width and any(map(text_of, row[width:])):
            reading.complain(
                at, "", _("It has more cells than the header. Put quotes around a cell with a comma.")
            )
    last_named = max((heading.index for heading in reading.headings), default=0)
    others_are_whole = all(len(row) > last_named for row in reading.cells[:-1])
    if ends_mid_line and len(reading.cells) > 1 and others_are_whole and len(reading.cells[-1]) <= last_named:
        refuse_file(
            _("The file is cut off in the middle of row %(row)s. Copy it again.")
            % {"row": reading.numbers[-1]}
        )


def _read_values(
    reading: Reading, sheet: Sheet, options: Options, zone: tzinfo | None, known_codes: Container[str]
) -> None:
    headings = {heading.column: heading for heading in reversed(reading.headings) if heading.column}
    cells = {
        column: [row[index] if index < len(row) else "" for row in reading.cells]
        for column in reading.table.columns
        if column in headings
        for index in [headings[column].index]
    }
    texts = {
        c: {cell.strip() for cell in set(cells[c]) if isinstance(cell, str)}
        for c in cells
        if c.kind in NUMBERS | DATES
    }
    marks = _settle_marks(texts, options, sheet.separator)
    orders = dates.orders_shown(text for c in texts if c.kind in DATES for text in texts[c])
    reading.date_order = options.dates or (orders.pop() if len(orders) == 1 else None)
    for column in cells:
        reader = CellReader(
            column,
            marks=marks.get(column, numbers.NO_THOUSANDS),
            order=reading.date_order,
            epoch=sheet.epoch,
            zone=zone,
            in_csv=bool(sheet.separator),
            in_percent="%" in headings[column].text,
            words={fold(word): meaning for word, meaning in options.words.items()},
            known_codes=known_codes,
        )
        _read_column(reading, reader, cells[column])


def _settle_marks(
    texts: dict[Column, set[str]], options: Options, separator: str
) -> dict[Column, numbers.Marks]:
    """A column's own numbers speak first, since one pasted from elsewhere may differ from the rest."""
    bare = {
        c: [without_unit(text, c) for text in texts[c] if "," in text or "." in text]
        for c in texts
        if c.kind in NUMBERS
    }
    if options.decimal:
        return dict.fromkeys(bare, _CHOSEN_MARKS[options.decimal])
    own = {column: numbers.settle_marks(typed) for column, typed in bare.items()}
    shown = set(own.values()) - {None}
    # In a share or a coordinate, even `40,475` can only have a decimal mark.
    typed = (text + "0" * (c.kind not in AMOUNTS and text[-1:].isdigit()) for c in bare for text in bare[c])
    whole_file = shown.pop() if len(shown) == 1 else numbers.settle_marks(typed)
    # Semicolons come from countries with a decimal comma, some of which put points between thousands.
    unsettled = numbers.Marks(point=None) if separator == ";" else numbers.Marks()
    return {column: own[column] or whole_file or unsettled for column in bare}


def _read_column(reading: Reading, reader: CellReader, cells: list[Cell]) -> None:
    """Each different cell is read once, which is most of the speed on a long log."""
    column = reader.column
    values: dict[Cell, Any] = dict.fromkeys(cells)
    faults: dict[Cell, tuple[str, str]] = {}
    for cell in values:
        try:
            values[cell] = reader.read(cell)
            if values[cell] is None and column.required:
                faults[cell] = str(_REQUIRED), ""
        except AmbiguousError as error:
            faults[cell] = str(error), "dates" if column.kind in DATES else "decimal"
        except UnreadableError as error:
            faults[cell] = str(error), "words" if isinstance(error, UnknownWordError) else ""
    if column.words:
        words = {fold(word): word for word in (clean_text(text_of(cell)) for cell in values) if fold(word)}
        reading.unknown_words += [word for key, word in words.items() if key not in column.english_words]
    reading.values[column.name] = [values[cell] for cell in cells]
    if faults:
        for at, cell in enumerate(cells):
            if cell in faults:
                reading.complain(at, column.name, *faults[cell])


def _find_repeats(reading: Reading) -> None:
    table, keys = reading.table, reading.keys()
    if len(set(keys)) == len(keys) or any(
        table[name].required and name not in reading.values for name in table.key
    ):
        return
    labels = {h.label for h in reading.headings if h.column and h.column.name in table.key}
    unread = {problem.row for problem in reading.problems if problem.column in labels}
    indexes = [h.index for h in reading.headings if h.label in labels]
    first: dict[tuple[Any, ...], int] = {}
    for at, (key, number) in enumerate(zip(keys, reading.numbers, strict=True)):
        if number not in unread and first.setdefault(key, number) != number:
            typed = filter(None, (text_of(cell) for i, cell in enumerate(reading.cells[at]) if i in indexes))
            message = _("“%(key)s” is repeated: it is already in row %(row)s.")
            reading.complain(
                at, table.key[0], message % {"key": excerpt(", ".join(typed)), "row": first[key]}
            )
