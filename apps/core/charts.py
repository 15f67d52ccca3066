"""Plotly charts in the product's one look. `static/js/charts.js` draws them.

Use Scatter, Bar, Heatmap and Contour only: Scattergl and Plotly Express need `eval`, which pages forbid.
"""

import html
import json
from dataclasses import dataclass
from typing import Any

import plotly.graph_objects as go
from django.utils import dates
from django.utils.formats import get_format
from django.utils.translation import gettext as _

from apps.core.tables import Table

# The palette of Okabe and Ito, whose colours stay apart without colour vision.
BLUE, ORANGE, GREEN, RED, SKY, PURPLE, YELLOW = COLOURS = (
    "#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7", "#f0e442",
)  # fmt: skip
INK, GREY, GRID = "#1c2b36", "#6b7b87", "#e4e9ed"
BAND = "rgba(0, 114, 178, 0.14)"

_AXIS = {
    "automargin": True,
    "gridcolor": GRID,
    "linecolor": GREY,
    "zeroline": False,
    "exponentformat": "none",
    "separatethousands": True,
    "ticklabelstandoff": 5,
    "title": {"standoff": 10},
}
_LOOK = {
    "font": {"family": "system-ui, 'Segoe UI', Roboto, sans-serif", "size": 13, "color": INK},
    "colorway": COLOURS,
    "paper_bgcolor": "white",
    "plot_bgcolor": "white",
    "margin": {"l": 8, "r": 16, "t": 32, "b": 8},
    "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
    "hovermode": "closest",
    "xaxis": _AXIS,
    "yaxis": _AXIS,
}


def figure(x_title: str = "", y_title: str = "") -> go.Figure:
    """An empty figure with titled axes. Give each title its unit."""
    return go.Figure(layout={"template": {}, "xaxis_title": x_title, "yaxis_title": y_title})


def add_level(figure: go.Figure, level: float, name: str, **place: Any) -> None:
    """A dashed line across the chart, such as a floor or a limit."""
    line = {"color": RED, "dash": "dash", "width": 1.5}
    figure.add_hline(level, line=line, name=name, **{"showlegend": True, **place})


def label(text: object) -> str:
    """Users' text for a name, a tick or `customdata`, where Plotly would otherwise read tags.

    It must never go into a `hovertemplate`.
    """
    return html.escape(str(text), quote=False)


@dataclass(frozen=True)
class Chart:
    title: str
    figure: go.Figure
    table: Table | None = None
    """The same figures, for those who cannot see the chart. Leave it out only if a table follows anyway."""
    note: str = ""
    height_px: int = 380
    least_width_px: int = 0
    """A chart that is unreadable when narrower scrolls sideways on a phone."""

    template = "core/chart.html"

    @property
    def context(self) -> dict[str, Any]:
        return {"chart": self}

    @property
    def spec(self) -> dict[str, Any]:
        spec = json.loads(self.figure.to_json())
        separators = get_format("DECIMAL_SEPARATOR") + get_format("THOUSAND_SEPARATOR")
        spec["layout"] |= {"template": {"layout": _LOOK}, "separators": separators}
        return {**spec, "locale": _locale()}


def _locale() -> dict[str, Any]:
    """Plotly's Python package ships no translations, so its few words come from ours."""
    return {
        "dictionary": {
            "Download plot as a PNG": _("Save as a picture"),
            "Zoom": _("Zoom"),
            "Pan": _("Pan"),
            "Reset axes": _("Reset the view"),
            "Double-click to zoom back out": _("Double-click to zoom back out"),
        },
        "format": {
            "months": [str(name) for name in dates.MONTHS.values()],
            "shortMonths": [str(name).capitalize() for name in dates.MONTHS_3.values()],
            "dayMonth": "%-d %b",
            "dayMonthYear": "%-d %b %Y",
        },
    }
