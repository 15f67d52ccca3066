"""The best set of repairs for any budget, beside what the rankings buy with it."""

from functools import cached_property
from typing import get_args

import numpy as np

from melior.arrays import Mask
from melior.repairs.clock import Clock
from melior.repairs.goals import Reaching, WithinBudget
from melior.repairs.ranking import ranking
from melior.repairs.search import Choice, Found, search
from melior.repairs.system import Rule


class Planner:
    def __init__(self, choice: Choice) -> None:
        self.choice, self.network = choice, choice.network
        self.least_cost = self.network.spent(choice.required)
        self.full_cost = self.network.spent(choice.everything)
        self.full_reliability = self.network.level(choice.everything)

    @cached_property
    def _orders(self) -> dict[Rule, list[int]]:
        rest = self.network.after(self.choice.required)
        return {
            rule: [step.element for step in ranking(rest, rule, self.choice.excluded)]
            for rule in get_args(Rule)
        }

    def affords(self, budget: float) -> bool:
        return self.least_cost <= WithinBudget(budget).most_cost

    def reaches(self, target: float) -> bool:
        return self.full_reliability >= Reaching(target, self.full_cost).least_reliability

    def ranked(self, budget: float) -> dict[Rule, Mask]:
        """Go down each ranking after the required repairs, and buy whatever the money left allows."""
        cost = self.network.cost.tolist()
        bought = {}
        for rule, order in self._orders.items():
            left, repaired = WithinBudget(budget).most_cost - self.least_cost, self.choice.required.copy()
            for element in order:
                if cost[element] <= left:
                    left -= cost[element]
                    repaired[element] = True
            bought[rule] = self.choice.trimmed(repaired)
        return bought

    def best(self, budget: float, clock: Clock, *known: Mask) -> Found:
        return search(self.choice, WithinBudget(budget), clock, [*self.ranked(budget).values(), *known])

    def cheapest(self, target: float, clock: Clock, *known: Mask) -> Found:
        return search(self.choice, Reaching(target, self.full_cost), clock, known)

    def curve_budgets(self, points: int) -> list[float]:
        return np.linspace(self.least_cost, self.full_cost, points).tolist()
