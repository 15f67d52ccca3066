"""The page of a plan of care: what to do next, then kilometres and money by year, then each reach."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from apps.analyses.kinds.canals import drawing
from apps.analyses.kinds.years import date_due
from apps.analyses.models import Run
from apps.analyses.report import Figure, Report
from apps.core import charts, display
from apps.core.charts import Chart
from apps.core.tables import Column, Table
from melior.canals import CanalPlanInput, CanalPlanResult
from melior.canals.plan_schema import ReachPlan
from melior.canals.works import CLEARS_BED, WORKS

_MOST_ON_THE_TIMELINE = 30
_NEAR_YEARS = 5


@dataclass(frozen=True)
class PlanPage:
    run: Run
    case: CanalPlanInput
    result: CanalPlanResult

    @property
    def start(self) -> int:
        return self.result.start_year or 0

    def report(self) -> Report:
        result = self.result
        figures = [
            Figure(
                _("Reaches planned"), f"{len(result.reaches)} / {len(result.reaches) + len(result.unplanned)}"
            ),
            Figure(_("Length, km"), display.number(sum(reach.length_km for reach in result.reaches), 1)),
            Figure(_("Mean cost a year"), self._money(result.totals.total_money / self.case.horizon_years)),
            Figure(_("Cost of all years"), self._money(result.totals.total_money)),
        ]
        if self.case.discount_rate:
            figures.append(Figure(_("Discounted cost"), self._money(result.cost)))
        return Report(
            decision=self._decision(),
            figures=figures if result.reaches else [],
            warnings=result.warnings,
            sections=list(self._sections()),
            assumptions=[
                _("Work is done at the start of a year, takes no time, and leaves the bed as new."),
                _(
                    "At each year's end, every reach holds the floor, and its "
                    "slopes and brush are within their ages."
                ),
                _(
                    "Each reach is planned alone, with no yearly budget. Run "
                    "the plan again as soundings come in."
                ),
                _(
                    "A reach whose last sounding shows more silt than its age "
                    "explains counts as that much older."
                ),
            ],
        )

    def _sections(self) -> Iterator[Chart | Table]:
        reaches = self.result.reaches
        if self.result.unplanned:
            rows = [
                [self._link(r.code), " ".join(map(display.message, r.reasons))] for r in self.result.unplanned
            ]
            yield Table(_("Reaches left out"), [Column(_("Reach")), Column(_("Why"))], rows)
        if not reaches:
            return
        if len(reaches) == 1:
            yield self._saw_tooth(reaches[0])
        yield self._by_year("money", _("Money by year"), self._with_currency(_("Money")))
        if len(reaches) > 1:
            yield self._by_year("km", _("Kilometres by year"), _("Length, km"))
        yield self._totals()
        yield self._reaches()
        if len(reaches) <= _MOST_ON_THE_TIMELINE:
            yield drawing.timeline(
                [(r.code, r.schedule) for r in reaches], self.start, self.case.horizon_years
            )
        yield self._near_works()

    def _decision(self) -> str:
        if not self.result.reaches:
            return _("No reach can be planned yet. The table says what each one needs.")
        first = next((year for year in self.result.by_year if any(year.km.values())), None)
        if first is None:
            return _("No work is needed in the years of this plan.")
        values = {
            "year": self.start + first.year,
            "money": self._money(first.total_money),
            "repair": display.number(sum(first.km[work] for work in CLEARS_BED), 1),
            "brush": display.number(first.km["brush"], 1),
        }
        if not first.km["brush"]:
            return (
                _("The next work is in year %(year)s: repair %(repair)s km of canal, for %(money)s.") % values
            )
        if not any(first.km[work] for work in CLEARS_BED):
            return (
                _("The next work is in year %(year)s: cut brush along %(brush)s km, for %(money)s.") % values
            )
        return _(
            "The next work is in year %(year)s: repair %(repair)s km of canal "
            "and cut brush along %(brush)s km, for %(money)s."
        ) % values  # fmt: skip

    @property
    def _digits(self) -> int:
        return 0 if self.result.totals.total_money >= 1000 else 1

    def _money(self, amount: float) -> str:
        return display.money(amount, self.run.district.currency, self._digits)

    def _with_currency(self, label: str) -> str:
        return f"{label}, {self.run.district.currency}".removesuffix(", ")

    def _facts(self, code: str) -> dict[str, Any]:
        return self.run.facts.get("reaches", {}).get(code, {})

    def _link(self, code: str) -> display.Link | str:
        pk = self._facts(code).get("id")
        return display.Link(code, reverse("elements-detail", args=[pk])) if pk else code

    def _by_year(self, amount: str, title: str, label: str) -> Chart:
        years = [self.start + year.year for year in self.result.by_year]
        amounts = [getattr(year, amount) for year in self.result.by_year]
        figure = charts.figure(_("Year"), charts.label(label))
        for work in self.result.schedule:
            heights = [by_work[work] for by_work in amounts]
            figure.add_bar(
                x=years, y=heights, name=drawing.work_name(work), marker_color=drawing.COLOURS[work]
            )
        figure.update_layout(barmode="stack", showlegend=True, legend_traceorder="normal")
        figure.update_xaxes(separatethousands=False)
        digits = self._digits if amount == "money" else 1
        columns = [
            Column(_("Year")),
            *(Column(drawing.work_name(w), digits) for w in WORKS),
            Column(_("Total"), digits),
        ]
        rows = [
            [year, *(a[w] for w in WORKS), sum(a.values())] for year, a in zip(years, amounts, strict=True)
        ]
        return Chart(title, figure, Table(title, columns, rows), height_px=330)

    def _totals(self) -> Table:
        totals = self.result.totals
        columns = [
            Column(_("Work")),
            Column(_("Length, km"), 1),
            Column(self._with_currency(_("Money")), self._digits),
        ]
        rows = [[drawing.work_name(work), totals.km[work], totals.money[work]] for work in WORKS]
        return Table(
            _("All years, by work"),
            columns,
            [*rows, [_("Total"), sum(totals.km.values()), totals.total_money]],
        )

    def _reaches(self) -> Table:
        columns = [
            Column(_("Reach")),
            Column(_("Next repair")),
            Column(_("Year")),
            Column(_("Below the floor without it")),
            Column(_("Length, km"), 2),
            Column(_("Silting, m a year"), 3),
            Column(_("Rate taken from")),
            Column(
                self._with_currency(_("Discounted cost") if self.case.discount_rate else _("Cost")),
                self._digits,
            ),
        ]
        sources = {
            "given": _("The input"),
            "measurements": _("Its soundings"),
            "common": _("The common rate"),
        }
        soonest = sorted(self.result.reaches, key=lambda r: (r.next_repair_year is None, r.next_repair_year))
        rows = [
            [
                self._link(reach.code),
                reach.next_repair and drawing.work_name(reach.next_repair),
                None if reach.next_repair_year is None else self.start + reach.next_repair_year,
                self._year_below_floor(reach),
                reach.length_km,
                reach.rate_m_per_year,
                sources[reach.silting_from],
                reach.cost,
            ]
            for reach in soonest
        ]
        return Table(_("Reaches, the most urgent first"), columns, rows)

    def _year_below_floor(self, reach: ReachPlan) -> int | None:
        if clear_on := self._facts(reach.code).get("clear_on"):
            due = date_due(date.fromisoformat(clear_on), reach.years_to_floor)
            return due.year if due else None
        return (
            None if reach.below_floor_in_years is None else self.start + int(reach.below_floor_in_years // 1)
        )

    def _near_works(self) -> Table:
        works = [
            (year, reach, work)
            for reach in self.result.reaches
            for work, years in reach.schedule.items()
            for year in years
            if year < _NEAR_YEARS
        ]
        rows = [
            [self.start + year, self._link(reach.code), drawing.work_name(work), reach.length_km]
            for year, reach, work in sorted(works, key=lambda entry: entry[0])
        ]
        columns = [Column(_("Year")), Column(_("Reach")), Column(_("Work")), Column(_("Length, km"), 2)]
        return Table(_("Works of the first five years"), columns, rows, "" if rows else _("No work is due."))

    def _saw_tooth(self, reach: ReachPlan) -> Chart:
        cleared = {year for work in CLEARS_BED for year in reach.schedule.get(work, [])}
        points = []
        for year, reliability in enumerate(reach.reliability):
            if year in cleared:
                points.append((self.start + year, 1.0))
            points.append((self.start + year + 1, reliability))
        figure = charts.figure(_("Year"), _("Reliability"))
        figure.add_scatter(
            x=[p[0] for p in points], y=[p[1] for p in points], mode="lines", name=_("Reliability")
        )
        charts.add_level(figure, self.case.floor, _("Floor"))
        figure.update_xaxes(separatethousands=False).update_yaxes(range=[self.case.floor - 0.1, 1.02])
        rows = [[self.start + year, reliability] for year, reliability in enumerate(reach.reliability)]
        title = _("Reliability against the floor")
        return Chart(
            title, figure, Table(title, [Column(_("Year")), Column(_("At the year's end"), 3)], rows)
        )
