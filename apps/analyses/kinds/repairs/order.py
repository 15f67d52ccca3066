"""Which repairs come first."""

from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.analyses.analysis import Analysis, Gathered, Topic
from apps.analyses.forms import AnalysisForm
from apps.analyses.kinds.repairs import naming, records
from apps.analyses.kinds.repairs.naming import Names, with_currency
from apps.analyses.models import Run
from apps.analyses.report import Figure, Report
from apps.core import charts, display
from apps.core.charts import Chart
from apps.core.resources import Action
from apps.core.tables import Column, Table
from apps.register.models import System
from melior.repairs import RepairOrderInput, RepairOrderResult
from melior.repairs.order import RepairStep

_BARS = 20
_CURVE_POINTS = 1000
_SUMMARY_STEPS = 5


class RepairOrderForm(AnalysisForm):
    rule = forms.ChoiceField(
        label=gettext_lazy("Rank repairs by"),
        choices=[
            ("gain", gettext_lazy("Gain, as published")),
            ("gain-per-cost", gettext_lazy("Gain for the money")),
        ],
        initial="gain",
        required=False,
        help_text=gettext_lazy(
            "The gain is how much a repair raises the share of the harvest that the system lets through. "
            "Ranking by gain for the money needs the repair cost of every faulty element."
        ),
    )


class RepairOrder(Analysis[RepairOrderInput, RepairOrderResult]):
    kind = "repair-order"
    topic = Topic.REPAIRS
    title = gettext_lazy("Repair priorities")
    question = gettext_lazy("Which repairs come first, and how much harvest does each one save?")
    source = naming.SOURCE
    form = RepairOrderForm
    reads = records.READS

    def gather(self, system: System, selection: Any, given: Mapping[str, Any]) -> Gathered:
        gathered = records.gather_system(system, given)
        if given.get("rule") == "gain-per-cost" and "elements" not in given:
            records.refuse_missing_costs(gathered)
        return gathered

    def report(self, run: Run, result: RepairOrderResult) -> Report:
        names = Names(run)
        tie = _("Of two repairs that gain the same, the one that would gain more on its own comes first.")
        sections: list[Chart | Table] = []
        if result.steps:
            sections = [_gains(result.steps, names), _climb(result, names), _table(run, result, names)]
        return Report(
            decision=_decision(result, names),
            figures=_figures(run, result),
            warnings=result.warnings,
            sections=sections,
            assumptions=[*map(str, naming.ASSUMPTIONS), tie],
            actions=_actions(run) if result.steps else (),
        )

    def summary(self, run: Run, result: RepairOrderResult) -> dict[str, Any]:
        names = Names(run)
        first = [
            {
                "element": names.text(step.element),
                "url": names.url(step.element),
                "reliability": step.reliability,
            }
            for step in result.steps[:_SUMMARY_STEPS]
        ]
        return {"reliability": result.reliability, "first": first}


def _decision(result: RepairOrderResult, names: Names) -> str:
    if not result.steps:
        return _("Nothing needs repair: no element is known to be faulty.")
    gaining = next((step for step in result.steps if step.gain > 0), None)
    if gaining is None:
        return _("No repair would save any harvest: no plot depends on a faulty element.")
    first = result.steps[0]
    if first is gaining:
        text = _("Repair “%(element)s” first: it raises the system's reliability from %(now)s to %(after)s.")
    else:
        text = _(
            "Repair “%(element)s” first. It pays off with the next repairs, once “%(last)s” is done too: "
            "the system's reliability then rises from %(now)s to %(after)s."
        )
    return text % {
        "element": names.text(first.element),
        "last": names.text(gaining.element),
        "now": display.number(result.reliability, 4),
        "after": display.number(gaining.reliability, 4),
    }


def _figures(run: Run, result: RepairOrderResult) -> list[Figure]:
    lost, currency = 1 - result.reliability, run.district.currency
    figures = [
        Figure(
            _("Reliability now"),
            display.number(result.reliability, 4),
            _("on %(area)s ha") % {"area": display.number(result.area_ha, 0)},
        ),
        Figure(
            _("Harvest lost a year"),
            display.percent(lost),
            "" if result.harvest_value is None else display.money(lost * result.harvest_value, currency),
        ),
    ]
    if result.steps and lost > 0:
        halfway = result.reliability + lost / 2
        count = 1 + sum(step.reliability < halfway - 1e-12 for step in result.steps)
        note = _("of %(count)s in all") % {"count": display.number(len(result.steps))}
        figures.append(Figure(_("Repairs that halve the loss"), display.number(count), note))
    if result.steps and result.steps[-1].running_cost is not None:
        figures.append(
            Figure(_("Cost of all repairs"), display.money(result.steps[-1].running_cost, currency))
        )
    return figures


def _gains(steps: Sequence[RepairStep], names: Names) -> Chart:
    shown = steps[:_BARS]
    places = list(range(len(shown)))
    # xgettext: no-python-format
    figure = charts.figure(_("Harvest saved, % of the whole"), _("Element, in the order of repair"))
    figure.add_bar(
        x=[100 * step.gain for step in shown],
        y=places,
        orientation="h",
        customdata=[charts.label(names.short(step.element)) for step in shown],
        texttemplate="%{x:.2f}",
        textposition="outside",
        cliponaxis=False,
        hovertemplate="%{customdata}<br>%{x:.2f}%<extra></extra>",
    )
    ticks = [charts.label(step.element[:16]) for step in shown]
    figure.update_yaxes(tickvals=places, ticktext=ticks, autorange="reversed", showgrid=False)
    figure.update_layout(margin={"t": 8, "r": 36}, yaxis_ticklabelstandoff=4)
    note = _("Each gain counts on the repairs above it. A repair gains nothing while a worse fault masks it.")
    return Chart(_("The gain of each repair"), figure, note=note, height_px=max(90 + 22 * len(shown), 260))


def _climb(result: RepairOrderResult, names: Names) -> Chart:
    count = len(result.steps)
    done = sorted({*range(1, count, 1 + count // _CURVE_POINTS), count})
    steps = [result.steps[number - 1] for number in done]
    figure = charts.figure(_("Repairs done"), _("Reliability of the system"))
    figure.add_scatter(
        x=[0, *done],
        y=[result.reliability, *(step.reliability for step in steps)],
        customdata=[_("Now"), *(charts.label(names.short(step.element)) for step in steps)],
        mode="lines+markers" if count <= 60 else "lines",
        line_shape="hv",
        hovertemplate="%{customdata}<br>%{y:.4f}<extra></extra>",
    )
    figure.update_xaxes(dtick=1 if count <= 8 else None)
    return Chart(_("Reliability, step by step"), figure, height_px=320)


def _table(run: Run, result: RepairOrderResult, names: Names) -> Table:
    steps, value = result.steps, result.harvest_value
    condition = {element["code"]: element["reliability"] for element in run.input["elements"]}
    columns: dict[Column, list[Any]] = {
        Column("№"): list(range(1, len(steps) + 1)),
        Column(_("Element")): [names.element(step.element) for step in steps],
        Column(_("Its reliability"), 2): [condition[step.element] for step in steps],
        Column(_("Gain"), 4): [step.gain for step in steps],
        Column(_("System's reliability after"), 4): [step.reliability for step in steps],
        Column(_("Land helped, ha"), 1): [step.area_helped_ha for step in steps],
    }
    if value is not None:
        columns[Column(with_currency(_("Harvest saved a year"), run), 0)] = [s.gain * value for s in steps]
    if any(step.cost is not None for step in steps):
        columns[Column(with_currency(_("Cost"), run), 0)] = [step.cost for step in steps]
        columns[Column(with_currency(_("Running cost"), run), 0)] = [step.running_cost for step in steps]
    return Table(_("The order of repairs"), list(columns), list(zip(*columns.values(), strict=True)))


def _actions(run: Run) -> list[Action]:
    if run.system is None:
        return []
    url = f"{reverse('analyses-form', args=['repair-budget'])}?{urlencode({'system': run.system.code})}"
    return [Action(_("Choose for a budget"), url)]
