"""Step six: all the records of a file as values. What one cell leaves in doubt, the others may settle."""

import re
from collections.abc import Container
from datetime import tzinfo
from decimal import Decimal
from itertools import chain
from typing import Any

from django.utils.translation import gettext as _

from apps.core.typed import dates, numbers
from apps.core.typed.text import AmbiguousError, UnreadableError, excerpt
from apps.exchange import units
from apps.exchange.columns import AMOUNTS, DATES, NUMBERS, Column, fold
from apps.exchange.reading.header import Heading
from apps.exchange.reading.options import Options
from apps.exchange.reading.parts import joined
from apps.exchange.reading.reading import REQUIRED, Reading
from apps.exchange.reading.sheets import Cell, Sheet, text_of
from apps.exchange.reading.values import CellReader, UnknownWordError, clean_text, without_unit

_MAY_BE_DOUBTFUL = re.compile(r"[.,，．]\d{3}(?!\d)")
_CHOSEN_MARKS = {"comma": numbers.DECIMAL_COMMA, "point": numbers.DECIMAL_POINT}


def read_values(
    reading: Reading, sheet: Sheet, options: Options, zone: tzinfo | None, known_codes: Container[str]
) -> None:
    headings = {h.column: h for h in reversed(reading.headings) if h.column and not h.is_part}
    cells = {c: _cells(reading, headings[c], sheet) for c in reading.table.columns if c in headings}
    texts = {
        c: [cell for cell in cells[c] if isinstance(cell, str)] for c in cells if c.kind in NUMBERS | DATES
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
            factor=headings[column].factor or Decimal(1),
            words={fold(word): meaning for word, meaning in options.words.items()},
            known_codes=known_codes,
        )
        _read_column(reading, reader, cells[column])


def _cells(reading: Reading, heading: Heading, sheet: Sheet) -> list[Cell]:
    if heading.parts:
        return [joined(heading, row, sheet.epoch) for row in reading.cells]
    index = heading.index
    return [row[index] if index < len(row) else "" for row in reading.cells]


def _settle_marks(
    texts: dict[Column, list[str]], options: Options, separator: str
) -> dict[Column, numbers.Marks]:
    """A column's own numbers speak first, since one pasted from elsewhere may differ from the rest."""
    columns = [column for column in texts if column.kind in NUMBERS]
    if options.decimal:
        return dict.fromkeys(columns, _CHOSEN_MARKS[options.decimal])
    if not any(_MAY_BE_DOUBTFUL.search(text) for c in columns if c.kind in AMOUNTS for text in texts[c]):
        return {}
    typed = {column: [_evidence(column, text) for text in set(texts[column])] for column in columns}
    whole_file = numbers.settle_marks(chain.from_iterable(typed.values()))
    # Semicolons come from countries with a decimal comma, some of which put points between thousands.
    unsettled = numbers.Marks(point=None) if separator == ";" else numbers.Marks()
    return {column: numbers.settle_marks(typed[column]) or whole_file or unsettled for column in columns}


def _evidence(column: Column, text: str) -> str:
    """In a share or a coordinate even `40,475` has a decimal mark, which one more zero makes plain."""
    bare = without_unit(units.stripped(text), column)
    return f"{bare}0" if column.kind not in AMOUNTS and numbers.is_doubtful(bare) else bare


def _read_column(reading: Reading, reader: CellReader, cells: list[Cell]) -> None:
    """Each different cell is read once, which is most of the speed on a long log."""
    column = reader.column
    values: dict[Cell, Any] = dict.fromkeys(cells)
    faults: dict[Cell, tuple[str, str]] = {}
    for cell in values:
        try:
            value = values[cell] = reader.read(cell)
            if value is None and column.required:
                faults[cell] = str(REQUIRED), ""
        except AmbiguousError as error:
            faults[cell] = str(error), "dates" if column.kind in DATES else "decimal"
        except UnreadableError as error:
            faults[cell] = str(error), "words" if isinstance(error, UnknownWordError) else ""
    for cell in (cell for cell, value in values.items() if value is None and reader.says_no_data(cell)):
        message = _("In “%(name)s”, “%(value)s” is read as an empty cell.")
        reading.remarks.append(message % {"name": column.header, "value": excerpt(cell)})
    if column.words:
        words = {fold(word): word for word in (clean_text(text_of(cell)) for cell in values) if fold(word)}
        reading.unknown_words += [word for key, word in words.items() if key not in column.english_words]
    reading.values[column.name] = list(map(values.__getitem__, cells))
    if faults:
        for at, cell in enumerate(cells):
            if cell in faults:
                reading.complain(at, column.name, *faults[cell])


def find_repeats(reading: Reading) -> None:
    table, keys = reading.table, reading.keys()
    if len(set(keys)) == len(keys) or any(
        table.column(name).required and name not in reading.values for name in table.key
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
