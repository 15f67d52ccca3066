"""The charts of canal care, in which each work always has the same colour and mark."""

from collections.abc import Mapping, Sequence
from typing import Any

import plotly.graph_objects as go
from django.utils.translation import gettext as _

from apps.core import charts
from apps.core.charts import Chart
from apps.core.tables import Column, Table
from apps.operations.models import CanalWorkKind
from melior.canals.soundings import SiltBand
from melior.canals.works import WORKS, Work

COLOURS = {"capital": charts.RED, "current": charts.ORANGE, "preventive": charts.BLUE, "brush": charts.GREEN}
_MARKS = {"capital": "square", "current": "diamond", "preventive": "circle", "brush": "triangle-up"}

Years = Mapping[Work, Sequence[float]]


def work_name(work: str) -> str:
    return str(CanalWorkKind(work).label)


def timeline(schedules: Sequence[tuple[str, Years]], start: int, horizon_years: float) -> Chart:
    """A line of marks for each named schedule. Years count from `start`."""
    figure = charts.figure(_("Year"))
    for work in WORKS:
        marks = [(start + y, row, name) for row, (name, s) in enumerate(schedules) for y in s.get(work, [])]
        figure.add_scatter(
            x=[year for year, _row, _name in marks],
            y=[row + (0.2 if work == "brush" else -0.1) for _year, row, _name in marks],
            customdata=[charts.label(name) for _year, _row, name in marks],
            name=work_name(work),
            mode="markers",
            marker={"color": COLOURS[work], "symbol": _MARKS[work], "size": 10},
            hovertemplate="%{customdata}: %{x}",
        )
    figure.update_xaxes(range=[start - 1, start + horizon_years], separatethousands=False)
    figure.update_yaxes(
        tickvals=list(range(len(schedules))),
        ticktext=[charts.label(name[:40]) for name, _schedule in schedules],
        range=[len(schedules) - 0.4, -0.6],
    )
    rows = [
        [name, *("; ".join(f"{start + year:g}" for year in schedule.get(work, [])) for work in WORKS)]
        for name, schedule in schedules
    ]
    table = Table(_("Years of the works"), [Column(_("Name")), *(Column(work_name(w)) for w in WORKS)], rows)
    return Chart(_("Timeline of works"), figure, table, height_px=130 + 42 * len(rows), least_width_px=640)


def add_band(figure: go.Figure, x: Sequence[Any], band: SiltBand) -> None:
    """The fitted silt as a mean and a band. `x` is its years, or their dates."""
    edge = {"mode": "lines", "line": {"width": 0}, "hoverinfo": "skip"}
    figure.add_scatter(x=x, y=band.low_m, showlegend=False, **edge)
    figure.add_scatter(
        x=x, y=band.high_m, fill="tonexty", fillcolor=charts.BAND, name=_("Nine cases in ten"), **edge
    )
    figure.add_scatter(x=x, y=band.mean_m, mode="lines", line_color=charts.BLUE, name=_("Fitted mean"))
