"""Which repairs come first, and the best set of them for a budget. See docs/methods/repairs.md."""

from melior.repairs.budget import repair_budget
from melior.repairs.budget_input import RepairBudgetInput
from melior.repairs.budget_result import RepairBudgetResult
from melior.repairs.order import RepairOrderInput, RepairOrderResult, repair_order

__all__ = [
    "RepairBudgetInput",
    "RepairBudgetResult",
    "RepairOrderInput",
    "RepairOrderResult",
    "repair_budget",
    "repair_order",
]
