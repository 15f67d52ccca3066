"""The charts that several of the kinds draw: where a stop's hours go, and the nomograms."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import plotly.graph_objects as go
from django.utils.translation import gettext as _

from apps.analyses import nomograms
from apps.analyses.axes import Axis
from apps.analyses.kinds.wells.base import rounded
from apps.core import charts, display
from apps.core.resources import Panel
from apps.core.tables import Column, Table
from melior.wells.panels import NomogramPanel
from melior.wells.simulator import StopHours


def stop_hours_chart(row_title: str, stops: Mapping[str, StopHours]) -> charts.Chart:
    """A bar for each named case."""
    stages = {
        "undetected_h": (_("Not yet found"), charts.SKY),
        "waiting_h": (_("Waiting for a crew or a shift"), charts.ORANGE),
        "travel_h": (_("Travel"), charts.INK),
        "repair_h": (_("Repair"), charts.GREEN),
    }
    figure = charts.figure(_("Hours of a mean stop"), row_title)
    for stage, (name, colour) in stages.items():
        figure.add_bar(
            y=[charts.label(label) for label in stops],
            x=[getattr(hours, stage) for hours in stops.values()],
            name=name,
            orientation="h",
            marker_color=colour,
            hovertemplate="%{x:,.1f}",
        )
    figure.update_layout(
        barmode="stack", legend_traceorder="normal", yaxis={"type": "category", "autorange": "reversed"}
    )
    totals = sorted(sum(dict(hours).values()) for hours in stops.values())
    note = _("Waiting includes nights and days off, also in the middle of a job.")
    # A backlog of months would squeeze the other bars to nothing.
    if totals[-1] > 4 * totals[0]:
        figure.update_xaxes(range=[0, 1.25 * max(total for total in totals if total <= 4 * totals[0]) or 1])
        note = _("The longest bars are cut off: see the table. Waiting includes nights and days off.")
    title = _("Where a stop's hours go")
    columns = [
        Column(row_title),
        *(Column(_("%(stage)s, h") % {"stage": name}, 1) for name, _c in stages.values()),
    ]
    rows = [[label, *(getattr(hours, stage) for stage in stages)] for label, hours in stops.items()]
    return charts.Chart(
        title, figure, Table(title, columns, rows), note, height_px=min(170 + 30 * len(stops), 700)
    )


def _axes() -> dict[str, Axis]:
    return {
        "mtbf_h": Axis(_("Time between failures, h"), log=True, digits=0),
        "mtbf_per_cost": Axis(_("Time between failures ÷ well's cost"), log=True),
        "period_h": Axis(_("Period of rounds, h"), log=True, digits=1),
        "life_h": Axis(_("Mean life of a unit, h"), digits=0),
        "crew_annual_cost": Axis(_("Cost of a crew, a year"), digits=0),
        "cost_per_unit": Axis(_("Least cost of a unit, a year"), digits=0),
        "units": Axis(_("Units of one centre"), digits=0),
        "availability": Axis(_("Availability, %"), digits=2),
    }


def _family_titles() -> dict[str, str]:
    return {
        "crews": _("By the number of crews"),
        "life_h": _("By the mean life, h"),
        "density_per_km2": _("By the density, units per km²"),
        "crew_annual_cost": _("By the cost of a crew"),
        "well_annual_cost": _("By the loss from an idle well"),
    }


def nomogram(title: str, panels: Sequence[NomogramPanel], note: str) -> Panel:
    """A panel that starts from what the one before it gave is chained to it."""
    drawn = [_drawn(panel) for panel in panels]
    for number in range(1, len(panels)):
        if panels[number].x_quantity == panels[number - 1].y_quantity:
            drawn[number] = _turned(drawn[number])
    return nomograms.nomogram(title, drawn, note=note, table=_table(title, drawn))


def crews_nomogram(panels: Sequence[NomogramPanel]) -> Panel:
    note = _(
        "What a unit costs in crews and idle time, when units lie evenly and each zone has its best size. "
        "Each panel changes one thing about your case, and is read on its own."
    )
    return nomogram(_("Nomogram of crews"), panels, note)


def _drawn(panel: NomogramPanel) -> nomograms.NomogramPanel:
    scale = 100 if panel.y_quantity == "availability" else 1
    return nomograms.NomogramPanel(
        title=_family_titles()[panel.family_quantity],
        x=_axes()[panel.x_quantity],
        y=_axes()[panel.y_quantity],
        curves=[
            nomograms.Curve(
                display.number(rounded(curve.value)),
                curve.x,
                [scale * y for y in curve.y],
                is_own=curve.value == panel.case_value,
            )
            for curve in panel.curves
        ],
        case=(rounded(panel.case_x, 5), rounded(scale * panel.case_y, 5)),
    )


def _turned(panel: nomograms.NomogramPanel) -> nomograms.NomogramPanel:
    curves = [replace(curve, x=curve.y, y=curve.x) for curve in panel.curves]
    return replace(
        panel, x=panel.y, y=panel.x, curves=curves, case=panel.case and panel.case[::-1], entered_by="y"
    )


def _table(title: str, panels: Sequence[nomograms.NomogramPanel]) -> Table:
    columns = [
        Column(_("Panel")),
        Column(_("Curve")),
        Column(_("Horizontal axis")),
        Column(_("Value"), 2),
        Column(_("Vertical axis")),
        Column(_("Value"), 2),
    ]
    rows = [
        [panel.title, curve.label, panel.x.title, x, panel.y.title, y]
        for panel in panels
        for curve in panel.curves
        for x, y in zip(curve.x, curve.y, strict=True)
    ]
    return Table(title, columns, rows)


def mark(figure: go.Figure, x: float, y: float, text: str, colour: str, *, below: bool = False) -> None:
    """A named point, such as the best one."""
    figure.add_scatter(
        x=[x],
        y=[y],
        text=[text],
        name=text,
        mode="markers+text",
        textposition="bottom center" if below else "top center",
        marker={"size": 12, "color": colour, "symbol": "square" if below else "diamond"},
        showlegend=False,
        cliponaxis=False,
    )
