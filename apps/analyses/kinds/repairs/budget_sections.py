"""The charts and tables of a budget's result. Each is `None` where the run has nothing for it."""

from typing import Any

from django.utils.translation import gettext as _

from apps.analyses.kinds.repairs.naming import Names, codes, with_currency
from apps.analyses.models import Run
from apps.core import charts, display
from apps.core.charts import Chart
from apps.core.tables import Column, Table
from melior.repairs import RepairBudgetResult
from melior.repairs.budget_result import RepairAlternative

_BARS = 30


class BudgetSections:
    def __init__(self, run: Run, result: RepairBudgetResult) -> None:
        self.run, self.result, self.names = run, result, Names(run)

    def chosen(self) -> Table | None:
        columns = [
            Column(_("Element")),
            self._money(_("Cost")),
            Column(_("Reliability lost without it"), 4),
            Column(_("Land helped, ha"), 1),
            Column(_("Plots that it frees")),
            Column(_("Needs beside it")),
        ]
        rows = [
            [
                self.names.element(repair.element),
                repair.cost,
                repair.loss_if_dropped,
                repair.area_helped_ha,
                codes(repair.plots, repair.plot_count),
                codes(repair.needs),
            ]
            for repair in self.result.repairs
        ]
        note = _("A repair needs those beside it that are as bad or worse on the same plots.")
        return Table(_("The chosen repairs, and why"), columns, rows, note) if rows else None

    def curve(self) -> Chart | None:
        points, result = self.result.curve, self.result
        if len(points) < 2:
            return None
        best, by_gain, by_money = _("The best set"), _("Ranking by gain"), _("Ranking by gain for the money")
        rankings = {ranking.rule: ranking.reliability for ranking in result.rankings}
        rows = {p.budget: (p.budget, p.reliability, p.by_gain_per_cost, p.by_gain) for p in points}
        # A budget far beyond all needs would squeeze the curve into a corner.
        here = min(result.budget, result.full_cost)
        rows[here] = (here, result.reliability, rankings["gain-per-cost"], rankings["gain"])
        budgets, *levels = zip(*sorted(rows.values()), strict=True)

        figure = charts.figure(
            charts.label(with_currency(_("Budget"), self.run)), _("Reliability of the system")
        )
        lines = [
            (best, {"color": charts.BLUE, "width": 3}),
            (by_money, {"color": charts.ORANGE, "dash": "dash"}),
            (by_gain, {"color": charts.GREY, "dash": "dot"}),
        ]
        hover = "%{x:,.0f}: %{y:.4f}"
        for (name, line), level in zip(lines, levels, strict=True):
            figure.add_scatter(x=budgets, y=level, name=name, mode="lines", line=line, hovertemplate=hover)
        figure.add_scatter(
            x=[here],
            y=[result.reliability],
            name=_("Your budget"),
            mode="markers",
            marker={"color": charts.RED, "size": 13, "symbol": "diamond"},
            hovertemplate=hover,
        )
        title = _("Reliability against budget")
        columns = [self._money(_("Budget")), *(Column(name, 4) for name, _line in lines)]
        note = _(
            "The lines join the budgets that were solved. A ranking can do worse with more money, when a "
            "dear repair comes within its reach and crowds out better ones."
        )
        return Chart(title, figure, Table(title, columns, sorted(rows.values())), note, height_px=420)

    def other_budgets(self) -> Table | None:
        result, rows = self.result, []
        for change in result.changes:
            text = _("%(share)s less") if change.change_percent < 0 else _("%(share)s more")
            label = text % {"share": f"{display.number(abs(change.change_percent))}%"}
            if change.plan:
                rows.append([label, change.budget, *self._difference(change.plan)])
            else:
                too_little = _("Too little for the required repairs")
                rows.append([label, change.budget, None, None, *self._harvest(None), too_little, None])
        if plan := result.next_gain:
            rows.append([_("The least that does better"), plan.cost, *self._difference(plan)])
        if plan := result.target:
            target = display.number(self.run.input["target_reliability"])
            label = _("The least that reaches %(target)s") % {"target": target}
            rows.append([label, plan.cost, *self._difference(plan)])
        columns = [Column(_("Money")), self._money(_("Budget")), *self._difference_columns()]
        rows.sort(key=lambda row: row[1])
        return Table(_("With less money, or more"), columns, rows) if rows else None

    def rulings(self) -> Table | None:
        required, rows = set(self.run.input["required"]), []
        for price in self.result.ruling_prices:
            if len(price.elements) > 1:
                label = _("All of them")
            elif price.elements[0] in required:
                label = _("Required: %(element)s") % {"element": self.names.text(price.elements[0])}
            else:
                label = _("Excluded: %(element)s") % {"element": self.names.text(price.elements[0])}
            harvest = self._harvest(price.loss)
            rows.append([label, price.loss, *harvest, codes(price.plan.dropped), codes(price.plan.added)])
        columns = [
            Column(_("Your decision")),
            Column(_("Reliability lost by it"), 4),
            *self._harvest_column(_("Harvest lost a year")),
            Column(_("Without it, these drop out")),
            Column(_("And these come in")),
        ]
        return Table(_("What the required and excluded repairs cost"), columns, rows) if rows else None

    def rankings(self) -> Table | None:
        result = self.result
        gain = result.reliability - result.reliability_now
        if gain <= 0:
            return None
        labels = {"gain": _("Ranking by gain"), "gain-per-cost": _("Ranking by gain for the money")}
        ways = [(_("The chosen set"), result.cost, result.reliability)]
        ways += [(labels[ranking.rule], ranking.cost, ranking.reliability) for ranking in result.rankings]
        columns = [
            Column(_("Way of choosing")),
            self._money(_("Cost")),
            Column(_("Reliability"), 4),
            Column(_("Share of the gain missed"), 1, percent=True),
        ]
        rows = [[name, cost, level, (result.reliability - level) / gain] for name, cost, level in ways]
        note = _("A ranking goes down its list, and passes over a repair that the money left cannot buy.")
        return Table(_("The same money spent by a ranking"), columns, rows, note)

    def firmness(self) -> Chart | None:
        found = self.result.sensitivity
        if not found or not found.repairs:
            return None
        # Of a long list, the doubtful repairs are the ones worth a look.
        doubtful = set(sorted(found.repairs, key=lambda r: abs(r.share - r.chosen), reverse=True)[:_BARS])
        shown = [repair for repair in found.repairs if repair in doubtful]
        figure = charts.figure(_("Trials in which it is chosen, %"), _("Element"))
        for chosen, name, marker in [
            (True, _("Chosen"), {"color": charts.BLUE}),
            (False, _("Not chosen"), {"color": charts.ORANGE, "pattern_shape": "/"}),
        ]:
            bars = {place: repair for place, repair in enumerate(shown) if repair.chosen == chosen}
            figure.add_bar(
                x=[100 * repair.share for repair in bars.values()],
                y=list(bars),
                customdata=[charts.label(self.names.short(repair.element)) for repair in bars.values()],
                name=name,
                marker=marker,
                orientation="h",
                texttemplate="%{x:.0f}",
                textposition="outside",
                cliponaxis=False,
                hovertemplate="%{customdata}<br>%{x:.0f}%<extra></extra>",
            )
        ticks = [charts.label(repair.element[:16]) for repair in shown]
        figure.update_yaxes(
            tickvals=list(range(len(shown))), ticktext=ticks, autorange="reversed", showgrid=False
        )
        figure.update_layout(barmode="overlay", xaxis_range=[0, 100], margin_r=36, yaxis_ticklabelstandoff=4)

        title = _("How sure is it?")
        columns = [Column(_("Element")), Column(_("Chosen")), Column(_("Share of trials"), 0, percent=True)]
        rows = [[self.names.element(repair.element), repair.chosen, repair.share] for repair in found.repairs]
        note = _(
            "Trials: %(draws)s, each with the conditions varied by up to %(spread)s. Keeping the chosen set "
            "in place of a trial's own best loses %(mean)s of reliability on average, and %(largest)s "
            "at most."
        ) % {
            "draws": display.number(found.draws),
            "spread": display.number(self.run.input["sensitivity"]["spread"]),
            "mean": display.number(found.mean_loss, 4),
            "largest": display.number(found.largest_loss, 4),
        }
        return Chart(title, figure, Table(title, columns, rows), note, max(130 + 22 * len(shown), 240))

    def _money(self, label: str) -> Column:
        return Column(with_currency(label, self.run), 0)

    def _harvest_column(self, label: str) -> list[Column]:
        """There is none where the crops have no value on record."""
        return [] if self.result.harvest_value is None else [self._money(label)]

    def _harvest(self, reliability: float | None) -> list[float | None]:
        value = self.result.harvest_value
        return [] if value is None else [reliability and reliability * value]

    def _difference_columns(self) -> list[Column]:
        return [
            Column(_("Reliability"), 4),
            Column(_("Difference"), 4),
            *self._harvest_column(_("In harvest a year")),
            Column(_("Drops out")),
            Column(_("Comes in")),
        ]

    def _difference(self, plan: RepairAlternative) -> list[Any]:
        change = plan.reliability - self.result.reliability
        return [plan.reliability, change, *self._harvest(change), codes(plan.dropped), codes(plan.added)]
