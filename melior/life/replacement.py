"""`overhaul`: after how many running hours should a pump be overhauled, if at all?

Source: Kh. I. Yakubov, V. G. Nasonov and V. T. Nasyrov, recommendations on servicing the equipment of
vertical drainage systems (SANIIRI, Tashkent, 1985). The formulas are in `cost_rate`.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, Strict, model_validator

from melior.errors import refuse
from melior.life.cost_rate import CostRate
from melior.life.nomogram import OverhaulNomogram, overhaul_nomogram
from melior.life.weibull import Weibull
from melior.messages import Message, say
from melior.schema import Amount, PositiveCount, Result, Sizable, WithDefaults
from melior.year import HOURS_PER_YEAR

NEAR_BEST = 0.02
"""Periods that cost this share more than the best are as good in practice."""

_CURVE_POINTS = 120

Shape = Annotated[float, Strict(), Field(ge=0.01, le=1e6)]


class OverhaulInput(WithDefaults):
    shape: Shape
    """Of the pumps' Weibull law. Above 1, they wear out."""
    scale_h: Sizable
    """The running hours by which 63.2% have failed."""
    planned_cost: Amount
    """The price of one planned overhaul."""
    failure_cost: Amount
    """The price of one repair after a failure."""
    planned_downtime_h: Amount = 0
    """How long the well stands for an overhaul."""
    failure_downtime_h: Amount = 0
    """How long the well stands after a failure."""
    well_annual_cost: Amount | None = None
    """What a well costs a year. An idle hour wastes an 8760th of it."""
    units: PositiveCount = 1
    """How many pumps the yearly saving is for."""
    shape_bounds: tuple[Shape, Shape] | None = None
    """From `life-fit`, to see how far the period depends on the shape."""

    @property
    def rate(self) -> CostRate:
        idle_cost_per_h = (self.well_annual_cost or 0) / HOURS_PER_YEAR
        return CostRate(
            Weibull(self.shape, self.scale_h),
            planned_cost=self.planned_cost + idle_cost_per_h * self.planned_downtime_h,
            failure_cost=self.failure_cost + idle_cost_per_h * self.failure_downtime_h,
        )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.shape_bounds and not self.shape_bounds[0] <= self.shape <= self.shape_bounds[1]:
            refuse("shape_bounds", "The shape, {shape}, must lie between its bounds.", shape=self.shape)
        cost_ratio = self.rate.cost_ratio
        if max(self.shape_bounds or [self.shape]) > 1 and cost_ratio is not None and cost_ratio < 1e-15:
            refuse("planned_cost", "An overhaul that costs nothing has no best period. Give its price.")
        return self


class OverhaulCostCurve(Result):
    period_h: list[float]
    cost_per_h: list[float]


class PeriodAtShape(Result):
    """What would be best if the true shape were this one, at the same scale."""

    shape: float
    period_h: float | None
    annual_saving: float
    annual_saving_as_advised: float
    """If the advised period is kept all the same. Negative for a loss."""


class OverhaulResult(Result):
    policy: Literal["overhaul", "run-to-failure"]
    period_h: float | None
    """Running hours between overhauls; undefined where none pays."""
    cost_per_h: float
    run_to_failure_cost_per_h: float
    annual_saving: float
    """For `units` pumps that run 8760 hours a year."""
    full_planned_cost: float
    """`cp`: an overhaul with its downtime."""
    full_failure_cost: float
    """`cf`: a failure with its downtime."""
    failed_share: float
    """The share of pumps that fail before their overhaul."""
    near_best_period_h: tuple[float, float | None] | None
    """The periods within 2% of the best cost. No upper end where running to failure is within 2% too."""
    across_shape_bounds: list[PeriodAtShape]
    """At the lower bound, the shape itself and the upper bound; empty without `shape_bounds`."""
    curve: OverhaulCostCurve
    nomogram: OverhaulNomogram | None
    warnings: list[Message]


def overhaul(case: OverhaulInput) -> OverhaulResult:
    """Find the age of overhaul that makes a running hour cheapest."""
    rate = case.rate
    period_h, cost_ratio = rate.best_period(), rate.cost_ratio
    shapes = [case.shape_bounds[0], case.shape, case.shape_bounds[1]] if case.shape_bounds else []
    return OverhaulResult(
        policy="run-to-failure" if period_h is None else "overhaul",
        period_h=period_h,
        cost_per_h=rate.at(period_h),
        run_to_failure_cost_per_h=rate.run_to_failure,
        annual_saving=max(_annual_saving(rate, period_h, case.units), 0),
        full_planned_cost=rate.planned_cost,
        full_failure_cost=rate.failure_cost,
        failed_share=1 if period_h is None else float(rate.law.failed_share(period_h)),
        near_best_period_h=None if period_h is None else rate.periods_within(period_h, NEAR_BEST),
        across_shape_bounds=[_at_shape(case, shape, period_h) for shape in shapes],
        curve=_curve(rate, period_h),
        nomogram=overhaul_nomogram(rate.law, cost_ratio, period_h) if period_h and cost_ratio else None,
        warnings=list(_warnings(case, period_h)),
    )


def _annual_saving(rate: CostRate, period_h: float | None, units: int) -> float:
    return (rate.run_to_failure - rate.at(period_h)) * HOURS_PER_YEAR * units


def _at_shape(case: OverhaulInput, shape: float, advised_period_h: float | None) -> PeriodAtShape:
    rate = replace(case.rate, law=Weibull(shape, case.scale_h))
    period_h = rate.best_period()
    return PeriodAtShape(
        shape=shape,
        period_h=period_h,
        annual_saving=max(_annual_saving(rate, period_h, case.units), 0),
        annual_saving_as_advised=_annual_saving(rate, advised_period_h, case.units),
    )


def _curve(rate: CostRate, period_h: float | None) -> OverhaulCostCurve:
    """From well before the best period until the cost levels off, with the best period among the points."""
    marks = [rate.law.scale] if period_h is None else [rate.law.scale, period_h]
    periods = np.geomspace(min(marks) / 6, max(2.5 * rate.law.scale, 1.25 * max(marks)), _CURVE_POINTS)
    periods = np.union1d(periods, marks)
    return OverhaulCostCurve(period_h=periods.tolist(), cost_per_h=rate.curve(periods).tolist())


def _warnings(case: OverhaulInput, period_h: float | None) -> Iterator[Message]:
    rate = case.rate
    if case.well_annual_cost is None and (case.planned_downtime_h or case.failure_downtime_h):
        yield say("The downtime is not priced, since the yearly cost of a well is not given.")
    if period_h is None:
        return
    if rate.run_to_failure <= (1 + NEAR_BEST) * rate.at(period_h):
        # xgettext: no-python-format
        yield say("Overhauls save less than 2% of the cost. Running to failure is nearly as good.")
    if case.shape_bounds and case.shape_bounds[0] <= 1:
        yield say("The shape may be 1 or less, so it is not certain that these pumps wear out at all.")
