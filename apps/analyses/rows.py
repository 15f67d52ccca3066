"""Form fields for the lists of an input: numbers in one line, and objects as rows of inputs."""

import re
from collections.abc import Mapping
from itertools import zip_longest
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from apps.analyses import paths
from apps.core import display
from apps.core.typed import fields as typed
from melior.errors import Problem

Row = dict[str, Any]


class NumbersField(forms.Field):
    """Numbers parted by semicolons, or by a comma with a space, since a bare comma may be a decimal mark."""

    _number = typed.NumberField()

    def to_python(self, value: Any) -> list[float]:
        numbers = map(self._number.to_python, re.split(r";|,\s", value or ""))
        return [number for number in numbers if number is not None]

    def prepare_value(self, value: Any) -> Any:
        return (
            "; ".join(str(self._number.prepare_value(n)) for n in value) if isinstance(value, list) else value
        )


class RowsWidget(forms.Widget):
    """Every row's inputs have the same names, so `static/js/rows.js` adds a row by copying one."""

    template_name = "analyses/rows.html"
    use_fieldset = True

    class Media:
        js = ["js/rows.js"]

    def __init__(self, columns: Mapping[str, forms.Field]) -> None:
        super().__init__()
        self.columns = columns

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[Row]:
        texts = zip_longest(*(data.getlist(f"{name}-{path}") for path in self.columns), fillvalue="")
        return [dict(zip(self.columns, row, strict=True)) for row in texts if "".join(row).strip()]

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        rows = (
            [paths.flatten(row) for row in value if isinstance(row, dict)] if isinstance(value, list) else []
        )
        return {"rows": [self._cells(name, row) for row in rows or [{}]]}

    def _cells(self, name: str, row: Row) -> list[tuple[forms.Field, str]]:
        return [
            (field, field.widget.render(f"{name}-{path}", field.prepare_value(row.get(path))))
            for path, field in self.columns.items()
        ]


class RowsField(forms.Field):
    """`columns` are the fields of one row, by their dotted paths in it. An empty row is passed over."""

    def __init__(self, columns: Mapping[str, forms.Field], **options: Any) -> None:
        super().__init__(widget=RowsWidget(columns), **options)
        self.columns = columns

    def to_python(self, value: Any) -> list[Row]:
        rows, errors = [], []
        for index, texts in enumerate(value or []):
            row = {}
            for path, field in self.columns.items():
                try:
                    row[path] = field.clean(texts[path])
                except ValidationError as error:
                    errors.append(self._placed(index, path, " ".join(error.messages)))
            rows.append(paths.nest({path: cell for path, cell in row.items() if cell not in (None, "")}))
        if errors:
            raise ValidationError(errors)
        return rows

    def explain(self, problem: Problem) -> str:
        """A refusal of `loads[1].deviation.mean`, by the row's number and the input's label."""
        text, place = display.message(problem.message), re.search(r"\[(\d+)\]\.?(.*)", problem.field)
        return self._placed(int(place[1]), place[2], text) if place else text

    def _placed(self, index: int, path: str, text: str) -> str:
        if path not in self.columns:
            return _("Row %(row)s: %(fault)s") % {"row": index + 1, "fault": text}
        label = self.columns[path].label
        return _("Row %(row)s, “%(field)s”: %(fault)s") % {"row": index + 1, "field": label, "fault": text}
