"""The fields that the simulated kinds share."""

import re
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from apps.analyses.forms import AnalysisForm
from apps.analyses.kinds.wells.field import WELL_TRADES
from apps.core.typed.fields import NumberField, WholeNumberField

DISPATCH_RULES = [
    ("oldest-first", _("The oldest request first")),
    ("nearest-first", _("The nearest unit first")),
    ("priority", _("The most valuable land first")),
]


class CrewNumbersField(forms.CharField):
    """Whole numbers such as "2, 3, 5", or a range such as "2-5"."""

    default_error_messages = {"invalid": _("Enter whole numbers such as 2, 3, 5, or a range such as 2-5.")}

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(label=_("Numbers of crews to compare"), required=False, **kwargs)

    def prepare_value(self, value: Any) -> Any:
        return ", ".join(map(str, value)) if isinstance(value, list) else value

    def clean(self, value: Any) -> list[int]:
        numbers: list[int] = []
        text = re.sub(r"\s*[-–—]\s*", "-", super().clean(value))
        for piece in text.replace(",", " ").replace(";", " ").split()[:200]:
            found = re.fullmatch(r"([0-9]{1,5})(?:-([0-9]{1,5}))?", piece)
            if not found or int(found[1]) > int(found[2] or found[1]):
                raise ValidationError(self.error_messages["invalid"], code="invalid")
            numbers += range(int(found[1]), int(found[2] or found[1]) + 1)[:200]
        return sorted(set(numbers))


def well_cost_field() -> NumberField:
    return NumberField(
        label=_("Loss from an idle well, a year"),
        help_text=_("The yearly cost of the extra well that must stand in for it."),
    )


def density_field(**options: Any) -> NumberField:
    return NumberField(label=_("Density, units per km²"), **options)


class TermsForm(AnalysisForm):
    trade = forms.ChoiceField(
        label=_("Trade"),
        choices=[(trade.value, trade.label) for trade in WELL_TRADES],
        widget=forms.Select({"data-reload": ""}),
        help_text=_("A unit is a well's pump, its control station, or a power line with its transformers."),
    )
    life__mean_h = NumberField(
        label=_("Mean life of a unit, h"), help_text=_("From a repair to the next failure.")
    )
    life__shape = NumberField(
        label=_("Shape of the life"), help_text=_("1 for failures at random, more for wear.")
    )
    inspection_period_h = NumberField(
        label=_("Hours between inspection rounds"),
        help_text=_("0 for telemetry, which reports a failure at once."),
    )
    repair__mean_h = NumberField(
        label=_("Mean hands-on repair time, h"), help_text=_("Without waiting and travel.")
    )
    repair__cv = NumberField(
        label=_("Spread of the repair time"),
        help_text=_("0 if it is always the same, 1 if it varies widely."),
    )
    shift__hours = NumberField(label=_("Hours a shift"))
    shift__days_per_week = WholeNumberField(label=_("Working days a week"))
    speed_kmh = NumberField(label=_("Speed on the road, km/h"))
    road_factor = NumberField(
        label=_("Road factor"),
        required=False,
        help_text=_("A road's length over the straight line, such as 1.3. If empty, 1."),
    )
    dispatch = forms.ChoiceField(label=_("Order of jobs"), choices=DISPATCH_RULES)
    well_annual_cost = well_cost_field()
    crew_annual_cost = NumberField(label=_("Cost of a crew, a year"), help_text=_("With its vehicle."))
    failures = WholeNumberField(
        label=_("Failures to simulate"),
        required=False,
        help_text=_("More give narrower bounds and take longer. If empty, 200,000."),
    )
    seed = WholeNumberField(
        label=_("Seed of the random numbers"),
        required=False,
        help_text=_("The same seed gives the same result."),
    )

    groups = {
        _("Failures"): ["life__mean_h", "life__shape", "inspection_period_h"],
        _("Crews"): [
            *("repair__mean_h", "repair__cv", "dispatch"),
            *("shift__hours", "shift__days_per_week", "speed_kmh", "road_factor"),
        ],
        _("Prices"): ["well_annual_cost", "crew_annual_cost", "centre_annual_cost"],
        _("Units left out"): ["leave_out", "leave_out_unplaced"],
        _("Simulation"): ["failures", "seed"],
    }


class UnitsForm(TermsForm):
    leave_out = forms.CharField(
        label=_("Units to leave out"), required=False, help_text=_("Their codes, separated by ;")
    )
    leave_out_unplaced = forms.BooleanField(label=_("Leave out units without coordinates"), required=False)
