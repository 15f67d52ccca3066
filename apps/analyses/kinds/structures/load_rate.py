"""`load-rate`: how much more often a structure fails under a heavier load."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.analyses.analysis import Gathered, Suggestion
from apps.analyses.kinds.one_element import OneElement
from apps.analyses.kinds.structures.kept import USUAL, KeptAnalysis, StructureForm
from apps.analyses.models import Run
from apps.analyses.report import Report
from apps.analyses.rows import NumbersField, RowsField
from apps.core import charts, display
from apps.core.tables import Column, Table
from apps.core.typed import fields as typed
from apps.register.models import System
from melior.structures import LoadRateInput, LoadRateResult


class LoadRateForm(StructureForm):
    at = NumbersField(
        label=gettext_lazy("Excess loads to forecast for"),
        help_text=gettext_lazy("Separated by semicolons, in the unit of the observations."),
    )
    years = typed.NumberField(label=gettext_lazy("Years under that load"))
    degree = typed.WholeNumberField(
        label=gettext_lazy("Degree of the curve"),
        help_text=gettext_lazy("From 1, a straight line, to 4. There must be more observations than this."),
    )
    observations = RowsField(
        {
            "load": typed.NumberField(label=gettext_lazy("Load above nominal"), min_value=-1e15),
            "rate_per_year": typed.NumberField(label=gettext_lazy("Failures a year")),
        },
        label=gettext_lazy("Observations"),
        help_text=gettext_lazy("How often one such structure failed under each load. The nominal load is 0."),
    )


class LoadRate(KeptAnalysis[LoadRateInput, LoadRateResult]):
    kind = "load-rate"
    title = gettext_lazy("Failures under load")
    question = gettext_lazy(
        "How much more often does a structure fail when its load exceeds the nominal one?"
    )
    form = LoadRateForm

    def suggest(self, system: System, selection: OneElement) -> dict[str, Suggestion]:
        return {
            "degree": Suggestion(2, USUAL, is_default=True),
            "years": Suggestion(5, USUAL, is_default=True),
        }

    def gather(self, system: System, selection: OneElement, given: Mapping[str, Any]) -> Gathered:
        return replace(super().gather(system, selection, given), input={"at": []})

    def report(self, run: Run, result: LoadRateResult) -> Report:
        case = self.input_of(run)
        powers = [[power, c if abs(c) > 1e-9 else f"{c:.6g}"] for power, c in enumerate(result.coefficients)]
        return Report(
            decision=_decision(case, result),
            warnings=result.warnings,
            sections=[
                _chart(case, result),
                *([_forecasts(result)] if result.at else []),
                Table(
                    _("The fitted curve"), [Column(_("Power of the load")), Column(_("Coefficient"))], powers
                ),
            ],
            assumptions=[
                _("The failure rate is a polynomial in the excess load, fitted by least squares."),
                _("The load stays the same for all the years, and age does not change the rate."),
            ],
        )


def _decision(case: LoadRateInput, result: LoadRateResult) -> str:
    if not result.at:
        return _("The curve is fitted. Enter the loads that you expect to get a forecast.")
    worst = max(result.at, key=lambda forecast: forecast.rate_per_year)
    values = {
        "load": display.number(worst.load),
        "times": display.number(worst.acceleration, 1),
        "chance": display.percent(worst.reliability, 0),
        "years": display.number(case.years),
    }
    if worst.acceleration is None:
        return (
            _("At an excess load of %(load)s, the chance of lasting %(years)s years is %(chance)s.") % values
        )
    return _(
        "At an excess load of %(load)s the structure fails %(times)s times as often as at the nominal one, "
        "and its chance of lasting %(years)s years is %(chance)s."
    ) % values  # fmt: skip


def _forecasts(result: LoadRateResult) -> Table:
    columns = [
        Column(_("Load above nominal")),
        Column(_("Failures a year"), 4),
        Column(_("Times the nominal rate"), 2),
        Column(_("Reliability"), 3),
        Column(_("Outside the observations")),
    ]
    rows = [[at.load, at.rate_per_year, at.acceleration, at.reliability, at.extrapolated] for at in result.at]
    return Table(_("Forecast"), columns, rows)


def _chart(case: LoadRateInput, result: LoadRateResult) -> charts.Chart:
    figure = charts.figure(_("Load above nominal"), _("Failures a year"))
    figure.add_scatter(
        x=result.curve.load, y=result.curve.rate_per_year, mode="lines", name=_("The fitted curve")
    )
    groups: list[tuple[str, list[Any], dict[str, Any]]] = [
        (_("Observations"), case.observations, {"color": charts.INK, "size": 8}),
        (_("Forecast"), result.at, {"color": charts.ORANGE, "size": 11, "symbol": "diamond"}),
    ]
    for name, points, marker in groups:
        loads, rates = [point.load for point in points], [point.rate_per_year for point in points]
        figure.add_scatter(x=loads, y=rates, mode="markers", marker=marker, name=name)
    figure.update_yaxes(rangemode="tozero")
    columns = [Column(_("Load above nominal")), Column(_("Failures a year"), 4)]
    rows = [[observation.load, observation.rate_per_year] for observation in case.observations]
    return charts.Chart(_("Failure rate against load"), figure, Table(_("Observations"), columns, rows))
