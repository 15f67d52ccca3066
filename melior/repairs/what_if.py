"""Further questions about a chosen set of repairs. Each is the same search under other terms."""

from dataclasses import replace

import numpy as np

from melior.arrays import Mask
from melior.messages import Message, say
from melior.repairs.budget_input import RepairBudgetInput
from melior.repairs.budget_result import (
    RepairAlternative,
    RepairBudgetChange,
    RepairCurvePoint,
    RepairFirmness,
    RepairRulingPrice,
    RepairSensitivityResult,
)
from melior.repairs.clock import Clock
from melior.repairs.goals import WithinBudget
from melior.repairs.planner import Planner
from melior.repairs.search import Choice, Found, search
from melior.repairs.system import money

_VISIBLE_GAIN = 1e-4
_MOST_PRICED_SINGLY = 10


class WhatIf:
    """A question that the input does not ask gets an empty answer, at no cost."""

    def __init__(self, case: RepairBudgetInput, planner: Planner, chosen: Mask) -> None:
        self._case, self._planner, self._chosen = case, planner, chosen
        self._network = planner.network
        self._reliability = self._network.level(chosen)
        self._hurried = False

    def ruling_prices(self, clock: Clock) -> list[RepairRulingPrice]:
        """What the same money would reach if required and excluded repairs were left free."""
        choice = self._planner.choice
        priced = np.array([element.cost is not None for element in self._case.elements], bool)
        ruled = np.flatnonzero((choice.required | choice.excluded) & priced).tolist()
        groups = [ruled] if ruled else []
        if 1 < len(ruled) <= _MOST_PRICED_SINGLY:
            groups += [[element] for element in ruled]
        prices = []
        for group, part in clock.shared(groups):
            freed = self._network.no_repairs
            freed[group] = True
            free_choice = Choice(self._network, choice.required & ~freed, choice.excluded & ~freed)
            found = search(free_choice, WithinBudget(self._case.budget), part, [self._chosen])
            plan = self._alternative(found, self._case.budget)
            loss = max(plan.reliability - self._reliability, 0)
            prices.append(RepairRulingPrice(elements=self._case.codes(freed), loss=loss, plan=plan))
        self._hurried |= len(prices) < len(groups)
        return prices

    def changes(self, clock: Clock) -> list[RepairBudgetChange]:
        changes = []
        for percent, part in clock.shared(self._case.changes_percent):
            budget, plan = money(self._case.budget * (100 + percent) / 100), None
            if self._planner.affords(budget):
                plan = self._alternative(self._planner.best(budget, part, self._chosen), budget)
            changes.append(RepairBudgetChange(change_percent=percent, budget=budget, plan=plan))
        self._hurried |= len(changes) < len(self._case.changes_percent)
        return changes

    def next_gain(self, clock: Clock) -> RepairAlternative | None:
        if not self._case.changes_percent or self._reliability >= self._planner.full_reliability:
            return None
        return self._reaching(min(self._reliability + _VISIBLE_GAIN, self._planner.full_reliability), clock)

    def target(self, clock: Clock) -> RepairAlternative | None:
        target = self._case.target_reliability
        return None if target is None else self._reaching(target, clock)

    def curve(self, clock: Clock) -> list[RepairCurvePoint]:
        """From the required repairs alone to all that is worth doing."""
        planner, level = self._planner, self._network.level
        budgets = sorted({money(budget) for budget in planner.curve_budgets(self._case.curve_points)})
        points, previous = [], self._chosen
        for budget, part in clock.shared(budgets):
            found, ranked = planner.best(budget, part, self._chosen, previous), planner.ranked(budget)
            previous = found.repaired
            points.append(
                RepairCurvePoint(
                    budget=budget,
                    reliability=level(found.repaired),
                    optimal=found.optimal,
                    by_gain=level(ranked["gain"]),
                    by_gain_per_cost=level(ranked["gain-per-cost"]),
                )
            )
        self._hurried |= sum(point.optimal for point in points) < len(budgets)
        return points

    def sensitivity(self, clock: Clock) -> RepairSensitivityResult | None:
        """Solve again with each faulty element's condition drawn anew. Sound elements stay sound."""
        asked, judged = self._case.sensitivity, self._network.reliability
        if asked is None:
            return None
        random = np.random.default_rng(asked.seed)
        counts, losses = np.zeros(len(judged)), []
        for _, part in clock.shared(range(asked.draws)):
            drawn = (judged + random.uniform(-asked.spread, asked.spread, len(judged))).clip(0, 1)
            network = self._network.with_conditions(np.where(judged < 1, drawn, 1))
            choice = replace(self._planner.choice, network=network)
            found = search(choice, WithinBudget(self._case.budget), part, [self._chosen])
            counts += found.repaired
            losses.append(max(network.level(found.repaired) - network.level(self._chosen), 0))
            self._hurried |= not found.optimal
        self._hurried |= len(losses) < asked.draws
        if not losses:
            return None
        repairs = [
            RepairFirmness(
                element=self._case.elements[e].code, chosen=self._chosen[e], share=counts[e] / len(losses)
            )
            for e in np.argsort(-counts, kind="stable")
            if counts[e] or self._chosen[e]
        ]
        return RepairSensitivityResult(
            draws=len(losses), repairs=repairs, mean_loss=np.mean(losses), largest_loss=max(losses)
        )

    def warnings(self) -> list[Message]:
        """Of the questions answered so far."""
        warnings = []
        target = self._case.target_reliability
        if target is not None and not self._planner.reaches(target):
            warnings.append(
                say(
                    "A reliability of {target} is out of reach: with the excluded repairs left undone, "
                    "the most is {most}.",
                    target=target,
                    most=round(self._planner.full_reliability, 4),
                )
            )
        if self._hurried:
            warnings.append(
                say(
                    "Time ran short for the further questions, so some answers are missing or not proven "
                    "best. Allow more time to settle them."
                )
            )
        return warnings

    def _reaching(self, target: float, clock: Clock) -> RepairAlternative | None:
        if not self._planner.reaches(target):
            return None
        found = self._planner.cheapest(target, clock, self._chosen)
        return self._alternative(found, self._network.spent(found.repaired))

    def _alternative(self, found: Found, budget: float) -> RepairAlternative:
        self._hurried |= not found.optimal
        return RepairAlternative(
            budget=budget,
            cost=self._network.spent(found.repaired),
            reliability=self._network.level(found.repaired),
            optimal=found.optimal,
            dropped=self._case.codes(self._chosen & ~found.repaired),
            added=self._case.codes(found.repaired & ~self._chosen),
        )
