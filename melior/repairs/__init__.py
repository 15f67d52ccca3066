"""Which repairs come first, and the best set of them for a budget. See docs/methods/repairs.md."""

from melior.repairs.budget import repair_budget
from melior.repairs.budget_input import RepairBudgetInput, RepairSensitivity
from melior.repairs.budget_result import RepairAlternative, RepairBudgetResult
from melior.repairs.network import system_reliability
from melior.repairs.order import RepairOrderInput, RepairOrderResult, RepairStep, repair_order
from melior.repairs.system import RepairElement, RepairPlot, RepairSystem

__all__ = [
    "RepairAlternative",
    "RepairBudgetInput",
    "RepairBudgetResult",
    "RepairElement",
    "RepairOrderInput",
    "RepairOrderResult",
    "RepairPlot",
    "RepairSensitivity",
    "RepairStep",
    "RepairSystem",
    "repair_budget",
    "repair_order",
    "system_reliability",
]
