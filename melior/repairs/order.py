"""Which repairs come first?

At each step, repair the element that raises the system's reliability most, or most per unit of cost.
Equal elements on one plot mask each other, so ties are common. A tie goes to the element that would gain
more if it were alone on its plots, then to the one listed first.

Source: E. A. Lukyanova, who ranked the repairs of the Turya drainage system, Minsk region, in this way.
"""

from typing import Self

from pydantic import model_validator

from melior.messages import Message
from melior.repairs.network import Network
from melior.repairs.ranking import ranking
from melior.repairs.system import RepairSystem, Rule, money
from melior.schema import Result


class RepairOrderInput(RepairSystem):
    rule: Rule = "gain"
    """Rank by gain, as published, or by gain per unit of cost."""

    @model_validator(mode="after")
    def _check_costs(self) -> Self:
        if self.rule == "gain-per-cost":
            self.require_costs()
        return self


class RepairStep(Result):
    element: str
    reliability: float
    """The system's reliability after this repair and all before it."""
    gain: float
    area_helped_ha: float
    """The area of the plots that this repair makes more reliable."""
    cost: float | None
    running_cost: float | None
    """The cost of this repair and all before it, while all of them are known."""


class RepairOrderResult(Result):
    reliability: float
    """The system's reliability now."""
    steps: list[RepairStep]
    """Every faulty element, in the order of repair."""
    area_ha: float
    harvest_value: float | None
    """The value of a year's harvest when all is sound. A gain times this is the harvest saved."""
    warnings: list[Message]


def repair_order(case: RepairOrderInput) -> RepairOrderResult:
    network = Network.of(case)
    steps = []
    spent: float | None = 0.0
    for ranked in ranking(network, case.rule):
        element = case.elements[ranked.element]
        spent = None if spent is None or element.cost is None else money(spent + element.cost)
        steps.append(
            RepairStep(
                element=element.code,
                reliability=ranked.reliability,
                gain=ranked.gain,
                area_helped_ha=ranked.area_helped_ha,
                cost=element.cost,
                running_cost=spent,
            )
        )
    return RepairOrderResult(
        reliability=network.level(network.no_repairs),
        steps=steps,
        area_ha=case.area_ha,
        harvest_value=case.harvest_value,
        warnings=case.warnings(),
    )
