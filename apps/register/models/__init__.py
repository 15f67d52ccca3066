from apps.register.models.elements import REACH_TYPES, Element, ElementRecord, ElementType, Plot
from apps.register.models.parameters import WatchedParameter
from apps.register.models.pumps import Installation, Pump, PumpType
from apps.register.models.service import Assignment, Crew, ServiceCentre, Trade
from apps.register.models.systems import Schedule, System, SystemRecord, SystemType

__all__ = [
    "REACH_TYPES",
    "Assignment",
    "Crew",
    "Element",
    "ElementRecord",
    "ElementType",
    "Installation",
    "Plot",
    "Pump",
    "PumpType",
    "Schedule",
    "ServiceCentre",
    "System",
    "SystemRecord",
    "SystemType",
    "Trade",
    "WatchedParameter",
]
