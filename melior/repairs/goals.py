"""The two things that a set of repairs can be best at.

Each goal gives a set a merit, which the search makes as large as it can:

    merit = per_reliability * reliability - per_cost * cost,  or minus infinity if the set is not allowed.
"""

import math
from dataclasses import dataclass

import numpy as np

from melior.arrays import Floats

TOLERANCE = 1e-9
"""Merits closer than this count as equal."""
_NOISE = 1e-13


@dataclass(frozen=True)
class WithinBudget:
    """The most reliability for the money. The slight charge on cost settles ties for the cheaper set."""

    budget: float
    least_reliability = -math.inf
    per_reliability = 1.0

    @property
    def most_cost(self) -> float:
        return self.budget * (1 + _NOISE)

    @property
    def per_cost(self) -> float:
        return TOLERANCE / max(self.budget, 1e-100)

    def last_step(self, reliability: Floats, cost: Floats) -> int:
        """How many repairs of a list fit the goal, given the figures after 0, 1, 2... of them."""
        return int(np.searchsorted(cost, self.most_cost, side="right")) - 1

    def bound(self, surplus: Floats, price: float) -> Floats:
        """The most merit of a set whose `reliability - price * cost` is at most `surplus`."""
        return surplus + price * self.most_cost


@dataclass(frozen=True)
class Reaching:
    """The least money for a reliability."""

    target: float
    full_cost: float
    """The cost of all repairs, which is the unit of merit."""
    most_cost = math.inf
    per_reliability = 0.0

    @property
    def least_reliability(self) -> float:
        return self.target - 10 * _NOISE

    @property
    def per_cost(self) -> float:
        return 1 / max(self.full_cost, 1e-100)

    def last_step(self, reliability: Floats, cost: Floats) -> int:
        return min(int(np.searchsorted(reliability, self.least_reliability)), len(cost) - 1)

    def bound(self, surplus: Floats, price: float) -> Floats:
        return (surplus - self.least_reliability) / price * self.per_cost


Goal = WithinBudget | Reaching


def merit(goal: Goal, reliability: float, cost: float) -> float:
    if cost > goal.most_cost or reliability < goal.least_reliability:
        return -math.inf
    return goal.per_reliability * reliability - goal.per_cost * cost
