from collections.abc import Sequence
from typing import NamedTuple

from apps.accounts.models import District
from apps.analyses.kinds.availability.tables import latest_availability_runs
from apps.analyses.models import Run
from apps.core.resources import Panel

_SHOWN = 5
_WIDTH, _HEIGHT = 120, 32


class _Row(NamedTuple):
    run: Run
    latest: float | None
    """In the last interval that has an availability."""
    path: str


def availability_trend(district: District) -> Panel:
    """Each system's latest result, with its intervals as a small line."""
    rows = []
    for run in latest_availability_runs(district)[:_SHOWN]:
        trend = run.summary["trend"]
        known = [value for value in trend if value is not None]
        rows.append(_Row(run, known[-1] if known else None, _path(trend, known)))
    return Panel("dashboard/cards/availability_trend.html", {"rows": rows})


def _path(trend: Sequence[float | None], known: Sequence[float]) -> str:
    """An SVG path with a gap at each idle interval. Plotly is too heavy for the overview."""
    if len(known) < 2:
        return ""
    top, spread = max(known), max(max(known) - min(known), 0.01)
    steps, is_gap = [], True
    for index, value in enumerate(trend):
        if value is not None:
            point = f"{_WIDTH * index / (len(trend) - 1):.1f} {_HEIGHT * (top - value) / spread:.1f}"
            steps.append(f"M{point}h0" if is_gap else f"L{point}")
        is_gap = value is None
    return "".join(steps)
