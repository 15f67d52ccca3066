"""`service-zones` on the web."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, Literal

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.analyses.analysis import Gathered, Suggestion
from apps.analyses.kinds.wells.base import WellsAnalysis
from apps.analyses.kinds.wells.field import Degrees, Unit, WellField, positions_of
from apps.analyses.kinds.wells.forms import UnitsForm
from apps.analyses.kinds.wells.selection import UnitSelection, choose_units, unit_lists
from apps.analyses.kinds.wells.suggestions import Suggester
from apps.analyses.kinds.wells.zone_report import zone_report
from apps.analyses.models import Run
from apps.analyses.report import Report
from apps.core.typed.fields import NumberField, WholeNumberField
from apps.register.models import System
from melior.errors import refuse
from melior.messages import Message, say
from melior.wells import ServiceZonesInput, ServiceZonesResult


class ZonesSelection(UnitSelection):
    centres_at: Literal["anywhere", "centres"] = "anywhere"


class ServiceZonesForm(UnitsForm):
    centres_at = forms.ChoiceField(
        label=_("Where a centre may stand"),
        choices=[("anywhere", _("Anywhere")), ("centres", _("Only at the centres in the register"))],
        help_text=_("To try a place, add it to the register as a centre without crews."),
    )
    max_crews_per_centre = WholeNumberField(
        label=_("Most crews at one centre"), required=False, help_text=_("If empty, there is no limit.")
    )
    centre_annual_cost = NumberField(
        label=_("Cost of a centre, a year"), required=False, help_text=_("Without its crews. If empty, 0.")
    )


class ServiceZones(WellsAnalysis[ServiceZonesInput, ServiceZonesResult]):
    kind = "service-zones"
    title = _("Service zones")
    question = _("Where should the service centres stand, with which wells and how many crews?")
    form = ServiceZonesForm
    selection = ZonesSelection

    def suggest(self, system: System, selection: ZonesSelection) -> dict[str, Suggestion]:
        return Suggester(system).terms(selection.trade)

    def gather(self, system: System, selection: ZonesSelection, given: Mapping[str, Any]) -> Gathered:
        if "sites" in given:
            return Gathered()
        field, trade = WellField(system), selection.trade
        chosen = choose_units(field, selection)
        sites = [
            _site(unit.code, position) for unit, position in zip(chosen.units, chosen.positions, strict=True)
        ]
        today, notes = _todays_centres(field, trade, chosen.units)
        lists = {"sites": sites, "current_centres": today, **unit_lists(field, chosen.units, trade, given)}
        if selection.centres_at == "centres":
            lists["places"] = [
                _site(c.code, position) for c in field.centres() for position in positions_of([c])
            ]
            if not lists["places"]:
                refuse("centres_at", "No service centre of this system has coordinates.")
        return Gathered(lists, [*chosen.notes, *notes], {"trade": trade})

    def summary(self, run: Run, result: ServiceZonesResult) -> dict[str, Any]:
        return {
            **result.model_dump(include={"crews", "availability", "idle_wells", "annual_saving"}),
            "trade": run.facts.get("trade"),
            "centres": len(result.centres),
            "idle_wells_today": result.current.idle_wells if result.current else None,
        }

    def report(self, run: Run, result: ServiceZonesResult) -> Report:
        return zone_report(run, result)


def _site(code: str, position: Degrees) -> dict[str, Any]:
    return {"code": code, "latitude": position[0], "longitude": position[1]}


def _todays_centres(
    field: WellField, trade: str, units: Sequence[Unit]
) -> tuple[list[dict[str, Any]], list[Message]]:
    """The centres that have crews of the trade. A unit assigned to none of them goes to the nearest."""
    staffed = field.crews_by_centre(trade)
    if not staffed:
        return [], [
            say("The register has no crews of this trade, so there is nothing to compare the plan with.")
        ]
    if unplaced := [centre.code for centre in staffed if not positions_of([centre])]:
        return [], [
            say("Today's arrangement is not priced, since “{centre}” has no coordinates.", centre=unplaced[0])
        ]
    assigned, served = field.assigned_centres(trade), defaultdict(list)
    for unit in units:
        served[assigned.get(unit.part.id)].append(unit.code)
    return [
        {**_site(centre.code, *positions_of([centre])), "crews": len(crews), "sites": served[centre.pk]}
        for centre, crews in staffed.items()
    ], []
