"""Which strategy of canal care pays best, and what does each leave undone?

    net = income - income lost - discounted cost of the works

Source: Yu. A. Dobrynin (St Petersburg Forestry Research Institute, early 1990s). Given a canal, the
strategies are also set against the optimal plan for it.
"""

import math
from dataclasses import replace
from typing import Annotated, Self

from pydantic import Field, Strict, model_validator

from melior.canals.needs import SawTooth, TypicalCanal, UnmetNeed, bed_ages, saw_tooth, unmet_needs
from melior.canals.plan import canal_plan
from melior.canals.plan_schema import CanalPlanInput
from melior.canals.silting import Silt
from melior.canals.strategies import CareStrategy, Schedule
from melior.canals.works import LONGEST_HORIZON_YEARS, WORKS, DiscountRate, Work
from melior.errors import InputError, refuse, refuse_repeats
from melior.schema import Amount, Result, WithDefaults


class CanalCareInput(WithDefaults):
    horizon_years: Annotated[float, Strict(), Field(gt=0, le=LONGEST_HORIZON_YEARS)]
    income: Amount
    """The present value over the horizon, on the same basis as the costs."""
    costs: Annotated[dict[Work, Amount], Field(max_length=len(WORKS))]
    """The price of each work that a strategy uses, and of all four with a `canal`."""
    discount_rate: DiscountRate = 0
    """A share a year."""
    strategies: Annotated[list[CareStrategy], Field(min_length=1, max_length=30)]
    canal: TypicalCanal | None = None
    """Adds reliability over time, and the optimal plan."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        refuse_repeats("strategies[{}].name", (strategy.name for strategy in self.strategies))
        for work in WORKS:
            if work not in self.costs and (self.canal or any(work in s.works for s in self.strategies)):
                refuse(f"costs.{work}", "A value is required.")
        if self.canal and self.horizon_years != math.floor(self.horizon_years):
            refuse("horizon_years", "Must be a whole number, not {value}.", value=self.horizon_years)
        return self


class StrategyOutcome(Result):
    name: str
    schedule: Schedule | None
    """The years of each work of the strategy. Null with random periods."""
    counts: dict[Work, float]
    cost: float
    """Discounted. As in the paper, a strategy pays for one pass at each preventive clearing."""
    net: float
    cost_with_passes: float | None
    """With as many passes as the canal's silt needs, which is how the optimal plan is priced."""
    net_with_passes: float | None
    unmet: list[UnmetNeed]
    """Random periods are judged at their means."""
    saw_tooth: SawTooth | None


class CanalCareResult(Result):
    strategies: list[StrategyOutcome]
    optimal: StrategyOutcome | None
    """The cheapest plan that meets every need of the canal."""
    advice: str | None
    """Of the given strategies that meet every need, the one with the highest net."""


def canal_care(case: CanalCareInput) -> CanalCareResult:
    outcomes = [_outcome(strategy, case) for strategy in case.strategies]
    sound = [outcome for outcome in outcomes if not outcome.unmet]
    best = max(sound, key=lambda o: o.net if o.net_with_passes is None else o.net_with_passes, default=None)
    return CanalCareResult(
        strategies=outcomes,
        optimal=_optimal(case, case.canal) if case.canal else None,
        advice=best.name if best else None,
    )


def _outcome(strategy: CareStrategy, case: CanalCareInput) -> StrategyOutcome:
    schedule = strategy.schedule(case.horizon_years)
    discounted = strategy.counts(case.horizon_years, case.discount_rate)
    cost = sum(case.costs[work] * count for work, count in discounted.items())
    income = case.income - strategy.income_lost
    canal = None if strategy.is_random else case.canal
    full_cost = cost + _further_passes_cost(schedule, case, canal) if canal else None
    return StrategyOutcome(
        name=strategy.name,
        schedule=None if strategy.is_random else schedule,
        counts=strategy.counts(case.horizon_years),
        cost=cost,
        net=income - cost,
        cost_with_passes=full_cost,
        net_with_passes=None if full_cost is None else income - full_cost,
        unmet=unmet_needs(schedule, case.horizon_years, case.canal),
        saw_tooth=saw_tooth(schedule, case.horizon_years, canal) if canal else None,
    )


def _further_passes_cost(schedule: Schedule, case: CanalCareInput, canal: TypicalCanal) -> float:
    passes = Silt.after(bed_ages(schedule, "preventive"), canal.silting).expected_passes(canal.pass_depth_m)
    discounts = [(1 + case.discount_rate) ** -year for year in schedule.get("preventive", [])]
    return case.costs["preventive"] * float((passes - 1) @ discounts)


def _optimal(case: CanalCareInput, canal: TypicalCanal) -> StrategyOutcome:
    terms = {"horizon_years": case.horizon_years, "costs": case.costs, "discount_rate": case.discount_rate}
    try:
        plan = canal_plan(CanalPlanInput.model_validate({**dict(canal), **terms}))
    except InputError as error:
        raise InputError(replace(p, field=f"canal.{p.field}") for p in error.problems) from None
    schedule: Schedule = {work: [*years] for work, years in plan.schedule.items()}
    return StrategyOutcome(
        name="optimal",
        schedule=schedule,
        counts={work: len(years) for work, years in schedule.items()},
        cost=plan.cost,
        net=case.income - plan.cost,
        cost_with_passes=plan.cost,
        net_with_passes=case.income - plan.cost,
        unmet=unmet_needs(schedule, case.horizon_years, canal),
        saw_tooth=saw_tooth(schedule, case.horizon_years, canal),
    )
