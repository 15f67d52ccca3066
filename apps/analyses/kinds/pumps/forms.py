"""The forms of `life-fit` and `overhaul`, which choose their pumps in the same way."""

from collections.abc import Mapping
from typing import Any, cast

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.analyses.confidence import confidence_field
from apps.analyses.forms import AnalysisForm
from apps.analyses.kinds.pumps.sample import PumpSelection
from apps.core import display
from apps.core.typed.fields import NumberField, WholeNumberField
from melior.life.catalogue import CATALOGUE

_WATER: dict[Any, list[str]] = {
    _("Only wells with such water"): ["salinity_from", "salinity_to", "sand_from", "sand_to"]
}


def limits_text(limits: tuple[float, float]) -> str:
    return "–".join(map(display.number, limits))


def _catalogue_choices() -> list[tuple[int | str, str]]:
    text = gettext("%(type)s, salinity %(salinity)s g/l, sand %(sand)s g/l")
    names = (
        text % {"type": e.pump_type, "salinity": limits_text(e.salinity_g_l), "sand": limits_text(e.sand_g_l)}
        for e in CATALOGUE
    )
    return [("", display.NOTHING), *enumerate(names, start=1)]


class PumpsForm(AnalysisForm):
    pump_type = forms.ChoiceField(label=_("Pump type"), required=False)
    pool_systems = forms.BooleanField(
        label=_("Pool the district's systems"),
        required=False,
        help_text=_("More failures give a surer fit, if the pumps work in like conditions."),
    )
    salinity_from = NumberField(label=_("Salinity from, g/l"), required=False)
    salinity_to = NumberField(label=_("Salinity up to, g/l"), required=False)
    sand_from = NumberField(label=_("Sand from, g/l"), required=False)
    sand_to = NumberField(label=_("Sand up to, g/l"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        own = PumpSelection().types_on_offer(self.system)
        others = [t for t in PumpSelection(pool_systems=True).types_on_offer(self.system) if t not in own]
        choices: list[Any] = [] if len(own) == 1 else [("", display.NOTHING)]
        choices += [(pump_type.name, pump_type.name) for pump_type in own]
        if others:
            choices.append(
                (_("In other systems"), [(pump_type.name, pump_type.name) for pump_type in others])
            )
        cast(forms.ChoiceField, self.fields["pump_type"]).choices = choices

    def clean_pool_systems(self) -> bool | None:
        return self.cleaned_data["pool_systems"] or None


class LifeFitForm(PumpsForm):
    method = forms.ChoiceField(
        label=_("Method"),
        required=False,
        choices=[("mle", _("Greatest likelihood")), ("probability-paper", _("A line on probability paper"))],
        help_text=_("Likelihood makes the best use of the records. The line is the published method."),
    )
    confidence = confidence_field()

    groups = {_("Pumps"): ["pump_type", "pool_systems"], **_WATER, _("Fitting"): ["method", "confidence"]}


class OverhaulForm(PumpsForm):
    units = WholeNumberField(
        label=_("Number of pumps"), required=False, help_text=_("The yearly saving is given for so many.")
    )
    planned_cost = NumberField(
        label=_("Price of a planned overhaul"), help_text=_("With lifting and lowering the pump.")
    )
    failure_cost = NumberField(label=_("Price of a repair after a failure"))
    well_annual_cost = NumberField(
        label=_("Yearly cost of a well"),
        required=False,
        help_text=_("It puts a price on the hours in which a well stands idle."),
    )
    planned_downtime_h = NumberField(label=_("Downtime for an overhaul, h"), required=False)
    failure_downtime_h = NumberField(label=_("Downtime after a failure, h"), required=False)
    catalogue = forms.TypedChoiceField(
        label=_("From the published catalogue"),
        required=False,
        choices=_catalogue_choices,
        coerce=int,
        help_text=_("For a district that has no records yet."),
    )
    shape = NumberField(label=_("Shape"), required=False, help_text=_("Above 1, pumps wear out with age."))
    scale_h = NumberField(
        label=_("Scale, h"), required=False, help_text=_("The running hours by which 63 of 100 have failed.")
    )

    groups = {
        _("Pumps"): ["pump_type", "units", "pool_systems"],
        _("Prices and downtime"): [
            *("planned_cost", "failure_cost", "well_annual_cost"),
            *("planned_downtime_h", "failure_downtime_h"),
        ],
        _("Life: leave empty to fit it from the records"): ["catalogue", "shape", "scale_h"],
        **_WATER,
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["pump_type"].widget.attrs["data-reload"] = True

    def offer(self, parameters: Mapping[str, Any]) -> None:
        """A life that was once entered does not stand in for failures that are on record."""
        entered = ("catalogue", "shape", "scale_h")
        has_failures = self.system.installations.filter(failed=True).exists()
        super().offer({name: v for name, v in parameters.items() if not (has_failures and name in entered)})
