"""`crews` on the web."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext, pgettext

from apps.analyses.analysis import Gathered, Suggestion
from apps.analyses.kinds.wells import drawings
from apps.analyses.kinds.wells.base import WellsAnalysis, headline, money, simulation_assumptions, trade_scope
from apps.analyses.kinds.wells.crews_input import CentreSelection, gather_crews, suggest_crews
from apps.analyses.kinds.wells.field import WellField
from apps.analyses.kinds.wells.forms import CrewNumbersField, UnitsForm, density_field
from apps.analyses.kinds.wells.suggestions import Suggester
from apps.analyses.models import Run
from apps.analyses.report import Report
from apps.core import charts, display
from apps.core.tables import Column, Table
from apps.core.typed.fields import WholeNumberField
from apps.register.models import System
from melior.wells import CrewsInput, CrewsResult
from melior.wells.crew_study import CrewOption


class CrewsForm(UnitsForm):
    centre = forms.ChoiceField(
        label=gettext_lazy("Service centre"), required=False, widget=forms.Select({"data-reload": ""})
    )
    crews = CrewNumbersField(help_text=gettext_lazy("Such as 2-5. If empty, those around the likely best."))
    current_crews = WholeNumberField(label=gettext_lazy("Crews today"), required=False)
    units = WholeNumberField(
        label=gettext_lazy("Number of units"),
        required=False,
        help_text=gettext_lazy("Leave both empty to use the coordinates in the register."),
    )
    density_per_km2 = density_field(required=False)

    groups = {
        **UnitsForm.groups,
        gettext_lazy("An even field, in place of the real one"): ["units", "density_per_km2"],
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        centres = [(centre.code, str(centre)) for centre in WellField(self.system).centres()]
        self.fields["centre"].choices = [("", _("One centre for the whole system")), *centres]  # type: ignore[attr-defined]


class Crews(WellsAnalysis[CrewsInput, CrewsResult]):
    kind = "crews"
    title = gettext_lazy("Number of crews")
    question = gettext_lazy("How many repair crews should a service centre keep?")
    form = CrewsForm
    selection = CentreSelection

    def suggest(self, system: System, selection: CentreSelection) -> dict[str, Suggestion]:
        return suggest_crews(Suggester(system), selection)

    def gather(self, system: System, selection: CentreSelection, given: Mapping[str, Any]) -> Gathered:
        return gather_crews(Suggester(system), selection, given)

    def summary(self, run: Run, result: CrewsResult) -> dict[str, Any]:
        best = _option(result, result.best_crews)
        return {"trade": run.facts.get("trade"), "crews": best.crews, "availability": best.availability}

    def report(self, run: Run, result: CrewsResult) -> Report:
        options = sorted(result.options, key=lambda option: option.crews)
        best = _option(result, result.best_crews)
        today = _option(result, crews) if (crews := run.input["current_crews"]) else None
        stops = {str(option.crews): option.stop_hours for option in options}
        size = _("Units: %(units)s. Wells: %(wells)s. Failures simulated: %(failures)s.") % {
            "units": display.number(result.units, 0),
            "wells": display.number(result.wells, 0),
            "failures": display.number(result.failures, 0),
        }
        return Report(
            decision=_decision(run, best, today),
            scope=trade_scope(run),
            figures=headline(run, best, today),
            warnings=result.warnings,
            sections=[
                _cost_chart(options, best, today),
                _options_table(options),
                drawings.stop_hours_chart(_("Crews"), stops),
                *([drawings.crews_nomogram(result.crews_nomogram)] if result.crews_nomogram else []),
            ],
            assumptions=[*simulation_assumptions(run), size],
        )


def _option(result: CrewsResult, crews: int) -> CrewOption:
    return next(option for option in result.options if option.crews == crews)


def _decision(run: Run, best: CrewOption, today: CrewOption | None) -> str:
    values = {"crews": best.crews, "cost": money(run, best.annual_cost)}
    if today is None:
        sentence = ngettext(
            "Keep %(crews)s crew: crews and idle wells then cost about %(cost)s a year.",
            "Keep %(crews)s crews: crews and idle wells then cost about %(cost)s a year.",
            best.crews,
        )
    elif today is best:
        sentence = ngettext(
            "Stay with %(crews)s crew: no other number tried costs less than %(cost)s a year.",
            "Stay with %(crews)s crews: no other number tried costs less than %(cost)s a year.",
            best.crews,
        )
    else:
        values |= {"today": today.crews, "saving": money(run, today.annual_cost - best.annual_cost)}
        sentence = ngettext(
            "Keep %(crews)s crew in place of %(today)s: it saves about %(saving)s a year.",
            "Keep %(crews)s crews in place of %(today)s: it saves about %(saving)s a year.",
            best.crews,
        )
    return sentence % values


def _cost_chart(options: list[CrewOption], best: CrewOption, today: CrewOption | None) -> charts.Chart:
    # An overloaded option costs many times the rest, and would flatten them into one line.
    shown = [option for option in options if option.annual_cost <= 2 * best.annual_cost]
    figure = charts.figure(_("Crews"), _("Cost a year"))
    figure.add_scatter(
        x=[option.crews for option in shown],
        y=[option.annual_cost for option in shown],
        error_y={
            "array": [option.annual_cost_bounds[1] - option.annual_cost for option in shown],
            "width": 8,
        },
        mode="lines+markers",
        name="",
    )
    drawings.mark(figure, best.crews, best.annual_cost, _("Best"), charts.RED)
    if today and today in shown and today is not best:
        drawings.mark(
            figure, today.crews, today.annual_cost, pgettext("as things are", "Today"), charts.INK, below=True
        )
    figure.update_traces(hovertemplate="%{x} → %{y:,.0f}")
    figure.update_layout(showlegend=False, xaxis_tickvals=[option.crews for option in shown])
    note = _(
        "The cost of the crews and of the idle wells together. The bars are the bounds of the simulation."
    )
    if len(shown) < len(options):
        note += " " + _("Numbers of crews that cost more than twice the best are only in the table.")
    return charts.Chart(_("Cost against the number of crews"), figure, note=note, height_px=340)


def _options_table(options: list[CrewOption]) -> Table:
    columns = [
        Column(_("Crews"), 0),
        Column(_("Cost a year"), 0),
        Column(_("Bounds, ±"), 0),
        Column(_("Idle wells"), 1),
        Column(_("Availability"), 2, percent=True),
        Column(_("Cost of a unit, a year"), 0),
        Column(_("Crews busy"), 0, percent=True),
        Column(_("Overloaded")),
    ]
    rows = [
        [
            *(o.crews, o.annual_cost, o.annual_cost_bounds[1] - o.annual_cost, o.idle_wells),
            *(o.availability, o.cost_per_unit, o.busy_share, o.overloaded),
        ]
        for o in options
    ]
    return Table(_("The options"), columns, rows)
