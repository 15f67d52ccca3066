"""Care of drainage canals: how fast they silt up, and when to clear, repair and cut brush.

After Yu. A. Dobrynin's models of preventive maintenance for forest drains. See docs/methods/canals.md.
"""

from melior.canals.care import CanalCareInput, CanalCareResult, canal_care
from melior.canals.plan import canal_plan
from melior.canals.plan_schema import CanalPlanInput, CanalPlanResult
from melior.canals.soundings import SiltingFitInput, SiltingFitResult, silting_fit

__all__ = [
    "CanalCareInput",
    "CanalCareResult",
    "CanalPlanInput",
    "CanalPlanResult",
    "SiltingFitInput",
    "SiltingFitResult",
    "canal_care",
    "canal_plan",
    "silting_fit",
]
