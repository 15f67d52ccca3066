"""The cost of a running hour when a unit is overhauled at a set age, or at failure if that comes first.

    cost(T) = (cp * R(T) + cf * F(T)) / integral of R from 0 to T

Its derivative is zero where `h(T) * integral of R - F(T) = cp / (cf - cp)`, with `h` the failure rate.
For a shape above 1 the left side rises from 0 without limit, so there is one such age.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from melior.arrays import Floats
from melior.life.weibull import Weibull

_LAST_HAZARD = 36.0
"""One unit in 4e15 gets this far, so what happens later cannot change a float."""


def cost_ratio_for(shape: float, relative_period: float | Floats) -> Floats:
    """The `cp / (cf - cp)` at which this period, as a share of the scale, is the best."""
    law = Weibull(shape, 1)
    rate = shape * law.cumulative_hazard(relative_period) / relative_period
    return rate * law.mean_life_up_to(relative_period) - law.failed_share(relative_period)


def best_relative_period(shape: float, cost_ratio: float) -> float | None:
    """The inverse of `cost_ratio_for`, or `None` where no unit would live to be overhauled."""

    def excess(log_hazard: float) -> float:
        return float(cost_ratio_for(shape, math.exp(log_hazard / shape))) - cost_ratio

    if shape <= 1 or excess(math.log(_LAST_HAZARD)) <= 0:
        return None
    lowest = math.log(cost_ratio / shape) - 1  # the left side never exceeds shape * hazard
    return math.exp(brentq(excess, lowest, math.log(_LAST_HAZARD), xtol=1e-13) / shape)


@dataclass(frozen=True)
class CostRate:
    law: Weibull
    planned_cost: float
    """`cp`: an overhaul, with its downtime."""
    failure_cost: float
    """`cf`: a failure, with its downtime."""

    @property
    def cost_ratio(self) -> float | None:
        """`cp / (cf - cp)`, where a failure costs more than an overhaul."""
        extra = self.failure_cost - self.planned_cost
        return self.planned_cost / extra if extra > 0 else None

    @property
    def run_to_failure(self) -> float:
        return self.failure_cost / self.law.mean_life

    def curve(self, period: ArrayLike) -> Floats:
        failed = self.law.failed_share(period)
        cycle_cost = self.planned_cost * (1 - failed) + self.failure_cost * failed
        with np.errstate(all="ignore"):  # a result that is not finite is refused as a whole
            return cycle_cost / self.law.mean_life_up_to(period)

    def at(self, period: float | None) -> float:
        """The cost of an hour; with no period, of running to failure."""
        return self.run_to_failure if period is None else float(self.curve(period))

    def best_period(self) -> float | None:
        if self.cost_ratio is None:
            return None
        relative = best_relative_period(self.law.shape, self.cost_ratio)
        return None if relative is None else relative * self.law.scale

    def periods_within(self, period: float, margin: float) -> tuple[float, float | None]:
        """The shortest and longest periods that cost this share more than the best, `period`.

        There is no longest one where running to failure is itself within the margin.
        """
        limit = (1 + margin) * self.at(period)

        def excess(log_factor: float) -> float:
            return self.at(period * math.exp(log_factor)) - limit

        earliest = math.log(self.planned_cost / limit / period) - 1  # no cycle costs less than an overhaul
        latest = math.log(self.law.scale / period) + math.log(2 * _LAST_HAZARD) / self.law.shape
        shortest = period * math.exp(brentq(excess, earliest, 0))
        return shortest, period * math.exp(brentq(excess, 0, latest)) if excess(latest) > 0 else None
