"""The dispatcher's forms. They read what is typed, and leave the rules to the actions."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from datetime import datetime, time
from itertools import groupby
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.urls import reverse_lazy
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import District
from apps.core.forms import typed_formfield
from apps.core.links import UNKNOWN_CODE
from apps.core.typed import fields as typed
from apps.operations.jobs.assigning import StopOutcome
from apps.operations.jobs.closing import MOST_TESTING_MINUTES, PUMP_FIELDS, closing_fields
from apps.operations.jobs.power_cuts import feeders_of
from apps.operations.jobs.pump_changes import pumps_in
from apps.operations.models import Stop, WorkKind, WorkOrder
from apps.register.models import Crew, Element, Installation, Pump, PumpType, System, Trade

_TIME_ALONE = _("A time alone, such as 10:15, means today.")


def _like(model: Any, name: str, **options: Any) -> Any:
    return typed_formfield(model._meta.get_field(name), **options)


class _MomentField(typed.DateTimeField):
    """Most of what a dispatcher enters happened today, so a time alone is enough."""

    def to_python(self, value: Any) -> datetime | None:
        if isinstance(value, str) and re.fullmatch(r"\d?\d:\d\d", value.strip()):
            with suppress(ValueError):
                value = datetime.combine(timezone.localdate(), time.fromisoformat(value.strip().zfill(5)))
        return super().to_python(value)


class ActionForm(forms.Form):
    def carry_out(self, action: Callable[..., object]) -> bool:
        """Call the action with the form's values. If it refuses, its faults become the form's."""
        if not self.is_valid():
            return False
        try:
            action(**self.cleaned_data)
        except ValidationError as refusal:
            for name, faults in refusal.update_error_dict({}).items():
                self.add_error(name if name in self.fields else None, ValidationError(faults))
        return not self.errors


class BoardFilters(forms.Form):
    system = forms.ModelChoiceField(
        System.objects.none(), to_field_name="code", label=_("System"), required=False, empty_label=_("All")
    )
    trade = forms.ChoiceField(label=_("Trade"), required=False, choices=[("", _("All")), *Trade.choices])
    kind = forms.ChoiceField(label=_("Kind"), required=False, choices=[("", _("All")), *WorkKind.choices])

    def __init__(self, district: District, query: Any) -> None:
        super().__init__(query)
        self.fields["system"].queryset = System.objects.of(district)  # type: ignore[attr-defined]
        for field in self.fields.values():
            field.widget.attrs["data-submit"] = ""

    @property
    def narrowed(self) -> dict[str, Any]:
        self.is_valid()
        return {name: value for name, value in self.cleaned_data.items() if value}


class AssignForm(ActionForm):
    crew = forms.ModelChoiceField(Crew.objects.none(), required=False)
    seen = forms.IntegerField(required=False)
    """The crew that the job had when the page was drawn."""

    def __init__(self, order: WorkOrder, data: Any) -> None:
        super().__init__(data)
        self.order = order
        self.fields["crew"].queryset = Crew.objects.of(order.district)  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any]:
        seen, crew = self.cleaned_data.pop("seen", None), self.order.crew
        if crew and crew.pk != seen and crew != self.cleaned_data.get("crew"):
            raise ValidationError(_("Someone has just given this job to %(crew)s.") % {"crew": crew})
        return self.cleaned_data


class CancelForm(ActionForm):
    stop = forms.ChoiceField(label=_("What of the stop?"), choices=StopOutcome, widget=forms.RadioSelect)
    reason = _like(WorkOrder, "note", label=_("Reason"))

    def __init__(self, order: WorkOrder, data: Any) -> None:
        super().__init__(data)
        if not order.open_stop:
            del self.fields["stop"]


class CloseForm(ActionForm):
    arrived = _like(
        Stop,
        "arrived",
        form_class=_MomentField,
        help_text=_("With it, waiting can be told from the work itself."),
    )
    repaired = _MomentField(label=_("Work ended"), help_text=_TIME_ALONE)
    testing_minutes = typed.NumberField(
        label=_("Testing, min"),
        required=False,
        min_value=0,
        max_value=MOST_TESTING_MINUTES,
        help_text=_("After the work ended. It is logged as maintenance."),
    )
    part = _like(Stop, "part")
    cause = _like(Stop, "cause")
    cost = _like(WorkOrder, "cost")
    crew = forms.ModelChoiceField(Crew.objects.none(), label=_("Crew"), required=False)
    note = _like(WorkOrder, "note")

    old_pump = forms.ModelChoiceField(Pump.objects.none(), label=_("Pump that came out"), required=False)
    new_pump = _like(Pump, "serial", label=_("Serial number of the pump that went in"), required=False)
    new_pump_type = forms.ModelChoiceField(
        PumpType.objects.none(),
        label=_("Its type"),
        required=False,
        help_text=_("Only for a pump that is not in the register yet."),
    )
    old_pump_running_h = _like(
        Installation,
        "running_h",
        label=_("Running hours of the pump that came out"),
        min_value=0,
        help_text=_("Since it was installed. If empty, they are counted from the log."),
    )
    old_pump_sound = forms.BooleanField(
        label=_("The pump that came out was sound"),
        required=False,
        help_text=_("Unless this is ticked, it counts as a failure in the life of its type."),
    )

    def __init__(self, order: WorkOrder, data: Any) -> None:
        super().__init__(data, initial=self._initial(order))
        self.in_service = list(pumps_in(order.element))
        fields: dict[str, Any] = self.fields
        fields["crew"].queryset = Crew.objects.of(order.district).filter(retired=None)
        fields["new_pump_type"].queryset = PumpType.objects.of(order.district)
        fields["old_pump"].queryset = Pump.objects.filter(pk__in=[spell.pump_id for spell in self.in_service])
        fields["new_pump"].widget.attrs |= {
            "data-suggest": reverse_lazy("pumps-suggest"),
            "autocomplete": "off",
        }
        if currency := order.district.currency:
            fields["cost"].label = _("Cost, %(currency)s") % {"currency": currency}
        shown = closing_fields(order) - self._needless()
        self.fields = {name: field for name, field in fields.items() if name in shown}

    @staticmethod
    def _initial(order: WorkOrder) -> dict[str, Any]:
        stop = order.stop or Stop()
        return {
            "arrived": stop.arrived,
            "repaired": stop.repaired or stop.end or timezone.now(),
            "part": stop.part,
            "cause": stop.cause,
            "cost": order.cost or stop.cost,
            "crew": order.crew_id,
        }

    def _needless(self) -> set[str]:
        if not self.in_service:
            return {"old_pump", "old_pump_running_h", "old_pump_sound"}
        return {"old_pump"} if len(self.in_service) == 1 else set()

    def work_fields(self) -> Iterator[forms.BoundField]:
        return (field for field in self if field.name not in PUMP_FIELDS)

    def pump_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name in PUMP_FIELDS]


class FaultForm(ActionForm):
    element = forms.CharField(
        label=_("Element"),
        widget=forms.TextInput({"data-suggest": reverse_lazy("elements-suggest"), "autocomplete": "off"}),
    )
    system = forms.ModelChoiceField(
        System.objects.none(), to_field_name="code", label=_("System"), required=False, empty_label=_("All")
    )
    at = _MomentField(
        label=_("Found stopped"), required=False, help_text=_("If empty, the moment when you save it.")
    )
    part = _like(Stop, "part")
    note = _like(WorkOrder, "note")

    def __init__(self, district: District, data: Any, system: str | None) -> None:
        super().__init__(data, initial={"system": system})
        self.systems = System.objects.of(district).filter(retired=None)
        self.fields["system"].queryset = self.systems  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        system = values.pop("system", None)
        if "element" in values:
            values["element"] = self._coded(values["element"], [system] if system else self.systems)
        return values

    @staticmethod
    def _coded(code: str, systems: Iterable[System]) -> Element:
        found = Element.objects.filter(system__in=systems, code=code, retired=None)[:2]
        if not found:
            raise ValidationError({"element": UNKNOWN_CODE % {"value": code}})
        if len(found) > 1:
            raise ValidationError({"system": _("Several systems have this code. Choose one.")})
        return found[0]


class PowerCutForm(ActionForm):
    feeders = forms.ModelMultipleChoiceField(
        Element.objects.none(), label=_("Feeders without power"), widget=forms.CheckboxSelectMultiple
    )
    start = _MomentField(label=_("Power went off"), initial=timezone.now, help_text=_TIME_ALONE)
    end = _MomentField(
        label=_("Power came back"), required=False, help_text=_("Leave empty while it is still off.")
    )
    cause = _like(Stop, "cause")

    def __init__(self, district: District, data: Any) -> None:
        super().__init__(data)
        field: Any = self.fields["feeders"]
        field.queryset = feeders = feeders_of(district)
        field.choices = [
            (str(system), [(feeder.pk, self._label(feeder)) for feeder in own])
            for system, own in groupby(feeders, lambda feeder: feeder.system)
        ]
        self.feeders_exist = bool(field.choices)

    @staticmethod
    def _label(feeder: Element) -> str:
        return _("%(feeder)s (elements: %(count)s)") % {"feeder": feeder, "count": vars(feeder)["powers"]}
