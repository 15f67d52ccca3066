"""The map of a zone plan: a plot of coordinates, with each site in the colour of its zone."""

import math
from collections.abc import Mapping, Sequence
from statistics import median
from typing import Any

import plotly.graph_objects as go
from django.utils.translation import gettext as _

from apps.core import charts
from melior.wells import ServiceZonesResult, ZoneCentre

# Six colours against five shapes give thirty looks, and the shapes serve without colour.
_COLOURS = charts.COLOURS[:6]
_SHAPES = ("circle", "square", "diamond", "triangle-up", "cross")
_MOST_ZONES_IN_LEGEND = 8


def zone_map(sites: Sequence[Mapping[str, Any]], result: ServiceZonesResult) -> charts.Chart:
    in_degrees = result.centres[0].latitude is not None
    x, y = ("longitude", "latitude") if in_degrees else ("x_km", "y_km")
    titles = (_("Longitude, °"), _("Latitude, °")) if in_degrees else (_("East, km"), _("North, km"))
    figure, places = charts.figure(*titles), {site["code"]: (site[x], site[y]) for site in sites}

    def add_centres(centres: Sequence[ZoneCentre], **look: Any) -> None:
        _add(figure, [(getattr(centre, x), getattr(centre, y)) for centre in centres], **look)

    for number, centre in enumerate(result.centres):
        _add(
            figure,
            [places[code] for code in centre.sites],
            name=zone_name(number),
            customdata=list(map(charts.label, centre.sites)),
            marker={
                "color": _COLOURS[number % len(_COLOURS)],
                "symbol": _SHAPES[number % len(_SHAPES)],
                "size": 6 if 100 < len(sites) < 3000 else 9 if len(sites) <= 100 else 3,
            },
            showlegend=len(result.centres) <= _MOST_ZONES_IN_LEGEND,
        )
    if result.current:
        add_centres(
            result.current.centres,
            name=_("Centre today"),
            customdata=[charts.label(centre.code) for centre in result.current.centres],
            marker={"symbol": "square-open", "size": 26, "color": charts.INK, "line_width": 2},
        )
    numbers = [str(number + 1) for number in range(len(result.centres))]
    add_centres(
        result.centres,
        name=_("Proposed centre"),
        customdata=numbers,
        text=numbers,
        mode="markers+text",
        textfont={"color": "white", "weight": "bold"},
        marker={"size": 22, "color": charts.INK, "line": {"color": "white", "width": 2}},
    )
    if strays := [stray.code for stray in result.strays]:
        _add(
            figure,
            [places[code] for code in strays],
            name=_("Far from all others"),
            customdata=list(map(charts.label, strays)),
            marker={"symbol": "circle-open", "size": 34, "color": charts.RED, "line_width": 3},
        )
    # A degree of longitude shrinks toward the poles.
    stretch = 1 / max(math.cos(math.radians(median(site[y] for site in sites))), 0.05) if in_degrees else 1
    figure.update_yaxes(scaleanchor="x", scaleratio=stretch)
    return charts.Chart(_("Map of the zones"), figure, height_px=560)


def zone_name(index: int) -> str:
    return _("Zone %(number)s") % {"number": index + 1}


def _add(figure: go.Figure, points: Sequence[tuple[float, float]], **look: Any) -> None:
    xs, ys = zip(*points, strict=True)
    figure.add_scatter(**{"x": xs, "y": ys, "mode": "markers", "hovertemplate": "%{customdata}", **look})
