from apps.analyses.models.parts import RunPart
from apps.analyses.models.runs import Run

__all__ = ["Run", "RunPart"]
