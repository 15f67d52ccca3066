"""The steps joined: from a file's bytes to rows of values, with all that was understood on the way."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Container
from dataclasses import replace
from datetime import tzinfo

from django.utils.translation import gettext as _

from apps.core.typed.text import AmbiguousError, UnreadableError, excerpt
from apps.exchange.columns import AMOUNTS, Column, Table, fold
from apps.exchange.escaping import is_ditto
from apps.exchange.problems import Problem, TableError, refuse_file
from apps.exchange.reading import limits
from apps.exchange.reading.body import Body
from apps.exchange.reading.choice import choose_sheet
from apps.exchange.reading.container import declared_encoding, open_markup, open_workbook
from apps.exchange.reading.delimited import SEPARATORS, read_delimited
from apps.exchange.reading.encoding import find_encoding
from apps.exchange.reading.header import HeaderFinder, Heading
from apps.exchange.reading.options import Options
from apps.exchange.reading.parts import with_parts
from apps.exchange.reading.reading import Reading
from apps.exchange.reading.records import find_repeats, read_values
from apps.exchange.reading.sheets import Cell, Sheet, text_of
from apps.exchange.reading.values import CellReader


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
    read_values(reading, sheet, options, zone, known_codes)
    find_repeats(reading)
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
    workbook = open_workbook(content)
    if not workbook:
        reading.format = "CSV"
        reading.encoding = find_encoding(content, options.encoding or declared_encoding(content))
        workbook = open_markup(content, reading.encoding)
    if workbook:
        reading.format, tabs = workbook
        reading.sheet_names = [tab.name for tab in tabs]
        sheet = choose_sheet(tabs, finder, options.sheet)
        reading.sheet = sheet.name
    else:
        sheet = read_delimited(content, reading.encoding, finder.score)
    if not any(text_of(cell).strip(SEPARATORS) for row in sheet.rows for cell in row):
        refuse_file(_("The file is empty."))
    return sheet


def _find_records(reading: Reading, sheet: Sheet, finder: HeaderFinder, options: Options) -> None:
    left_out = {text for text, column in finder.matches.items() if column is None}
    header = with_parts(finder.find(sheet), sheet, left_out)
    reading.headings = list(header.headings)
    _fill_merged(sheet, header.end, reading.headings)
    words = {fold(word): meaning for word, meaning in options.words.items()}

    def is_readable(column: Column, cell: Cell) -> bool:
        try:
            return CellReader(column, words=words).read(cell) is not None
        except UnreadableError as error:
            return isinstance(error, AmbiguousError)

    places, reading.skipped = Body(sheet, header, finder.table, is_readable).split()
    if len(places) > limits.MAX_ROWS:
        limits.refuse_rows()
    reading.numbers = [sheet.numbers[at] for at in places]
    reading.cells = [sheet.rows[at] for at in places]
    _find_unnamed_columns(reading, header.width if sheet.separator else limits.MAX_COLUMNS, finder)
    _check_columns(reading)
    _explain_columns(reading)
    _fill_dittos(reading)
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
            shown = sheet.rows[top][merge.left : merge.left + 1] or [""]
            for at, row in enumerate(sheet.rows[top:end], top):
                sheet.rows[at] = (
                    *row[: merge.left],
                    *[""] * (merge.left - len(row)),
                    *shown,
                    *row[merge.left + 1 :],
                )


def _find_unnamed_columns(reading: Reading, width: int, finder: HeaderFinder) -> None:
    """A column with values and no header is reported, and may be matched, by its letter."""
    named = {heading.index for heading in reading.headings}
    for index in range(min(width, max(map(len, reading.cells), default=0))):
        if index not in named and any(text_of(row[index]) for row in reading.cells if index < len(row)):
            heading = Heading.unnamed(index)
            reading.headings.append(replace(heading, column=finder.matches.get(fold(heading.text))))
    reading.headings.sort(key=lambda heading: heading.index)


def _check_columns(reading: Reading) -> None:
    counts = Counter(heading.column for heading in reading.headings if not heading.is_part)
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


def _explain_columns(reading: Reading) -> None:
    """Say which columns are joined and converted, and refuse a unit that cannot be."""
    for heading in reading.headings:
        if not heading.column or heading.is_part:
            continue
        names = {"column": heading.label, "name": heading.column.header}
        for part in (it for it in reading.headings if it.index in dict(heading.parts).values()):
            message = _("Column %(column)s is read as a part of “%(name)s”.")
            reading.remarks.append(message % (names | {"column": part.label}))
        if heading.factor is None:
            message = _("Column %(column)s is in a unit that cannot be converted to that of “%(name)s”.")
            reading.problems.append(Problem(message % names, option="columns"))
        elif heading.factor != 1:
            message = _("Column %(column)s is multiplied by %(factor)s, for its unit.")
            reading.remarks.append(message % (names | {"factor": f"{heading.factor.normalize():f}"}))


def _fill_dittos(reading: Reading) -> None:
    """A ditto mark stands for the cell above it."""
    for index in (heading.index for heading in reading.headings if heading.column):
        cells = [row[index] if index < len(row) else "" for row in reading.cells]
        marks = {cell for cell in set(cells) if isinstance(cell, str) and is_ditto(cell)}
        for at in (at for at, cell in enumerate(cells) if cell in marks and at) if marks else ():
            cells[at], row = cells[at - 1], reading.cells[at]
            reading.cells[at] = (*row[:index], cells[at], *row[index + 1 :])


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
