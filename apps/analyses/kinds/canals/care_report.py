"""The strategies page: what each costs and earns, when its works fall, and what it leaves unmet."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from apps.analyses.kinds.canals import drawing
from apps.analyses.models import Run
from apps.analyses.report import Figure, Report
from apps.core import charts, display
from apps.core.charts import Chart
from apps.core.tables import Column, Table
from melior.canals import CanalCareInput, CanalCareResult
from melior.canals.care import StrategyOutcome
from melior.canals.works import WORKS

PUBLISHED_STRATEGIES: dict[str, dict[str, Any]] = {
    gettext_noop("Capital only"): {"every": {"capital": 20}, "income_lost": 79.7},
    gettext_noop("Current only"): {"every": {"current": 8}},
    gettext_noop("Preventive only"): {"every": {"preventive": 3}},
    gettext_noop("Mixed"): {"step_years": 3},
}

Named = Sequence[tuple[str, StrategyOutcome]]


def care_report(run: Run, case: CanalCareInput, result: CanalCareResult) -> Report:
    named = [(_name(outcome.name), outcome) for outcome in result.strategies]
    if result.optimal:
        named.insert(0, (_("Optimal plan"), result.optimal))
    schedules = [(name, outcome.schedule) for name, outcome in named if outcome.schedule is not None]
    sections: list[Chart | Table] = [_comparison(named, run.facts.get("basis"))]
    if schedules:
        sections.append(drawing.timeline(schedules, 0, case.horizon_years))
    if case.canal:
        sections.append(_saw_teeth(named, case.canal.floor))
    sections.append(_counts(named))
    sound = sum(not outcome.unmet for outcome in result.strategies)
    figures = [Figure(_("Strategies that meet every need"), f"{sound} / {len(result.strategies)}")]
    if result.optimal:
        figures[:0] = [
            Figure(_("Cost of the optimal plan"), _money(run, result.optimal.cost)),
            Figure(_("Its net income"), _money(run, result.optimal.net)),
        ]
    return Report(
        decision=_decision(run, result),
        figures=figures,
        sections=sections,
        assumptions=[
            _("The canal is new in year 0. A repair takes no time and leaves the bed as new."),
            _("Only capital and current repairs mend the slopes, and no repair cuts brush."),
            _("Net income is the income, less the income lost and the discounted cost of the works."),
            _("Random periods have no dates to draw, and their needs are judged at the mean periods."),
        ],
    )


def _name(name: str) -> str:
    return _(name) if name in PUBLISHED_STRATEGIES else name


def _money(run: Run, amount: float) -> str:
    values = {"money": display.money(amount, run.district.currency, 1)}
    by_basis = {"km": _("%(money)s a km") % values, "ha": _("%(money)s a hectare") % values}
    return by_basis.get(run.facts.get("basis", ""), values["money"])


def _decision(run: Run, result: CanalCareResult) -> str:
    if result.optimal:
        cost = _money(run, result.optimal.cost)
        if result.advice is None:
            text = _(
                "Follow the optimal plan, at a cost of %(cost)s: every strategy here leaves some need unmet."
            )
            return text % {"cost": cost}
        return _(
            "Follow the optimal plan, at a cost of %(cost)s. For a fixed routine, take “%(name)s”: "
            "it earns the most of those that meet every need."
        ) % {"cost": cost, "name": _name(result.advice)}
    if result.advice is None:
        return _("No strategy here meets every need: the bed, the slopes and the brush all need work.")
    text = _("Take “%(name)s”: it earns the most of the strategies that meet every need.")
    return text % {"name": _name(result.advice)}


def _comparison(named: Named, basis: str | None) -> Table:
    columns = [Column(_("Strategy")), Column(_("Cost"), 1), Column(_("Net income"), 1)]
    rows: list[list[Any]] = [[name, outcome.cost, outcome.net] for name, outcome in named]
    notes = {
        "km": [_("Money is per kilometre of canal.")],
        "ha": [_("Money is per hectare of drained land.")],
    }
    note = notes.get(basis or "", [])
    if any(outcome.cost_with_passes is not None for _name, outcome in named):
        columns += [Column(_("Cost with all passes"), 1), Column(_("Net income with all passes"), 1)]
        for row, (_name, outcome) in zip(rows, named, strict=True):
            row += [outcome.cost_with_passes, outcome.net_with_passes]
        note.append(
            _(
                "As in the paper, a strategy pays for one pass at each preventive repair. The optimal plan "
                "pays for as many as the silt needs, so compare it by the columns with all passes."
            )
        )
    for row, (_name, outcome) in zip(rows, named, strict=True):
        row.append(
            " ".join(display.message(need.message) for need in outcome.unmet) or _("Every need is met.")
        )
    return Table(_("Cost, income and unmet needs"), [*columns, Column(_("Left unmet"))], rows, " ".join(note))


def _counts(named: Named) -> Table:
    whole = all(count % 1 == 0 for _name, outcome in named for count in outcome.counts.values())
    columns = [Column(_("Strategy")), *(Column(drawing.work_name(work), 0 if whole else 1) for work in WORKS)]
    rows = [[name, *(outcome.counts.get(work) for work in WORKS)] for name, outcome in named]
    return Table(_("Number of works"), columns, rows)


def _saw_teeth(named: Named, floor: float) -> Chart:
    """One strip for each strategy, since saw-teeth laid over each other cannot be read."""
    teeth = [(name, outcome.saw_tooth) for name, outcome in named if outcome.saw_tooth]
    figure = charts.figure().set_subplots(
        rows=len(teeth),
        cols=1,
        shared_xaxes=True,
        vertical_spacing=0.3 / len(teeth),
        subplot_titles=[charts.label(name) for name, _tooth in teeth],
    )
    for row, (name, tooth) in enumerate(teeth, start=1):
        line = {"mode": "lines", "line_color": charts.BLUE, "showlegend": False}
        figure.add_scatter(
            x=tooth.years, y=tooth.reliability, name=charts.label(name), row=row, col=1, **line
        )
        charts.add_level(figure, floor, _("Floor"), row=row, col=1, showlegend=False)
    figure.update_annotations(x=0, xanchor="left", font_size=13)
    figure.update_yaxes(range=[-0.03, 1.05], tickvals=[0, floor, 1], title_text=_("Reliability"))
    figure.update_xaxes(title_text=_("Year"), row=len(teeth))
    rows = [[name, min(tooth.reliability), floor] for name, tooth in teeth]
    columns = [Column(_("Strategy")), Column(_("Lowest reliability"), 3), Column(_("Floor"), 3)]
    return Chart(
        _("Reliability against the floor"),
        figure,
        Table(_("Lowest reliability"), columns, rows),
        note=_(
            "Reliability is the chance that silt is under a third of the depth. The dashed line is the floor."
        ),
        height_px=90 + 135 * len(teeth),
    )
