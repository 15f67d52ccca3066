"""What `repair-budget` is given."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from melior.errors import refuse
from melior.repairs.system import MOST_ELEMENTS, RepairSystem, Rule, check_codes, money
from melior.schema import Amount, Code, Number, Positive, Probability, Seed, WithDefaults, whole


class RepairSensitivity(WithDefaults):
    spread: Probability = 0.1
    """Each faulty element's reliability is drawn evenly within this much of the judged one."""
    draws: Annotated[int, *whole(1, 10_000)] = 100
    seed: Seed = 1


class RepairBudgetInput(RepairSystem):
    budget: Amount
    required: list[Code] = Field([], max_length=MOST_ELEMENTS)
    """Repairs that are made whatever they gain."""
    excluded: list[Code] = Field([], max_length=MOST_ELEMENTS)
    """Repairs that are not to be made. They need no cost."""
    time_limit_s: Annotated[Positive, Field(le=3600)] = 30
    """For the best set and all the further questions together."""
    rule: Rule = "gain"
    """The order in which the chosen repairs are explained. It does not change the choice."""
    changes_percent: list[Annotated[Number, Field(ge=-100, le=10_000)]] = Field([], max_length=20)
    """Other budgets to solve for, such as -20 for a cut by a fifth."""
    target_reliability: Probability | None = None
    """Find the least budget that reaches this."""
    curve_points: Annotated[int, *whole(0, 101)] = 0
    """The number of budgets on the curve of reliability against budget."""
    sensitivity: RepairSensitivity | None = None
    """Vary the conditions, and count how often each repair stays chosen."""

    @property
    def asks_more(self) -> bool:
        """Whether anything beside the best set has to be solved for."""
        asked = self.required, self.excluded, self.changes_percent, self.curve_points, self.sensitivity
        return any(asked) or self.target_reliability is not None

    @model_validator(mode="after")
    def _check_rulings(self) -> Self:
        known = {element.code for element in self.elements}
        check_codes("required", self.required, known)
        check_codes("excluded", self.excluded, known)
        excluded = set(self.excluded)
        for index, code in enumerate(self.required):
            if code in excluded:
                refuse(f"required[{index}]", "“{code}” is both required and excluded.", code=code)
        self.require_costs(but_for=excluded)
        self._check_required_cost()
        return self

    def _check_required_cost(self) -> None:
        cost = {element.code: element.cost for element in self.elements}
        for index, code in enumerate(self.required):
            if cost[code] is None:
                refuse(f"required[{index}]", "“{code}” is required, so its cost is needed.", code=code)
        needed = money(math.fsum(cost[code] or 0 for code in self.required))
        if needed > money(self.budget):
            refuse(
                "budget",
                "The required repairs cost {cost}, which is {shortfall} more than the budget.",
                cost=needed,
                shortfall=float(f"{needed - self.budget:.10g}"),
            )
