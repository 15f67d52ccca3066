from dataclasses import replace
from typing import Any

from django import forms
from django.core.files import File
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import District
from apps.exchange.columns import fold
from apps.exchange.matching import merged
from apps.exchange.models import TABLE_CHOICES, Import
from apps.exchange.problems import TableError
from apps.exchange.reading import Options, limits
from apps.exchange.reading.encoding import ENCODINGS
from apps.exchange.tables import TABLES
from apps.register.models import System

DATE_ORDERS = {
    "day-first": _("Day first: 03/04 is 3 April"),
    "month-first": _("Month first: 03/04 is 4 March"),
}
DECIMAL_MARKS = {"comma": _("Comma: 1,980 is about 2"), "point": _("Point: 1,980 is about 2000")}


def validate_size(file: File) -> None:
    try:
        limits.check_size(file.size or 0)
    except TableError as error:
        raise forms.ValidationError(str(error)) from None


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("File"),
        allow_empty_file=True,
        validators=[validate_size],
        help_text=_("Excel, OpenDocument or CSV, as it was saved. Up to 50 MB and 500,000 rows."),
    )
    table = forms.ChoiceField(label=_("Table"), choices=TABLE_CHOICES)
    system = forms.ModelChoiceField(System.objects.none(), label=_("System"), to_field_name="code")

    def __init__(self, *args: Any, district: District, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["system"]
        field.queryset = System.objects.of(district).select_related("district")
        self.system_count = field.queryset.count()
        field.empty_label = None if self.system_count == 1 else _("Choose…")


class CorrectionForm(forms.Form):
    """What the user may set right in the reading of one file. Its fields follow from what was found there."""

    def __init__(self, *args: Any, job: Import, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.given, self.found = Options(**job.options), job.findings
        self.headings, self.words = self.found.get("headings", []), self.found.get("unknown_words", [])
        self._add_settings()
        table = TABLES[job.table]
        columns = {"": _("Leave out")} | {c.name: c.header + " *" * c.required for c in table.columns}
        for at, heading in enumerate(self.headings):
            self._add(
                f"column-{at}", f"{heading['letter']} · {heading['header']}", columns, heading["column"]
            )
        matched = {fold(word): meaning for word, meaning in self.given.words.items()}
        for at, word in enumerate(self.words):
            self._add(f"word-{at}", word, {"": _("Choose…")} | table.words, matched.get(fold(word), ""))

    def _add_settings(self) -> None:
        found = self.found
        if found.get("sheets"):
            self._add_setting("sheet", _("Sheet"), {name: name for name in found["sheets"]}, found["sheet"])
        if found.get("format") == "CSV" or found.get("encoding"):
            self._add_setting(
                "encoding", _("Encoding"), {name: name for name in ENCODINGS}, found["encoding"]
            )
        if self.headings:
            self._add_setting("dates", _("Dates with slashes"), DATE_ORDERS, DATE_ORDERS.get(found["dates"]))
            self._add_setting("decimal", _("Decimal mark"), DECIMAL_MARKS, None)

    def _add_setting(self, name: str, label: Any, choices: dict[str, Any], found: Any) -> None:
        given = getattr(self.given, name)
        automatic = (
            gettext("Found: %(value)s") % {"value": found} if found and not given else _("Tell from the file")
        )
        self._add(name, label, {"": automatic} | ({given: given} if given else {}) | choices, given or "")
        if any(problem["option"] == name for problem in self.found["problems"]):
            self.fields[name].widget.attrs["aria-invalid"] = "true"

    def _add(self, name: str, label: Any, choices: dict[str, Any], initial: str) -> None:
        self.fields[name] = forms.ChoiceField(
            label=label, choices=list(choices.items()), initial=initial, required=False
        )

    def settings(self) -> list[forms.BoundField]:
        return [field for field in self if "-" not in field.name]

    def column_fields(self) -> list[tuple[forms.BoundField, dict[str, Any]]]:
        return [(self[f"column-{at}"], heading) for at, heading in enumerate(self.headings)]

    def word_fields(self) -> list[forms.BoundField]:
        return [self[f"word-{at}"] for at in range(len(self.words))]

    def options(self) -> Options:
        """The options so far, with what was changed on this form."""
        chosen = {name: self.cleaned_data[name] for name in self.changed_data if name in self.data}
        columns = {h["header"]: chosen[f.name] for f, h in self.column_fields() if f.name in chosen}
        words = {str(f.label): chosen[f.name] for f in self.word_fields() if f.name in chosen}
        return replace(
            self.given,
            columns=merged(self.given.columns, columns),
            words=merged(self.given.words, words),
            **{f.name: chosen[f.name] or None for f in self.settings() if f.name in chosen},
        )
