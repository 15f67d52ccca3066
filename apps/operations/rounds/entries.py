"""An entry: one inspection with its measurements, as a phone sends it, perhaps days late or twice."""

import re
from datetime import timedelta
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import District
from apps.core.forms import MergingForm, typed_formfield
from apps.core.links import CodeField
from apps.core.typed.fields import DateTimeField, NumberField
from apps.operations.models import Inspection, Measurement
from apps.register.models import Element, WatchedParameter
from melior.schema import LARGEST

_LONGEST_WAIT = timedelta(days=365)
_MEASUREMENT = re.compile(r"parameter-[0-9]{1,18}")


def field_name(parameter: WatchedParameter) -> str:
    return f"parameter-{parameter.pk}"


class EntryForm(MergingForm):
    """A phone's clock may be wrong, so it tells how long ago the entry was written, not when."""

    age_s = forms.IntegerField(min_value=0, required=False)
    date = DateTimeField(
        label=_("Date and time"), required=False, help_text=_("If empty, the moment when you save it.")
    )

    class Meta:
        model = Inspection
        fields = [
            *("uuid", "element", "date", "state", "silt_m", "note", "latitude", "longitude"),
            *("reliability", "yield_loss_percent", "satisfactory_cases", "all_cases"),
        ]
        formfield_callback = typed_formfield

    def __init__(self, data: Any, district: District) -> None:
        super().__init__(data, instance=Inspection(district=district))
        system = self.data.get("system", "").replace("\0", "")
        elements: QuerySet[Element] = Element.objects.of(district).filter(system__code=system)
        self.fields["element"] = CodeField(elements, label=_("Element"))
        self.fields["element"].widget.attrs.pop("data-suggest")  # there may be no signal to ask with
        self._measured = [name for name in self.data if _MEASUREMENT.fullmatch(name)]
        for name in self._measured:
            self.fields[name] = NumberField(required=False, min_value=-LARGEST, max_value=LARGEST)
        self._measurements: list[Measurement] = []

    def clean(self) -> dict[str, Any] | None:
        if "date" not in self.errors and not self.cleaned_data["date"]:
            self._date_by_age()
        if element := self.cleaned_data.get("element"):
            self._read_measurements(element)
        return super().clean()

    def _date_by_age(self) -> None:
        age_s = self.cleaned_data.get("age_s") or 0
        if age_s > _LONGEST_WAIT.total_seconds():
            self.add_error("date", _("By the phone's clock this entry is over a year old. Type its date."))
        else:
            self.cleaned_data["date"] = timezone.now() - timedelta(seconds=age_s)

    def _read_measurements(self, element: Element) -> None:
        watched = {field_name(parameter): parameter for parameter in element.watchedparameters.all()}
        for name in self._measured:
            if (value := self.cleaned_data.get(name)) is None:
                continue
            if name in watched:
                self._measurements.append(Measurement(parameter=watched[name], value=value))
            else:
                self.add_error(name, _("This is no longer watched here. Move the value to the note."))

    def save(self, commit: bool = True) -> Inspection:
        inspection = super().save()
        for measurement in self._measurements:
            measurement.inspection = inspection
            measurement.save()
        return inspection
