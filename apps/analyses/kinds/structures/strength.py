"""`strength`: how long a weakening structure withstands its loads."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.analyses.analysis import Suggestion
from apps.analyses.kinds.one_element import OneElement
from apps.analyses.kinds.structures import kept
from apps.analyses.models import Run
from apps.analyses.report import Report
from apps.analyses.rows import RowsField
from apps.core import charts
from apps.core.tables import Column, Table
from apps.core.typed import fields as typed
from apps.register.models import System
from melior.structures import StrengthInput, StrengthResult
from melior.structures.weakening import FactorEffect, StrengthFactor


class StrengthForm(kept.LifeForm):
    load_events_per_year = typed.NumberField(
        label=gettext_lazy("Loads a year"),
        help_text=gettext_lazy("How many floods or other such events come."),
    )
    factors = RowsField(
        {
            "name": forms.CharField(label=gettext_lazy("Name")),
            "strength.mean": typed.NumberField(label=gettext_lazy("Strength: mean")),
            "strength.sd": typed.NumberField(label=gettext_lazy("Strength: spread")),
            "load.mean": typed.NumberField(label=gettext_lazy("Load: mean")),
            "load.sd": typed.NumberField(label=gettext_lazy("Load: spread")),
            "loss.initial": typed.NumberField(label=gettext_lazy("Strength lost at first")),
            "loss.growth_per_year": typed.NumberField(label=gettext_lazy("Growth of the loss, a year")),
        },
        label=gettext_lazy("What may break it"),
        help_text=gettext_lazy(
            "One row for each factor, such as flood or ice, with its load and strength in one unit. "
            "A spread is a standard deviation. A growth of 0.1 makes the loss about a tenth larger each year."
        ),
    )


class Strength(kept.KeptAnalysis[StrengthInput, StrengthResult]):
    kind = "strength"
    title = gettext_lazy("Life as strength is lost")
    question = gettext_lazy("How long will a weakening structure withstand floods, ice and other loads?")
    form = StrengthForm

    def suggest(self, system: System, selection: OneElement) -> dict[str, Suggestion]:
        return {**kept.suggest_life(), "load_events_per_year": Suggestion(1, kept.USUAL, is_default=True)}

    def summary(self, run: Run, result: StrengthResult) -> dict[str, Any]:
        return {"life_years": result.life_years}

    def report(self, run: Run, result: StrengthResult) -> Report:
        case = self.input_of(run)
        factors = list(zip(case.factors, result.factors, strict=True))
        return Report(
            decision=kept.life_decision(run, result.life_years, case.target),
            figures=kept.life_figures(run, result.life_years),
            warnings=result.warnings,
            sections=[
                kept.reliability_chart(result.curve, case.target, case.years, result.reliability),
                _shares(factors),
                *(_closing_in(factor, effect, result.curve.years) for factor, effect in factors),
            ],
            assumptions=[
                _("The factors are taken as independent of each other."),
                _("Load and strength have normal laws, and loads come at random at a steady rate."),
                _("Damage hastens further damage, so the strength lost grows by the same share each year."),
            ],
        )


def _shares(factors: list[tuple[StrengthFactor, FactorEffect]]) -> Table:
    """With each factor's input, under the labels of the form."""
    inputs: Any = StrengthForm.base_fields["factors"]
    columns = [Column(_("Factor")), Column(_("Share of the risk"), 0, percent=True)]
    columns += [Column(str(field.label)) for path, field in inputs.columns.items() if path != "name"]
    rows = [
        [
            f.name,
            e.share,
            f.strength.mean,
            f.strength.sd,
            f.load.mean,
            f.load.sd,
            f.loss.initial,
            f.loss.growth_per_year,
        ]
        for f, e in factors
    ]
    return Table(_("Factors"), columns, rows)


def _closing_in(factor: StrengthFactor, effect: FactorEffect, years: list[float]) -> charts.Chart:
    figure = charts.figure(_("Age, years"), _("Load and strength"))
    loads = [factor.load.mean] * len(years)
    for name, means, sd, colour, fill, dash in (
        (_("Strength"), effect.mean_strength, factor.strength.sd, charts.BLUE, charts.BAND, "solid"),
        (_("Load"), loads, factor.load.sd, charts.RED, "rgba(213, 94, 0, 0.14)", "dash"),
    ):
        edge = {"x": years, "mode": "lines", "line_width": 0, "hoverinfo": "skip", "showlegend": False}
        figure.add_scatter(y=[max(mean - 2 * sd, 0) for mean in means], **edge)
        figure.add_scatter(y=[mean + 2 * sd for mean in means], fill="tonexty", fillcolor=fill, **edge)
        figure.add_scatter(x=years, y=means, mode="lines", line={"color": colour, "dash": dash}, name=name)
    figure.update_layout(legend_traceorder="normal")
    title = _("Load and strength under “%(name)s”") % {"name": factor.name}
    columns = [Column(_("Age, years"), 1), Column(_("Strength"), 2), Column(_("Load"), 2)]
    table = Table(title, columns, list(zip(years, effect.mean_strength, loads, strict=True))[::4])
    note = _(
        "Each band holds 19 cases in 20. The more they overlap, the likelier a "
        "load is to break the structure."
    )
    return charts.Chart(title, figure, table, note, height_px=330)
