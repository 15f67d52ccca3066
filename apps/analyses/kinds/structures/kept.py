"""What the forecasts share whose input is typed in, and kept with a structure."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.analyses.analysis import Analysis, Gathered, InputT, ResultT, Suggestion, Topic
from apps.analyses.kinds.one_element import OneElement, OneElementForm
from apps.analyses.kinds.years import date_due
from apps.analyses.models import Run
from apps.analyses.report import Figure
from apps.analyses.rows import NumbersField
from apps.core import charts, display
from apps.core.tables import Column, Table
from apps.core.typed import fields as typed
from apps.register.models import System
from melior.messages import say
from melior.structures.lifetime import ReliabilityCurve

SOURCE = gettext_lazy(
    "T. B. Agaev, reliability models of soil-protection systems that allow for their operating conditions."
)
USUAL = say("A usual choice.")


class StructureForm(OneElementForm):
    element = forms.CharField(
        label=gettext_lazy("Structure"),
        required=False,
        widget=forms.TextInput({"data-reload": ""}),
        help_text=gettext_lazy("Choose it first. The input and the result are kept with it."),
    )


class LifeForm(StructureForm):
    target = typed.ShareField(
        label=gettext_lazy("Target reliability"),
        help_text=gettext_lazy("The life ends when the chance of still being sound falls to this."),
    )
    years = NumbersField(
        label=gettext_lazy("Ages to give the reliability for, years"),
        help_text=gettext_lazy("Separated by semicolons: 5; 10; 20."),
    )


class KeptAnalysis(Analysis[InputT, ResultT]):
    topic = Topic.STRUCTURES
    source = SOURCE
    selection = OneElement

    def gather(self, system: System, selection: OneElement, given: Mapping[str, Any]) -> Gathered:
        element = selection.find(system)
        built = element.commissioned if element else None
        return Gathered(facts={"built": built and str(built)}, element=element)


def suggest_life() -> dict[str, Suggestion]:
    return {
        "target": Suggestion(0.9, USUAL, is_default=True),
        "years": Suggestion([5, 10, 20], USUAL, is_default=True),
    }


def _due(run: Run, life_years: float | None) -> date | None:
    built = run.facts.get("built")
    return date_due(date.fromisoformat(built), life_years) if built else None


def life_decision(run: Run, life_years: float | None, target: float) -> str:
    values = {"target": display.number(target), "years": display.number(life_years, 1)}
    if life_years is None:
        return _("Reliability never falls to %(target)s, so this sets no end to the life.") % values
    if (due := _due(run, life_years)) is None:
        return (
            _("Renew the structure by the age of %(years)s years, when reliability falls to %(target)s.")
            % values
        )
    values["date"] = display.plain(due)
    if due < timezone.localdate(run.created):
        return _("Renew the structure now: its reliability fell to %(target)s on about %(date)s.") % values
    return _("Renew the structure by %(date)s, when its reliability falls to %(target)s.") % values


def life_figures(run: Run, life_years: float | None) -> list[Figure]:
    due = _due(run, life_years)
    life = Figure(_("Life from new, years"), display.number(life_years, 1))
    return [life, Figure(_("Date due"), display.plain(due))] if due else [life]


def reliability_chart(
    curve: ReliabilityCurve, target: float, years: Sequence[float], reliability: Sequence[float]
) -> charts.Chart:
    figure = charts.figure(_("Age, years"), _("Reliability"))
    figure.add_scatter(x=curve.years, y=curve.reliability, mode="lines", name=_("Reliability"))
    figure.add_scatter(
        x=years, y=reliability, mode="markers", marker_color=charts.INK, name=_("Ages asked for")
    )
    charts.add_level(figure, target, _("Target reliability"))
    figure.update_yaxes(range=[0, 1.03])
    title, columns = _("Reliability over time"), [Column(_("Age, years"), 1), Column(_("Reliability"), 4)]
    return charts.Chart(title, figure, Table(title, columns, list(zip(years, reliability, strict=True))))
