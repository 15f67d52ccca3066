"""`zone-size` on the web."""

import math
from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from apps.analyses.analysis import Gathered, Suggestion
from apps.analyses.kinds.wells import drawings
from apps.analyses.kinds.wells.base import (
    WellsAnalysis,
    counted_crews,
    money,
    simulation_assumptions,
    trade_scope,
)
from apps.analyses.kinds.wells.forms import DISPATCH_RULES, CrewNumbersField, TermsForm, density_field
from apps.analyses.kinds.wells.selection import TradeSelection
from apps.analyses.kinds.wells.suggestions import Suggester
from apps.analyses.models import Run
from apps.analyses.report import Figure, Report
from apps.core import display
from apps.core.resources import Panel
from apps.core.tables import Column, Table
from apps.core.typed.fields import NumberField
from apps.register.models import System
from melior.wells import ZoneSizeInput, ZoneSizeResult


class ZoneSizeForm(TermsForm):
    density_per_km2 = density_field()
    crews = CrewNumbersField(help_text=gettext_lazy("At one centre. If empty, 1 to 3."))
    wells_per_unit = NumberField(
        label=gettext_lazy("Wells that stop with one unit"),
        required=False,
        help_text=gettext_lazy("If empty, 1."),
    )
    dispatch = forms.ChoiceField(label=gettext_lazy("Order of jobs"), choices=DISPATCH_RULES[:2])


class ZoneSize(WellsAnalysis[ZoneSizeInput, ZoneSizeResult]):
    kind = "zone-size"
    title = gettext_lazy("Size of a service zone")
    question = gettext_lazy("How many units should one centre serve? With the nomograms of crews and zones.")
    form = ZoneSizeForm
    selection = TradeSelection

    def suggest(self, system: System, selection: TradeSelection) -> dict[str, Suggestion]:
        suggester, trade = Suggester(system), selection.trade
        return suggester.terms(trade) | suggester.density(trade) | suggester.wells_per_unit(trade)

    def gather(self, system: System, selection: TradeSelection, given: Mapping[str, Any]) -> Gathered:
        return Gathered(facts={"trade": selection.trade})

    def report(self, run: Run, result: ZoneSizeResult) -> Report:
        options = sorted(result.options, key=lambda option: option.crews)
        best = next(option for option in options if option.crews == result.best_crews)
        radius_km = {o.crews: math.sqrt(o.units / (math.pi * run.input["density_per_km2"])) for o in options}
        decision = ngettext(
            "Give each centre about %(units)s unit and %(crews)s: a unit then costs %(cost)s a year.",
            "Give each centre about %(units)s units and %(crews)s: a unit then costs %(cost)s a year.",
            best.units,
        ) % {
            "crews": counted_crews(best.crews),
            "units": display.number(best.units, 0),
            "cost": money(run, best.cost_per_unit),
        }
        columns = [
            Column(_("Crews"), 0),
            Column(_("Units"), 0),
            Column(_("Cost of a unit, a year"), 0),
            Column(_("Availability"), 2, percent=True),
            Column(_("Radius of the zone, km"), 1),
            Column(_("Crews busy"), 0, percent=True),
        ]
        rows = [
            [o.crews, o.units, o.cost_per_unit, o.availability, radius_km[o.crews], o.busy_share]
            for o in options
        ]
        return Report(
            decision=decision,
            scope=trade_scope(run),
            figures=[
                Figure(_("Crews"), str(best.crews)),
                Figure(_("Units of one centre"), display.number(best.units, 0)),
                Figure(_("Radius of the zone, km"), display.number(radius_km[best.crews], 1)),
                Figure(_("Availability"), display.percent(best.availability, 2)),
            ],
            warnings=result.warnings,
            sections=[
                Table(_("The best zone for each number of crews"), columns, rows),
                *_nomograms(result),
                drawings.stop_hours_chart(_("Crews"), {str(o.crews): o.stop_hours for o in options}),
            ],
            assumptions=[
                *simulation_assumptions(run),
                _("The units lie evenly on a disc around the centre."),
            ],
        )


def _nomograms(result: ZoneSizeResult) -> list[Panel]:
    if not result.zone_nomogram:
        return []
    note = _(
        "The best size of a zone, and its availability, against the life of a unit. "
        "Each panel changes one thing about your case, and is read on its own."
    )
    zones = drawings.nomogram(_("Nomogram of zones"), result.zone_nomogram, note)
    return [zones, drawings.crews_nomogram(result.crews_nomogram)]
