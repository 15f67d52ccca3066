"""`inspection-rounds` on the web."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from apps.analyses.analysis import Gathered, Selection, Suggestion
from apps.analyses.forms import AnalysisForm
from apps.analyses.kinds.wells import drawings
from apps.analyses.kinds.wells.base import WellsAnalysis, money
from apps.analyses.kinds.wells.forms import density_field, well_cost_field
from apps.analyses.kinds.wells.suggestions import Suggester, published, published_price
from apps.analyses.models import Run
from apps.analyses.report import Figure, Report
from apps.core import charts, display
from apps.core.tables import Column, Table
from apps.core.typed.fields import NumberField, WholeNumberField
from apps.register.models import System, Trade
from melior.messages import say
from melior.schema import Positive
from melior.wells import InspectionRoundsInput, InspectionRoundsResult
from melior.wells.rounds import RoundsCost

_PARTS = {
    "pump_mtbf_h": Trade.PUMPS,
    "control_station_mtbf_h": Trade.CONTROL_STATIONS,
    "power_line_mtbf_h": Trade.POWER_LINES,
}


class PartLives(Selection):
    pump_mtbf_h: Positive | None = None
    control_station_mtbf_h: Positive | None = None
    power_line_mtbf_h: Positive | None = None


class RoundsForm(AnalysisForm):
    wells = WholeNumberField(label=gettext_lazy("Wells"))
    density_per_km2 = density_field()
    current_period_h = NumberField(label=gettext_lazy("Hours between rounds today"), required=False)
    pump_mtbf_h = NumberField(label=gettext_lazy("Pump: hours between failures"))
    control_station_mtbf_h = NumberField(label=gettext_lazy("Control station: hours between failures"))
    power_line_mtbf_h = NumberField(label=gettext_lazy("Power line: hours between failures"), required=False)
    mtbf_h = NumberField(
        label=gettext_lazy("Whole well: hours between failures"),
        required=False,
        help_text=gettext_lazy("If given, it is used in place of the parts."),
    )
    visit_minutes = NumberField(label=gettext_lazy("Minutes at each well"))
    speed_kmh = NumberField(label=gettext_lazy("Speed on the road, km/h"))
    inspector_hours_per_year = NumberField(label=gettext_lazy("Working hours of an inspector, a year"))
    well_annual_cost = well_cost_field()
    hourly_cost = NumberField(label=gettext_lazy("Cost of an inspector with a vehicle, an hour"))

    groups = {
        gettext_lazy("Failures"): [*_PARTS, "mtbf_h"],
        gettext_lazy("Inspectors"): ["visit_minutes", "speed_kmh", "inspector_hours_per_year"],
        gettext_lazy("Prices"): ["well_annual_cost", "hourly_cost"],
    }


class InspectionRounds(WellsAnalysis[InspectionRoundsInput, InspectionRoundsResult]):
    kind = "inspection-rounds"
    title = gettext_lazy("Inspection rounds")
    question = gettext_lazy("How often should inspectors visit the wells, and how many of them does it take?")
    form = RoundsForm
    selection = PartLives

    def suggest(self, system: System, selection: PartLives) -> dict[str, Suggestion]:
        suggester = Suggester(system)
        found = {
            **_part_lives(suggester),
            **suggester.density(Trade.PUMPS),
            "visit_minutes": published(5),
            "speed_kmh": published(30),
            "inspector_hours_per_year": Suggestion(2000, say("A usual working year."), is_default=True),
            "well_annual_cost": suggester.well_annual_cost(),
            "hourly_cost": published_price(2.1),
        }
        if wells := len(suggester.field.wells):
            found["wells"] = Suggestion(wells, say("The wells in the register."))
        if period := suggester.round_period():
            found["current_period_h"] = period
        return found

    def gather(self, system: System, selection: PartLives, given: Mapping[str, Any]) -> Gathered:
        if given.get("mtbf_h") is not None or given.get("parts") is not None:
            return Gathered(
                notes=[say("The failure rate of the whole well was given, so that of its parts is not used.")]
            )
        lives_h = {name: life.value for name, life in _part_lives(Suggester(system)).items()}
        lives_h |= selection.model_dump(exclude_none=True)
        return Gathered(
            {"parts": [{"name": _PARTS[name].value, "mtbf_h": hours} for name, hours in lives_h.items()]}
        )

    def report(self, run: Run, result: InspectionRoundsResult) -> Report:
        case = self.input_of(run)
        figures = [
            Figure(_("Best period, h"), display.number(result.period_h, 1)),
            Figure(_("Inspectors"), display.number(result.inspectors, 1)),
            Figure(_("Cost a year"), money(run, result.annual_cost), _("Visits and idle wells")),
        ]
        if result.current_annual_cost is not None:
            every = _("With a round every %(hours)s h") % {"hours": display.number(case.current_period_h)}
            figures.append(Figure(_("Cost today"), money(run, result.current_annual_cost), every))
        days = _("The cheapest of these is a round every %(hours)s h.") % {
            "hours": display.number(24 * result.best_whole_days, 0)
        }
        reading = _(
            "Go up from the time between failures to the well's cost, "
            "across to the density, and down to the period."
        )
        return Report(
            decision=_decision(run, result),
            figures=figures,
            warnings=result.warnings,
            sections=[
                _cost_chart(case, result),
                _costs_table(_("Rounds in whole days"), result.whole_days, note=days),
                drawings.nomogram(_("Nomogram of rounds"), result.nomogram, reading),
            ],
            assumptions=[
                _("A well fails once in %(hours)s h, and then waits half a round to be found.")
                % {"hours": display.number(result.mtbf_h, 0)},
                _("A visit takes %(minutes)s min, with the drive to the next well.")
                % {"minutes": display.number(60 * result.visit_h, 1)},
            ],
        )


def _part_lives(suggester: Suggester) -> dict[str, Suggestion]:
    has_lines = bool(suggester.field.units(Trade.POWER_LINES))
    parts = {name: trade for name, trade in _PARTS.items() if has_lines or trade != Trade.POWER_LINES}
    return {name: suggester.life(trade)["life.mean_h"] for name, trade in parts.items()}


def _decision(run: Run, result: InspectionRoundsResult) -> str:
    values = {
        "hours": display.number(result.period_h, 0 if result.period_h >= 10 else 1),
        "cost": money(run, result.annual_cost),
        "saving": money(run, result.annual_saving),
    }
    if result.annual_saving is None:
        return (
            _("Visit each well every %(hours)s h: visits and idle wells then cost about %(cost)s a year.")
            % values
        )
    if result.annual_saving < 0.01 * result.annual_cost:
        return _("Keep today's rounds: the best period, %(hours)s h, would save less than 1%%.") % values
    return _("Visit each well every %(hours)s h: it saves about %(saving)s a year.") % values


def _cost_chart(case: InspectionRoundsInput, result: InspectionRoundsResult) -> charts.Chart:
    figure = charts.figure(_("Period of rounds, h"), _("Cost a year"))
    lines = {
        "annual_cost": (_("In all"), {"color": charts.BLUE, "width": 3}),
        "idle_cost": (_("Loss from idle wells"), {"color": charts.ORANGE, "dash": "dash"}),
        "visits_cost": (_("Cost of visits"), {"color": charts.GREEN, "dash": "dot"}),
    }
    periods_h = [point.period_h for point in result.curve]
    for cost, (name, line) in lines.items():
        figure.add_scatter(
            x=periods_h, y=[getattr(p, cost) for p in result.curve], name=name, mode="lines", line=line
        )
    drawings.mark(figure, result.period_h, result.annual_cost, _("Best"), charts.RED)
    if case.current_period_h and result.current_annual_cost:
        drawings.mark(
            figure,
            case.current_period_h,
            result.current_annual_cost,
            pgettext("as things are", "Today"),
            charts.INK,
            below=True,
        )
    figure.update_traces(hovertemplate="%{x:,.1f} → %{y:,.0f}").update_yaxes(rangemode="tozero")
    title = _("Cost against the period")
    return charts.Chart(title, figure, _costs_table(title, result.curve))


def _costs_table(title: str, costs: list[RoundsCost], note: str = "") -> Table:
    columns = [
        Column(_("Days"), 0 if all(cost.period_h % 24 == 0 for cost in costs) else 1),
        Column(_("Hours"), 0),
        Column(_("Cost a year"), 0),
        Column(_("Loss from idle wells"), 0),
        Column(_("Cost of visits"), 0),
        Column(_("Inspectors"), 1),
    ]
    rows = [
        [c.period_h / 24, c.period_h, c.annual_cost, c.idle_cost, c.visits_cost, c.inspectors] for c in costs
    ]
    return Table(title, columns, rows, note)
