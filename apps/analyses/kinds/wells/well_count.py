"""`well-count` on the web."""

import math
from datetime import timedelta
from typing import Any, Literal

from django import forms
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from apps.analyses.analysis import Selection, Suggestion
from apps.analyses.forms import AnalysisForm
from apps.analyses.kinds.wells.base import WellsAnalysis, money
from apps.analyses.kinds.wells.suggestions import Suggester
from apps.analyses.models import Run
from apps.analyses.report import Figure, Report
from apps.core import charts, display
from apps.core.tables import Column, Table
from apps.core.typed.fields import NumberField, ShareField
from apps.register.models import System
from apps.register.seasons import seasons_between
from melior.availability.running import running_hours
from melior.messages import say
from melior.wells import WellCountInput, WellCountResult


class AvailabilitySource(Selection):
    availability_from: Literal["log", "crews"] = "log"


class WellCountForm(AnalysisForm):
    required_volume_m3 = NumberField(label=gettext_lazy("Water to pump in a year, m³"))
    well_flow_m3_per_h = NumberField(label=gettext_lazy("Flow of one well, m³/h"))
    pumping_hours = NumberField(label=gettext_lazy("Hours a year in which a well should work"))
    availability_from = forms.ChoiceField(
        label=gettext_lazy("Take the availability from"),
        choices=[
            ("log", gettext_lazy("The failure log")),
            ("crews", gettext_lazy("The latest studies of crews")),
        ],
        widget=forms.Select({"data-reload": ""}),
    )
    availability = ShareField(
        label=gettext_lazy("Availability"), help_text=gettext_lazy("The share that failures leave.")
    )
    planned_factor = ShareField(
        label=gettext_lazy("Share left by planned stops"),
        help_text=gettext_lazy("Repairs of the borehole count here."),
    )
    other_factor = ShareField(
        label=gettext_lazy("Share left by outages"),
        help_text=gettext_lazy("Power cuts and other outside causes."),
    )
    operating_cost = NumberField(label=gettext_lazy("Running cost of a well, a year"), required=False)
    capital_cost = NumberField(label=gettext_lazy("Cost of building a well"), required=False)
    capital_rate = ShareField(
        label=gettext_lazy("Share of that cost charged to each year"),
        required=False,
        help_text=gettext_lazy("Such as 12%. Give all three prices, or none."),
    )

    groups = {
        gettext_lazy("Time lost"): ["availability_from", "availability", "planned_factor", "other_factor"],
        gettext_lazy("Prices"): ["operating_cost", "capital_cost", "capital_rate"],
    }


class WellCount(WellsAnalysis[WellCountInput, WellCountResult]):
    kind = "well-count"
    title = gettext_lazy("Number of wells")
    question = gettext_lazy(
        "How many wells does the year's pumping take, when each stands idle for a part of it?"
    )
    form = WellCountForm
    selection = AvailabilitySource

    def suggest(self, system: System, selection: AvailabilitySource) -> dict[str, Suggestion]:
        suggester = Suggester(system)
        nothing_lost = Suggestion(
            1, say("The log is too short to tell, so no loss is assumed."), is_default=True
        )
        found = {"planned_factor": nothing_lost, "other_factor": nothing_lost} | _scheduled_hours(system)
        if shares := suggester.log.useful_shares():
            origin = say("From the latest stops in the log ({stops}).", stops=len(suggester.log.entries))
            names = ("availability", "planned_factor", "other_factor")
            found |= {
                name: Suggestion(round(share, 4), origin) for name, share in zip(names, shares, strict=True)
            }
        if selection.availability_from == "crews" or not shares:
            found |= _simulated_availability(suggester)
        return found

    def summary(self, run: Run, result: WellCountResult) -> dict[str, Any]:
        return {"wells": result.wells, "well_annual_cost": result.well_annual_cost}

    def report(self, run: Run, result: WellCountResult) -> Report:
        decision = ngettext(
            "It takes %(wells)s well, with %(extra)s of them standing in for idle time.",
            "It takes %(wells)s wells, with %(extra)s of them standing in for idle time.",
            result.wells,
        ) % {"wells": display.number(result.wells, 0), "extra": display.number(result.extra_wells, 0)}
        figures = [
            Figure(_("Wells"), display.number(result.wells, 0)),
            Figure(
                _("Useful work factor"),
                display.number(result.useful_work_factor, 3),
                _("Design codes: 0.85 to 0.9"),
            ),
        ]
        if result.well_annual_cost is not None:
            figures += [
                Figure(_("Cost of a well, a year"), money(run, result.well_annual_cost)),
                Figure(_("Cost of the extra wells, a year"), money(run, result.extra_annual_cost)),
            ]
        return Report(
            decision=decision,
            figures=figures,
            sections=[_hours_chart(self.input_of(run))],
            assumptions=[
                _("All wells have the same flow, and the three causes of idle time are independent.")
            ],
        )


def _scheduled_hours(system: System) -> dict[str, Suggestion]:
    schedules, end = list(system.schedules.all()), timezone.now().replace(minute=0, second=0, microsecond=0)
    start = end - timedelta(days=365)
    seasons = seasons_between(schedules, start.date(), end.date())
    hours = running_hours([(None, start, end)], schedule=seasons, zone=timezone.get_current_timezone())[0]
    if schedules and hours:
        return {"pumping_hours": Suggestion(round(hours), say("The system's schedule over the last year."))}
    return {
        "pumping_hours": Suggestion(8760, say("The whole year, for want of a schedule."), is_default=True)
    }


def _simulated_availability(suggester: Suggester) -> dict[str, Suggestion]:
    """A well works only while the units of all trades do."""
    studies = {
        summary.get("trade"): (pk, summary)
        for pk, summary in suggester.summaries("crews", "service-zones")[::-1]
    }
    if not studies:
        return {}
    availability = math.prod(summary["availability"] for _pk, summary in studies.values())
    runs = ", ".join(str(pk) for pk, _summary in studies.values())
    origin = say("With the crews proposed by the latest study of each trade (№ {runs}).", runs=runs)
    return {"availability": Suggestion(round(availability, 4), origin)}


def _hours_chart(case: WellCountInput) -> charts.Chart:
    after_failures = case.pumping_hours * case.availability
    after_planned = after_failures * case.planned_factor
    hours = {
        _("Pumping"): after_planned * case.other_factor,
        _("Failures"): case.pumping_hours - after_failures,
        _("Planned stops"): after_failures - after_planned,
        _("Outages"): after_planned * (1 - case.other_factor),
    }
    title, unit = _("Where a well's hours go"), _("Hours a year")
    figure = charts.figure(unit)
    colours = [charts.BLUE, *[charts.ORANGE] * 3]
    figure.add_bar(
        y=list(hours),
        x=list(hours.values()),
        orientation="h",
        marker_color=colours,
        hovertemplate="%{x:,.0f}",
        name="",
    )
    figure.update_yaxes(autorange="reversed")
    return charts.Chart(
        title,
        figure,
        Table(title, [Column(_("Spent on")), Column(unit, 0)], list(hours.items())),
        height_px=260,
    )
