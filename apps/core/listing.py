"""Records as the rows and headings of a table."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from django.db import models
from django.utils.text import capfirst

from apps.core import display
from apps.core.filters import is_sortable
from apps.core.models import Record
from apps.core.resources import Resource
from apps.core.tables import cell_style


@dataclass(frozen=True)
class Heading:
    label: str
    is_numeric: bool = False
    sorted: str = ""
    """`ascending` or `descending`, if the rows are sorted by this column."""
    next_ordering: str = ""

    @classmethod
    def sorting(cls, label: str, name: str, ordering: str, *, is_numeric: bool = False) -> "Heading":
        """The heading of a column that can be sorted by, in a list that is now in `ordering`."""
        state = {name: "ascending", f"-{name}": "descending"}.get(ordering, "")
        return cls(label, is_numeric, state, f"-{name}" if state == "ascending" else name)


@dataclass(frozen=True)
class Listing:
    headings: list[Heading]
    rows: list[list[tuple[Any, bool]]]
    """Each cell is a value, and whether it is a number."""

    @property
    def shown_rows(self) -> list[list[tuple[Any, str]]]:
        """Each cell with its CSS class."""
        return [
            [(cell, cell_style(display.plain(cell), is_number)) for cell, is_number in row]
            for row in self.rows
        ]


def listing(
    resource: Resource, records: Iterable[Record], columns: Sequence[str], ordering: str | None = None
) -> Listing:
    """A table of records. It can be sorted if `ordering` is given, even as an empty text."""
    fields = [resource.model_field(name) for name in columns]
    headings = [_heading(field, ordering if is_sortable(resource, field.name) else None) for field in fields]
    rows = []
    for record in records:
        values = [_cell(record, field) for field in fields]
        values[0] = display.Link(display.plain(values[0]), record.get_absolute_url())
        rows.append([(value, h.is_numeric) for value, h in zip(values, headings, strict=True)])
    return Listing(headings, rows)


def _cell(record: Record, field: Any) -> Any:
    value = display.field_value(record, field)
    if isinstance(value, Record) and field.name != "system" and value.key != "id":
        return display.Link(getattr(value, value.key), value.get_absolute_url())
    return value


def _heading(field: Any, ordering: str | None) -> Heading:
    label = "№" if field.primary_key else capfirst(str(field.verbose_name))
    numeric = isinstance(field, models.FloatField | models.DecimalField | models.PositiveIntegerField)
    if ordering is None:
        return Heading(label, numeric)
    return Heading.sorting(label, field.name, ordering, is_numeric=numeric)
