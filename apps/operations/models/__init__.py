from apps.operations.models.canal_works import CanalPrices, CanalWork, CanalWorkKind
from apps.operations.models.inspections import Inspection, Measurement, State
from apps.operations.models.intervals import Interval
from apps.operations.models.photos import Photo
from apps.operations.models.stops import Stop, StopKind
from apps.operations.models.work_orders import WorkKind, WorkOrder, WorkStatus

__all__ = [
    "CanalPrices",
    "CanalWork",
    "CanalWorkKind",
    "Inspection",
    "Interval",
    "Measurement",
    "Photo",
    "State",
    "Stop",
    "StopKind",
    "WorkKind",
    "WorkOrder",
    "WorkStatus",
]
