from apps.analyses.models.runs import Run

__all__ = ["Run"]
