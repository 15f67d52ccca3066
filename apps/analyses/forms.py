"""The base of each kind's form."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, ClassVar

from django import forms
from django.core.exceptions import ValidationError
from pydantic_core import to_jsonable_python

from apps.analyses import paths
from apps.analyses.rows import RowsField
from apps.core import display
from apps.register.models import System
from melior.errors import InputError

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

    from apps.analyses.analysis import Suggestion


def field_name(path: str) -> str:
    return path.replace(".", "__")


class AnalysisForm(forms.Form):
    """A field is named by its path in the input, with `__` for a dot: `life__mean_h`.

    The kind's own input checks the ranges, so a field needs only its type, label and help.
    """

    template_name = "analyses/fields.html"
    groups: ClassVar[Mapping["StrOrPromise", Sequence[str]]] = {}
    """Legends with their fields. Fields in no group come first."""

    def __init__(
        self,
        data: Any = None,
        *,
        system: System,
        parameters: Mapping[str, Any] | None = None,
        suggested: Mapping[str, "Suggestion"] | None = None,
    ) -> None:
        """`parameters` are those last used. They never take the place of a value from the records."""
        super().__init__(data)
        self.system = system
        self.offer(parameters or {})
        for path, suggestion in (suggested or {}).items():
            name = field_name(path)
            if name in self.fields and not (suggestion.is_default and name in self.initial):
                self.initial[name] = suggestion.value
                vars(self.fields[name]).update(origin=suggestion.origin, is_default=suggestion.is_default)
        for name, field in self.fields.items():
            if isinstance(field, forms.DateField) and name in self.initial:
                with suppress(ValidationError):  # JSON has a date as ISO text, not in the reader's format
                    self.initial[name] = field.to_python(self.initial[name])

    def offer(self, parameters: Mapping[str, Any]) -> None:
        """Show parameters in the fields: the reverse of `parameters()`."""
        self.initial.update({field_name(path): value for path, value in paths.flatten(parameters).items()})

    def parameters(self) -> dict[str, Any]:
        """What was entered, as JSON in the shape of the input. An empty field is left out."""
        entered = {name: value for name, value in self.cleaned_data.items() if value not in (None, "", [])}
        return to_jsonable_python(paths.nest({name.replace("__", "."): v for name, v in entered.items()}))

    def show(self, refusal: InputError) -> None:
        """Put each problem beside its field, or above the form if it lies in the records."""
        for problem in refusal.problems:
            name, text = field_name(problem.field).partition("[")[0], display.message(problem.message)
            if isinstance(field := self.fields.get(name), RowsField):
                self.add_error(name, field.explain(problem))
            elif field:
                self.add_error(name, text)
            else:
                self.add_error(None, display.problem(problem) if problem.code else text)

    def grouped(self) -> list[tuple["StrOrPromise", list[forms.BoundField]]]:
        placed = {name for names in self.groups.values() for name in names}
        groups = {"": [name for name in self.fields if name not in placed], **self.groups}
        found = [(legend, [self[n] for n in names if n in self.fields]) for legend, names in groups.items()]
        return [(legend, fields) for legend, fields in found if fields]
