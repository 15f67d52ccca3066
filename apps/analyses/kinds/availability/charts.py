"""Availability and lost hours, interval by interval."""

from datetime import date
from typing import Any

import plotly.graph_objects as go
from django.utils.translation import gettext as _

from apps.analyses.axes import Axis
from apps.analyses.kinds.availability import tables
from apps.core import charts, display
from melior.availability import AvailabilityResult
from melior.availability.published import PUBLISHED_NETWORKS

_MOST_MARKERS = 120
_MOST_TICKS = 12


def availability_chart(result: AvailabilityResult) -> charts.Chart:
    figure, places = _by_interval(result, _("Availability, %"))
    figure.add_scatter(
        x=places,
        y=[None if i.availability is None else 100 * i.availability for i in result.intervals],
        name=_("Availability"),
        mode="lines+markers",
        line={"color": charts.BLUE, "width": 2.5},
        marker={"size": 8 if len(places) <= _MOST_MARKERS else 3},
        hovertemplate="%{x}: %{y:.2f}%<extra></extra>",
    )
    looks = [(charts.GREEN, "dash"), (charts.ORANGE, "dot"), (charts.PURPLE, "dashdot")]
    for network, (colour, dash) in zip(PUBLISHED_NETWORKS, looks, strict=True):
        figure.add_hline(
            100 * network.availability,
            name=display.message(network.name),
            line={"color": colour, "dash": dash, "width": 1.5},
            layer="above",
            showlegend=True,
        )
    shown = [interval.availability for interval in result.intervals]
    shown += [network.availability for network in PUBLISHED_NETWORKS]
    percents = Axis("").around(100 * value for value in shown if value is not None)
    figure.update_yaxes(range=percents.ends)
    note = _("The broken lines are published values. A gap is an interval with neither work nor repair.")
    return charts.Chart(_("Availability in each interval"), figure, tables.intervals(result), note, 420)


def lost_hours_chart(result: AvailabilityResult) -> charts.Chart:
    figure, places = _by_interval(result, _("Scheduled hours lost, h"))
    for name, field, colour, pattern in (
        (_("Repair"), "repair_h", charts.RED, ""),
        (_("Maintenance"), "maintenance_h", charts.SKY, ""),
        (_("Outage"), "outage_h", charts.GREY, "/"),
    ):
        figure.add_bar(
            x=places,
            y=[getattr(interval, field) for interval in result.intervals],
            name=name,
            marker={"color": colour, "pattern": {"shape": pattern, "fgcolor": "white", "bgcolor": colour}},
            hovertemplate="%{x}: %{y:,.1f}",
        )
    figure.update_layout(barmode="stack", legend_traceorder="normal", yaxis_rangemode="nonnegative")
    note = _("In all: repair %(repair)s h, maintenance %(maintenance)s h, outages %(outage)s h.") % {
        "repair": display.number(result.repair_h, 0),
        "maintenance": display.number(result.maintenance_h, 0),
        "outage": display.number(result.outage_h, 0),
    }
    return charts.Chart(_("Lost hours by kind"), figure, note=note, height_px=340)


def _by_interval(result: AvailabilityResult, y_title: str) -> tuple[go.Figure, list[date] | list[int]]:
    """An empty figure, and each interval's place on it: its first day if all have one, else its number."""
    days = [interval.start for interval in result.intervals if interval.start]
    if len(set(days)) == len(result.intervals):
        figure = charts.figure(_("Start of the interval"), y_title)
        few: dict[str, Any] = {"tickvals": days, "tickformat": "%-d %b<br>%Y"} if len(days) <= 4 else {}
        return figure.update_xaxes(type="date", hoverformat="%-d %b %Y", **few), days
    numbers = [interval.number for interval in result.intervals]
    figure = charts.figure(_("Interval"), y_title)
    return figure.update_xaxes(dtick=1 if max(numbers) - min(numbers) <= _MOST_TICKS else None), numbers
