"""A finished run as a workbook: the decision, its tables, its input, all its figures and its source."""

import json
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from typing import IO, Any

from django.utils import timezone
from django.utils.translation import gettext as _

from apps.analyses import paths
from apps.analyses.models import Run
from apps.analyses.report import Report
from apps.core import display
from apps.core.tables import Column, Table
from apps.core.workbooks import Book, workbook
from melior.messages import Message

Row = Sequence[Any]

_WIDTHS = (42, 60, 60)


def write_workbook(run: Run, values_used: Sequence[Row], file: IO[bytes]) -> None:
    report = run.analysis.report(run, run.analysis.result_of(run))
    with workbook(file) as book:
        _add_summary(book, _summary(run, report, values_used))
        for table in report.tables:
            _add_table(book, table)
        _add_json(book, _("Input"), run.input)
        _add_json(book, _("All figures"), run.result or {})


def _summary(run: Run, report: Report, values_used: Sequence[Row]) -> dict[str, Sequence[Row]]:
    about = [(_("System"), run.system), (_("Element"), run.element), (_("Started by"), run.user)]
    sources = [(_("Method"), run.analysis.source), (_("Data"), run.system and run.system.credit)]
    return {
        str(run.analysis.title): [(_("Decision"), report.decision)],
        _("Figures"): [(figure.label, figure.value, figure.note) for figure in report.figures],
        _("Warnings"): [
            ("", warning) for warning in (*report.warnings, *map(Message.model_validate, run.notes))
        ],
        _("Assumptions"): [("", assumption) for assumption in report.assumptions]
        + [(table.title, table.note) for table in report.tables if table.note],
        _("Values used"): values_used,
        _("Sources"): [row for row in (*sources, *about) if row[1]]
        + [(_("Created"), display.plain(run.created)), (_("Program"), f"meliorweb {run.version}")],
    }


def _add_summary(book: Book, parts: Mapping[str, Sequence[Row]]) -> None:
    sheet, line = book.add_sheet(_("Summary")), 0
    for column, width in enumerate(_WIDTHS):
        sheet.set_column(column, column, width)
    for title, rows in parts.items():
        if not rows:
            continue
        for column in range(len(_WIDTHS)):
            book.write_text(sheet, line, column, "" if column else title, book.heading)
        for offset, row in enumerate(rows, 1):
            for column, value in enumerate(map(_cell, row)):
                if isinstance(value, str):
                    book.write_text(sheet, line + offset, column, value, book.prose)
                else:
                    book.write(sheet, line + offset, column, value, book.prose)
        line += len(rows) + 2


def _add_table(book: Book, table: Table) -> None:
    header = [str(column.label) for column in table.columns]
    rows = ([_cell(value) for value in row] for row in table.rows)
    book.add_table(str(table.title), header, rows, [_number_format(column) for column in table.columns])


def _number_format(column: Column) -> str:
    """A number is shown as on the page, and keeps all its digits."""
    if column.digits is None and not column.percent:
        return ""
    fraction = ("." + "0" * (column.digits or 0)).rstrip(".")
    return f"0{fraction}%" if column.percent else f"#,##0{fraction}"


def _cell(value: Any) -> Any:
    match value:
        case datetime():
            return timezone.template_localtime(value)  # type: ignore[attr-defined]
        case list() | tuple():
            return ", ".join(map(display.plain, value))
        case bool() | Message():
            return display.plain(value)
    return value if value is None or Book.is_figure(value) else str(value)


def _add_json(book: Book, title: str, data: Mapping[str, Any]) -> None:
    """Under the names that the API uses. A list of records has its own sheet, and the rest share one."""
    flat = paths.flatten(data)
    lists = {path: value for path, value in flat.items() if _is_list_of_records(value)}
    rest = (row for path, value in flat.items() if path not in lists for row in _leaves(path, value))
    book.add_table(title, [_("Field"), _("Value")], rest)
    for path, records in lists.items():
        rows = [paths.flatten(record) for record in records]
        header = list(dict.fromkeys(name for row in rows for name in row))
        book.add_table(f"{title}, {path}", header, ([_raw(row.get(name)) for name in header] for row in rows))


def _is_list_of_records(value: Any) -> bool:
    """Whether its items fit one row each: no list inside them is too long for a cell."""
    if not isinstance(value, list) or not value or not all(isinstance(item, dict) and item for item in value):
        return False
    if "template" in value[0]:
        return False
    inner = (cell for item in value for cell in paths.flatten(item).values() if isinstance(cell, list))
    return all(len(_raw(cell)) <= Book.LONGEST_TEXT for cell in inner)


def _leaves(path: str, value: Any) -> Iterator[Row]:
    if isinstance(value, list):
        for index, item in enumerate(value):
            yield from _leaves(f"{path}[{index}]", item)
    elif isinstance(value, dict) and "template" in value:
        yield path, value.get("text")
    elif isinstance(value, dict):
        for name, item in value.items():
            yield from _leaves(f"{path}.{name}", item)
    else:
        yield path, _raw(value)


def _raw(value: Any) -> Any:
    return json.dumps(value, ensure_ascii=False) if isinstance(value, list | dict | bool) else value
