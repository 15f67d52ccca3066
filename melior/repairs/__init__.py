"""Which repairs come first, and the best set of them for a budget. See docs/methods/repairs.md."""

from melior.repairs.conditions import condition
from melior.repairs.network import system_reliability
from melior.repairs.order import RepairOrderInput, RepairOrderResult, RepairStep, repair_order
from melior.repairs.system import RepairElement, RepairPlot, RepairSystem

__all__ = [
    "RepairElement",
    "RepairOrderInput",
    "RepairOrderResult",
    "RepairPlot",
    "RepairStep",
    "RepairSystem",
    "condition",
    "repair_order",
    "system_reliability",
]
