"""The rows that an import left out, as a file to mend and import again."""

from collections.abc import Iterator
from datetime import date
from typing import IO, Any

from django.utils.translation import gettext as _

from apps.exchange import units
from apps.exchange.columns import in_russian
from apps.exchange.escaping import unescape
from apps.exchange.reading.header import Heading
from apps.exchange.reading.sheets import Cell, text_of
from apps.exchange.saving import Draft
from apps.exchange.writing.csv_files import csv_chunks
from apps.exchange.writing.xlsx_files import write_xlsx


def write_rejected(draft: Draft, file: IO[bytes], *, as_csv: bool = False) -> None:
    """Each row as it was, followed by its number in the first file and by what is wrong with it."""
    header = [*map(_title, draft.reading.headings), _("Row in the file"), _("What is wrong")]
    if as_csv:
        file.writelines(csv_chunks([header, *_rows(draft)], russian=in_russian()))
    else:
        write_xlsx(file, draft.reading.table.sheet_name, header, _rows(draft))


def _title(heading: Heading) -> str:
    """A unit that stood in a title or a merged cell above goes into the one row of this header."""
    if heading.is_part or not heading.column or heading.factor == 1:
        return heading.text
    return f"{heading.column.header.partition(',')[0]}, {' '.join(units.named_in(heading.text))}"


def _rows(draft: Draft) -> Iterator[list[Any]]:
    reading, reasons = draft.reading, draft.rejections()
    indexes = [heading.index for heading in reading.headings]
    for number, row in zip(reading.numbers, reading.cells, strict=True):
        if number in reasons:
            cells = [
                _value(row[at], in_csv=reading.format == "CSV") if at < len(row) else "" for at in indexes
            ]
            beyond = filter(None, map(text_of, row[indexes[-1] + 1 :]))
            yield [*cells, number, " | ".join([*reasons[number], *beyond])]


def _value(cell: Cell, *, in_csv: bool) -> Any:
    return cell if isinstance(cell, float | date) else unescape(text_of(cell), in_csv=in_csv)
