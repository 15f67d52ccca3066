"""Text files whose cells are parted by commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from django.utils.translation import gettext as _

from apps.exchange.problems import TableError, refuse_file
from apps.exchange.reading import limits
from apps.exchange.reading.sheets import Sheet

SEPARATORS = ",;\t|"
_HINT = re.compile(r'"?sep=([^"\r\n])"?[,;\t]*\s*', re.IGNORECASE)
_LONGEST_LINE = 2**20
_END_OF_FILE = "\x1a"  # DOS programs close a file with it


def read_delimited(content: bytes, encoding: str, score: Callable[[Sheet], int]) -> Sheet:
    """Split a file by the separator under which its first rows score best, or else are most even."""
    hint = _HINT.fullmatch(next(_lines(content, encoding), ""))

    def merit(separator: str) -> tuple[int, int]:
        head = Sheet(separator=separator)
        with suppress(TableError):
            _fill(head, islice(_lines(content, encoding), 2 * limits.HEAD_ROWS))
        widths = Counter(len(row) for row in head.rows if len(row) > 1)
        return score(head), max(widths.values(), default=0)

    sheet = Sheet(separator=hint[1] if hint else max(SEPARATORS, key=merit))
    # Excel hides the hint, so the row below it is row 1.
    _fill(sheet, islice(_lines(content, encoding), bool(hint), None))
    return sheet


def _lines(content: bytes, encoding: str) -> Iterator[str]:
    stream = io.TextIOWrapper(io.BytesIO(content), encoding, newline="")
    line = stream.readline(_LONGEST_LINE).lstrip("\ufeff")
    while line and line != _END_OF_FILE:
        if len(line) >= _LONGEST_LINE - 1:
            refuse_file(_("The file has a line too long to be a row of a table."))
        yield line
        line = stream.readline(_LONGEST_LINE)


def _fill(sheet: Sheet, lines: Iterator[str]) -> None:
    last_line = ""

    def remembering() -> Iterator[str]:
        nonlocal last_line
        for last_line in lines:  # noqa: UP028  (the loop sets last_line)
            yield last_line

    records: Any = csv.reader(remembering(), delimiter=sheet.separator, skipinitialspace=True, strict=True)
    number = 0
    while True:
        number, first_line = number + 1, records.line_num + 1
        try:
            row = next(records)
        except StopIteration:
            break
        except csv.Error as error:
            if records.line_num > first_line or "expected after" not in str(error):
                refuse_file(
                    _("A quotation mark in row %(row)s is never closed. The file may be cut off.")
                    % {"row": number}
                )
            row = _split_loosely(last_line, sheet.separator)
        sheet.add(number, row)
    sheet.ends_mid_line = sheet.numbers[-1:] == [number - 1] and not last_line.endswith(("\n", "\r"))


def _split_loosely(line: str, separator: str) -> list[str]:
    """Split a line typed by hand, in which quotes may be part of the text: `7;"Северная" скважина`."""
    mark = re.escape(separator)
    cells = re.finditer(rf' *"((?:[^"]|"")*)" *{mark}|([^{mark}]*){mark}', line.rstrip("\r\n") + separator)
    return [cell[2] if cell[1] is None else cell[1].replace('""', '"') for cell in cells]
