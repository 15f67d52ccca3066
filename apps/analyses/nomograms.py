"""Nomograms: panels with a family of curves in each, and the user's case traced through them.

Each panel is a chart of its own, so that they stand side by side on a desk and one below another on a phone.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from textwrap import wrap
from typing import Any, Literal

import numpy as np
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from apps.analyses.axes import Axis
from apps.core import charts
from apps.core.resources import Panel
from apps.core.tables import Table

_HEIGHT_PX = 400
_TITLE_LETTERS = 36  # as many as fit along that height
_LABEL_PLACES = 60


@dataclass(frozen=True)
class Curve:
    label: str
    """Short, since it is written on the curve: "1.6"."""
    x: Sequence[float]
    y: Sequence[float]
    is_own: bool = False
    """The curve of the user's case, which stands out."""


@dataclass(frozen=True, kw_only=True)
class NomogramPanel:
    title: str
    """Says what the curves' labels are."""
    x: Axis
    y: Axis
    curves: Sequence[Curve]
    case: tuple[float, float] | None = None
    """Where the user's case meets its curve."""
    entered_by: Literal["x", "y"] = "x"
    """The axis from which the trace comes. It leaves by the other one."""

    @property
    def points(self) -> list[tuple[float, float]]:
        on_curves = [point for curve in self.curves for point in zip(curve.x, curve.y, strict=True)]
        return [*on_curves, self.case] if self.case else on_curves


def nomogram(
    title: str, panels: Sequence[NomogramPanel], *, note: str = "", table: Table | None = None
) -> Panel:
    """A section of a report. A panel entered by `y` takes over the vertical axis of the one before it."""
    fitted = list(_fit_axes(panels))
    leads_on = [following.entered_by == "y" for following in panels[1:]] + [False]
    drawn = [_chart(panel, leads_on=leads) for panel, leads in zip(fitted, leads_on, strict=True)]
    return Panel("analyses/nomogram.html", {"title": title, "charts": drawn, "note": note, "table": table})


def _fit_axes(panels: Sequence[NomogramPanel]) -> Iterator[NomogramPanel]:
    chains: list[list[NomogramPanel]] = []
    for panel in panels:
        if panel.entered_by == "x" or not chains:
            chains.append([])
        chains[-1].append(panel)
    for chain in chains:
        shared = chain[0].y.around(y for panel in chain for _x, y in panel.points)
        for panel in chain:
            yield replace(panel, x=panel.x.around(x for x, _y in panel.points), y=shared)


def _chart(panel: NomogramPanel, *, leads_on: bool) -> charts.Chart:
    figure = charts.figure()
    for curve in sorted(panel.curves, key=lambda curve: curve.is_own):
        line = {"color": charts.BLUE, "width": 3} if curve.is_own else {"color": charts.GREY, "width": 1.2}
        figure.add_scatter(
            x=list(curve.x),
            y=list(curve.y),
            mode="lines",
            line=line,
            name=charts.label(curve.label),
            hovertemplate="%{x:,.4~r} → %{y:,.4~r}",
        )
    if panel.case:
        figure.add_scatter(**_trace(panel, panel.case, leads_on=leads_on))
    # Equal margins keep a shared axis level from one panel to the next.
    frame = {"showline": True, "mirror": True, "fixedrange": True}
    figure.update_layout(
        xaxis={**panel.x.layout(), **frame, "automargin": False, "autotickangles": [0, 30]},
        yaxis={**panel.y.layout(), **frame, "title": "<br>".join(wrap(panel.y.title, _TITLE_LETTERS))},
        margin={"t": 8, "b": 68, "r": 14},
        showlegend=False,
        annotations=list(_labels(panel)),
    )
    return charts.Chart(panel.title, figure, note=_reading(panel), height_px=_HEIGHT_PX)


def _trace(panel: NomogramPanel, case: tuple[float, float], *, leads_on: bool) -> dict[str, Any]:
    x, y = case
    corners = [(x, panel.y.ends[0]), case, (panel.x.ends[1 if leads_on else 0], y)]
    if panel.entered_by == "y":
        corners.reverse()
    return {
        "x": [corner[0] for corner in corners],
        "y": [corner[1] for corner in corners],
        "name": _("Your case"),
        "mode": "lines+markers",
        "line": {"color": charts.RED, "width": 2, "dash": "dash"},
        "marker": {
            "symbol": ["circle", "circle", "arrow"],
            "size": [0, 11, 14],
            "angleref": "previous",
            "opacity": 1,
        },
        "hoverinfo": "skip",
    }


def _reading(panel: NomogramPanel) -> str:
    """The trace in words."""
    if not panel.case:
        return ""
    x, y = panel.case
    steps = [f"{panel.x.title}: {panel.x.written(x)}", f"{panel.y.title}: {panel.y.written(y)}"]
    return " → ".join(steps if panel.entered_by == "x" else reversed(steps))


def _labels(panel: NomogramPanel) -> Iterator[dict[str, Any]]:
    """Each label goes on its curve, where there is most room from other curves, labels and the trace."""
    lines = [_even_points(panel, curve) for curve in panel.curves]
    taken = [np.array([panel.x.share(panel.case[0]), panel.y.share(panel.case[1])])] if panel.case else []
    for curve, points in zip(panel.curves, lines, strict=True):
        if not len(points):
            continue
        others = [point for other in lines if other is not points for point in other]
        from_edge = np.minimum(points, 1 - points).min(axis=1)
        room = np.min([_distance(points, others), _distance(points, taken) / 3, from_edge], axis=0)
        taken.append(points[room.argmax()])
        yield {
            "x": panel.x.place(panel.x.at_share(taken[-1][0])),
            "y": panel.y.place(panel.y.at_share(taken[-1][1])),
            "text": f"<b>{charts.label(curve.label)}</b>" if curve.is_own else charts.label(curve.label),
            "font": {"size": 12, "color": charts.BLUE if curve.is_own else charts.INK},
            "bgcolor": "white",
            "borderpad": 0,
            "showarrow": False,
        }


def _even_points(panel: NomogramPanel, curve: Curve) -> NDArray[np.float64]:
    """Points along the visible part of a curve, as shares of the panel's width and height."""
    if not curve.x:
        return np.empty((0, 2))
    steps = np.linspace(0, len(curve.x) - 1, _LABEL_PLACES)
    shares = [list(map(panel.x.share, curve.x)), list(map(panel.y.share, curve.y))]
    points = np.column_stack([np.interp(steps, range(len(curve.x)), along) for along in shares])
    return points[((points >= 0) & (points <= 1)).all(axis=1)]


def _distance(points: NDArray[np.float64], others: Sequence[NDArray[np.float64]]) -> NDArray[np.float64]:
    """From each point to the nearest of the others."""
    gaps = points[:, None] - np.reshape(others, (1, -1, 2))
    return np.linalg.norm(gaps, axis=2).min(axis=1, initial=1)
