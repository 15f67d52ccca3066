"""What is the cheapest care that keeps a reach, or every reach of a system, above a reliability floor?

Dobrynin's paper ends by asking this. Each reach is planned alone (see `optimiser`), and the kilometres
and money are added up by year and work. A reach that cannot be planned is listed with the reason.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from melior.arrays import Floats, Mask
from melior.canals.optimiser import Plans, Reaches, Terms, batches, cheapest_plans
from melior.canals.plan_schema import (
    CanalPlanInput,
    CanalPlanResult,
    CanalReach,
    PlanYear,
    ReachPlan,
    SiltingSource,
    UnplannedReach,
    WorkTotals,
)
from melior.canals.silting import Silt, Silting, years_to_floor
from melior.canals.soundings import fit_reach
from melior.canals.works import CLEARS_BED, WORKS, Work, YearsSince
from melior.errors import InputError, Problem, refuse
from melior.messages import Message, say
from melior.runner import Runner

_MOST_CELLS = 10**10
"""About a minute's work."""

_LACKS = {
    "length_km": say("Its length is not known."),
    "depth_m": say("Its depth is not known."),
    "silting": say("It has no soundings from which to find how fast it silts up."),
    "years_since": say("It is not known when it was built or last cleared."),
}
_CANNOT_SETTLE = say("By the year of the settlement repair, the silt is too deep for a current repair.")


@dataclass(frozen=True)
class _Reach:
    """A reach with all that its plan needs."""

    code: str
    length_km: float
    depth_m: float
    silting: Silting
    silting_from: SiltingSource
    since: YearsSince
    slope_life_years: int
    brush_every_years: int
    settlement_year: int | None


class _Ledger:
    """The plans made so far, with their sums by year and work."""

    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        self.km, self.money = np.zeros((2, terms.horizon_years, len(WORKS)))
        self.reliability = np.ones(terms.horizon_years)
        self.planned: dict[str, ReachPlan] = {}
        self.problems: dict[str, Sequence[Problem]] = {}

    def add(self, reaches: Sequence[_Reach], lasts_years: Floats, plans: Plans) -> None:
        length_km = np.array([reach.length_km for reach in reaches]) * plans.possible
        spent = np.where(plans.possible[:, None, None], plans.spent, 0)
        reliability = plans.reliability.round(8)
        self.km += np.tensordot(length_km, plans.done, 1)
        self.money += np.tensordot(length_km, spent, 1)
        self.reliability = np.vstack([self.reliability, reliability[plans.possible]]).min(axis=0)
        costs = length_km * (spent.sum(axis=2) @ self.terms.discounts)
        for row, (reach, schedule) in enumerate(zip(reaches, _schedules(plans.done), strict=True)):
            if plans.possible[row]:
                plan = _reach_plan(reach, lasts_years[row], costs[row], schedule, reliability[row])
                self.planned[reach.code] = plan
            else:
                self.problems[reach.code] = [Problem("settlement_repair_year", _CANNOT_SETTLE)]


def canal_plan(case: CanalPlanInput, runner: Runner | None = None) -> CanalPlanResult:
    runner = runner or Runner()
    given = case.reaches or [_only_reach(case)]
    ledger = _Ledger(Terms(case.horizon_years, case.pass_depth_m, case.costs, case.discount_rate))
    complete = []
    for index, reach in enumerate(given):
        try:
            complete.append(_completed(reach, case))
        except InputError as error:
            ledger.problems[reach.code] = error.problems
        if index % 200 == 0:
            runner.report(0.3 * index / len(given))
    _plan(complete, case.floor, ledger, runner.within(0.3, 1))
    if case.reaches is None and ledger.problems:
        raise InputError(ledger.problems[given[0].code])
    return _result(case, [reach.code for reach in given], ledger)


def _only_reach(case: CanalPlanInput) -> CanalReach:
    since = case.years_since or YearsSince()
    return CanalReach(code="1", length_km=case.length_km or 1, silting=case.silting, years_since=since)


def _completed(reach: CanalReach, case: CanalPlanInput) -> _Reach:
    silting, source = silting_of(reach, case.silting)
    length_km, depth_m = reach.length_km or case.length_km, reach.depth_m or case.depth_m
    since = reach.years_since or case.years_since
    if length_km is None or depth_m is None or silting is None or since is None:
        found = zip(_LACKS, (length_km, depth_m, silting, since), strict=True)
        raise InputError(Problem(field, _LACKS[field]) for field, value in found if value is None)
    settlement = reach.settlement_repair_year
    return _Reach(
        code=reach.code,
        length_km=length_km,
        depth_m=depth_m,
        silting=silting,
        silting_from=source,
        since=since,
        slope_life_years=reach.slope_life_years or case.slope_life_years,
        brush_every_years=reach.brush_every_years or case.brush_every_years,
        settlement_year=case.settlement_repair_year if settlement is None else settlement,
    )


def silting_of(reach: CanalReach, common: Silting | None) -> tuple[Silting | None, SiltingSource]:
    if reach.silting:
        return reach.silting, "given"
    if reach.measurements:
        return fit_reach(reach.measurements, common), "measurements"
    return common, "common"


def _plan(reaches: Sequence[_Reach], floor: float, ledger: _Ledger, runner: Runner) -> None:
    columns, lasts_years = _columns(reaches, floor)
    for row in np.flatnonzero(lasts_years < 1).tolist():
        ledger.problems[reaches[row].code] = [Problem("floor", _floor_too_high(reaches[row], floor))]
    rows = np.flatnonzero(lasts_years >= 1)
    beds, slopes = columns[rows].grid(ledger.terms.horizon_years)
    if (beds * slopes).sum() * ledger.terms.horizon_years > _MOST_CELLS:
        refuse("horizon_years", "This plan is too large. Shorten the horizon, or plan fewer reaches.")
    for batch in batches(columns[rows], ledger.terms.horizon_years):
        part = rows[batch]
        ledger.add(
            [reaches[row] for row in part], lasts_years[part], cheapest_plans(columns[part], ledger.terms)
        )
        runner.report((len(ledger.planned) + 1) / (len(rows) + 1))


def _columns(reaches: Sequence[_Reach], floor: float) -> tuple[Reaches, Floats]:
    """The reaches as the optimiser takes them, and how long each holds the floor after clearing."""
    depth_m = np.array([reach.depth_m for reach in reaches])
    rate = np.array([reach.silting.rate_m_per_year for reach in reaches])
    cv = np.array([reach.silting.cv for reach in reaches])
    lasts_years = years_to_floor(rate, cv, depth_m, floor)
    columns = Reaches(
        depth_m=depth_m,
        rate_m_per_year=rate,
        cv=cv,
        bed_age=np.array([reach.since.clearing for reach in reaches]),
        slope_age=np.array([reach.since.current for reach in reaches]),
        brush_age=np.array([reach.since.brush for reach in reaches]),
        bed_limit=np.minimum(lasts_years, 1024).astype(np.int64),
        slope_limit=np.array([reach.slope_life_years for reach in reaches]),
        brush_limit=np.array([reach.brush_every_years for reach in reaches]),
        settlement_year=np.array([-1 if r.settlement_year is None else r.settlement_year for r in reaches]),
    )
    return columns, lasts_years


def _floor_too_high(reach: _Reach, floor: float) -> Message:
    best = float(Silt.after(1, reach.silting).reliability(reach.depth_m))
    return say(
        "The floor of {floor} cannot be held: a year after clearing, reliability is already down to {best}.",
        floor=floor,
        best=int(best * 10_000) / 10_000,
    )


def _schedules(done: Mask) -> list[dict[Work, list[int]]]:
    """From a table by reach, year and work to each reach's years of each work."""
    schedules: list[dict[Work, list[int]]] = [{} for _ in done]
    for index, work in enumerate(WORKS):
        rows, years = np.nonzero(done[:, :, index])
        for row, year in zip(rows.tolist(), years.tolist(), strict=True):
            schedules[row].setdefault(work, []).append(year)
    return schedules


def _reach_plan(
    reach: _Reach, lasts_years: float, cost: float, schedule: dict[Work, list[int]], reliability: Floats
) -> ReachPlan:
    firsts = [(schedule[work][0], work) for work in CLEARS_BED if work in schedule]
    year, work = min(firsts) if firsts else (None, None)
    return ReachPlan(
        code=reach.code,
        length_km=reach.length_km,
        rate_m_per_year=reach.silting.rate_m_per_year,
        cv=reach.silting.cv,
        silting_from=reach.silting_from,
        years_to_floor=None if lasts_years == np.inf else lasts_years,
        below_floor_in_years=None if lasts_years == np.inf else lasts_years - reach.since.clearing,
        cost=cost,
        schedule=schedule,
        next_repair_year=year,
        next_repair=work,
        reliability=reliability.tolist(),
    )


def _result(case: CanalPlanInput, codes: Sequence[str], ledger: _Ledger) -> CanalPlanResult:
    planned = [ledger.planned[code] for code in codes if code in ledger.planned]
    km, money = ledger.km, ledger.money
    return CanalPlanResult(
        cost=sum(reach.cost for reach in planned),
        schedule=_schedules(km[None] > 0)[0],
        reliability=ledger.reliability.tolist() if planned else [],
        by_year=[
            PlanYear(year=year, km=_by_work(km[year]), money=_by_work(spent), total_money=spent.sum())
            for year, spent in enumerate(money)
        ],
        totals=WorkTotals(km=_by_work(km.sum(0)), money=_by_work(money.sum(0)), total_money=money.sum()),
        reaches=planned,
        unplanned=[_unplanned(code, ledger.problems[code]) for code in codes if code in ledger.problems],
        start_year=case.start_year,
        warnings=list(_warnings(case, planned, len(ledger.problems))),
    )


def _by_work(amounts: Floats) -> dict[Work, float]:
    return dict(zip(WORKS, amounts.tolist(), strict=True))


def _unplanned(code: str, problems: Sequence[Problem]) -> UnplannedReach:
    lacks = [problem.field for problem in problems if problem.field in _LACKS]
    return UnplannedReach(code=code, lacks=lacks, reasons=[problem.message for problem in problems])


def _warnings(case: CanalPlanInput, planned: Sequence[ReachPlan], unplanned: int) -> Iterator[Message]:
    if unplanned:
        yield say("Reaches left out of the plan and its totals: {count}.", count=unplanned)
    if common := sum(reach.silting_from == "common" for reach in planned):
        yield say(
            "Reaches planned with the common silting rate, for want of soundings: {count}.", count=common
        )
    if case.floor < 0.6:
        yield say("Below a reliability of 0.6, drained land turns to bog again.")
