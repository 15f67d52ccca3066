"""The map of a zone plan: a plot of coordinates, with each site in the colour of its zone."""

import math
from collections.abc import Mapping, Sequence
from statistics import median
from typing import Any

from django.utils.translation import gettext as _

from apps.core import charts
from apps.core.tables import Column, Table
from melior.wells import ServiceZonesResult
from melior.wells.zone_plan import ZoneCentre

# Six colours against five shapes give thirty looks, and the shapes serve without colour.
_COLOURS = charts.COLOURS[:6]
_SHAPES = ("circle", "square", "diamond", "triangle-up", "cross")
_MOST_ZONES_IN_LEGEND = 8

_TODAY = {"symbol": "square-open", "size": 26, "color": charts.INK, "line_width": 2}
_PROPOSED = {"size": 22, "color": charts.INK, "line": {"color": "white", "width": 2}}
_STRAY = {"symbol": "circle-open", "size": 34, "color": charts.RED, "line_width": 3}


def zone_map(sites: Sequence[Mapping[str, Any]], result: ServiceZonesResult) -> charts.Chart:
    drawing = _Map(sites, in_degrees=result.centres[0].latitude is not None)
    size = 9 if len(sites) <= 100 else 6 if len(sites) <= 3000 else 3
    in_legend = len(result.centres) <= _MOST_ZONES_IN_LEGEND
    for number, centre in enumerate(result.centres):
        look = {
            "color": _COLOURS[number % len(_COLOURS)],
            "symbol": _SHAPES[number % len(_SHAPES)],
            "size": size,
        }
        drawing.add_sites(centre.sites, name=zone_name(number), marker=look, showlegend=in_legend)
    if result.current:
        today = result.current.centres
        drawing.add_centres(today, [c.code or "" for c in today], name=_("Centre today"), marker=_TODAY)
    numbers = [str(number + 1) for number in range(len(result.centres))]
    numbered = {"text": numbers, "mode": "markers+text", "textfont": {"color": "white", "weight": "bold"}}
    drawing.add_centres(result.centres, numbers, name=_("Proposed centre"), marker=_PROPOSED, **numbered)
    if result.strays:
        drawing.add_sites(
            [stray.code for stray in result.strays], name=_("Far from all others"), marker=_STRAY
        )
    return charts.Chart(_("Map of the zones"), drawing.figure, _sites_table(result), height_px=560)


def zone_name(index: int) -> str:
    return _("Zone %(number)s") % {"number": index + 1}


class _Map:
    def __init__(self, sites: Sequence[Mapping[str, Any]], *, in_degrees: bool) -> None:
        self.x, self.y = ("longitude", "latitude") if in_degrees else ("x_km", "y_km")
        self.places = {site["code"]: (site[self.x], site[self.y]) for site in sites}
        titles = (_("Longitude, °"), _("Latitude, °")) if in_degrees else (_("East, km"), _("North, km"))
        # A degree of longitude shrinks toward the poles.
        shrink = math.cos(math.radians(median(site[self.y] for site in sites))) if in_degrees else 1
        self.figure = charts.figure(*titles).update_yaxes(scaleanchor="x", scaleratio=1 / max(shrink, 0.05))

    def add_sites(self, codes: Sequence[str], **look: Any) -> None:
        self._add([self.places[code] for code in codes], codes, look)

    def add_centres(self, centres: Sequence[ZoneCentre], names: Sequence[str], **look: Any) -> None:
        self._add([(getattr(centre, self.x), getattr(centre, self.y)) for centre in centres], names, look)

    def _add(self, points: Sequence[tuple[float, float]], names: Sequence[str], look: dict[str, Any]) -> None:
        xs, ys = zip(*points, strict=True)
        hover = {"customdata": list(map(charts.label, names)), "hovertemplate": "%{customdata}"}
        self.figure.add_scatter(**{"x": xs, "y": ys, "mode": "markers", **hover, **look})


def _sites_table(result: ServiceZonesResult) -> Table:
    today = {code: c.code for c in (result.current.centres if result.current else []) for code in c.sites}
    rows = [
        [code, zone_name(n), today.get(code)]
        for n, centre in enumerate(result.centres)
        for code in centre.sites
    ]
    return Table(
        _("The zone of each unit"), [Column(_("Unit")), Column(_("Zone")), Column(_("Centre today"))], rows
    )
