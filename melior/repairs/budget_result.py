"""What `repair-budget` finds."""

from melior.messages import Message
from melior.repairs.system import Rule
from melior.schema import Result


class RepairRanking(Result):
    """What a ranking buys with the same money, passing over the repairs that it cannot afford."""

    rule: Rule
    reliability: float
    cost: float


class RepairReason(Result):
    element: str
    cost: float
    required: bool
    loss_if_dropped: float
    """The reliability that the plan loses without this one repair."""
    area_helped_ha: float
    plot_count: int
    plots: list[str]
    """The plots that would stay lower without it: the 20 of most weight."""
    needs: list[str]
    """The repairs that it needs beside it: the elements of those plots that are as bad or worse, up to 20."""


class RepairAlternative(Result):
    """The best set under other terms, and how it differs from the chosen one."""

    budget: float
    cost: float
    reliability: float
    optimal: bool
    dropped: list[str]
    added: list[str]


class RepairBudgetChange(Result):
    change_percent: float
    budget: float
    plan: RepairAlternative | None
    """None if the required repairs alone cost more."""


class RepairRulingPrice(Result):
    elements: list[str]
    """The required or excluded repairs that are left free."""
    loss: float
    """The reliability that the ruling costs."""
    plan: RepairAlternative


class RepairCurvePoint(Result):
    budget: float
    reliability: float
    optimal: bool
    by_gain: float
    by_gain_per_cost: float


class RepairFirmness(Result):
    element: str
    chosen: bool
    share: float
    """The share of the draws in which the repair is in the best set."""


class RepairSensitivityResult(Result):
    draws: int
    """The number done within the time limit."""
    repairs: list[RepairFirmness]
    """Every repair that is chosen, or was in any draw, from the firmest down."""
    mean_loss: float
    """The reliability lost on average by keeping the chosen set in place of each draw's best."""
    largest_loss: float


class RepairBudgetResult(Result):
    chosen: list[str]
    """In the order of the input."""
    cost: float
    reliability: float
    """After the chosen repairs."""
    optimal: bool
    """Whether it is proven that no set within the budget is better."""
    bound: float
    """No set within the budget reaches more."""
    rankings: list[RepairRanking]
    budget: float
    reliability_now: float
    area_ha: float
    area_helped_ha: float
    """The area of the plots that become more reliable."""
    harvest_saved_ha: float
    """The harvest saved a year, as the area that would grow it."""
    harvest_value: float | None
    """The value of a year's harvest when all is sound, if crop values are known."""
    harvest_saved: float | None
    """The value of the harvest saved a year."""
    full_cost: float
    """The cost of every repair that is allowed and adds something."""
    full_reliability: float
    repairs: list[RepairReason]
    """Why each repair is chosen, in the order that `rule` would make them."""
    ruling_prices: list[RepairRulingPrice]
    """First of all required and excluded repairs together, then of each if there are 2 to 10."""
    changes: list[RepairBudgetChange]
    next_gain: RepairAlternative | None
    """Given with `changes`: the least budget that adds 0.0001 to the reliability, or all that is left."""
    target: RepairAlternative | None
    """The least budget that reaches `target_reliability`. None if that is out of reach."""
    curve: list[RepairCurvePoint]
    sensitivity: RepairSensitivityResult | None
    warnings: list[Message]
