"""What was understood of a file, as JSON for its page and the API."""

from dataclasses import asdict
from datetime import datetime
from itertools import islice
from typing import Any

from django.utils import timezone

from apps.core import display
from apps.core.typed.numbers import write_number
from apps.core.typed.text import excerpt
from apps.exchange.columns import Column, in_russian
from apps.exchange.importing import can_take_good_rows
from apps.exchange.reading import Reading
from apps.exchange.reading.header import Heading
from apps.exchange.reading.sheets import column_letter, text_of
from apps.exchange.saving import Draft

MOST_PROBLEMS = 1000
"""Past this, only the file of rejected rows lists them all."""
_FIRST_ROWS, _MOST_SKIPPED, _MOST_WORDS, _ROWS_SAMPLED = 8, 100, 100, 200


def findings_of(draft: Draft) -> dict[str, Any]:
    """In the active language and time zone."""
    reading = draft.reading
    problems = reading.sorted_problems()
    return {
        "format": reading.format,
        "sheets": reading.sheet_names,
        "sheet": reading.sheet,
        "encoding": reading.encoding,
        "dates": reading.date_order,
        "headings": [_heading(reading, heading) for heading in reading.headings],
        "unknown_words": reading.unknown_words[:_MOST_WORDS],
        "remarks": reading.remarks,
        "row_count": len(reading.numbers),
        "first_rows": [
            {
                "row": number,
                "cells": {name: _shown(reading.table.column(name), value) for name, value in row.items()},
            }
            for number, row in islice(zip(reading.numbers, reading.rows(), strict=False), _FIRST_ROWS)
        ],
        "skipped_count": len(reading.skipped),
        "skipped": [asdict(row) for row in reading.skipped[:_MOST_SKIPPED]],
        "problem_count": len(problems),
        "problems": [asdict(problem) for problem in problems[:MOST_PROBLEMS]],
        "can_take_good_rows": can_take_good_rows(draft),
    }


def _heading(reading: Reading, heading: Heading) -> dict[str, Any]:
    cells = (row[heading.index] for row in reading.cells[:_ROWS_SAMPLED] if heading.index < len(row))
    samples = dict.fromkeys(filter(None, (excerpt(text_of(cell)) for cell in cells)))
    return {
        "letter": column_letter(heading.index),
        "header": heading.text,
        "column": heading.column.name if heading.column else "",
        "samples": list(samples)[:2],
    }


def _shown(column: Column, value: Any) -> str:
    match value:
        case float():
            return write_number(round(value, 9), "," if in_russian() else ".")
        case datetime():
            return display.plain(timezone.localtime(value))
        case tuple():
            return excerpt("; ".join(value))
        case str():
            return column.word(value) if column.words else excerpt(value)
    return display.plain(value)
