"""The cost curve and the nomogram of an overhaul."""

from django.utils.translation import gettext as _

from apps.analyses.axes import Axis
from apps.analyses.kinds.pumps.wording import rough
from apps.analyses.nomograms import Curve, NomogramPanel, nomogram
from apps.core import charts, display
from apps.core.resources import Panel
from apps.core.tables import Column, Table
from melior.life import OverhaulInput, OverhaulResult
from melior.life.nomogram import OverhaulNomogram

_TABLE_STEP = 6


def cost_chart(result: OverhaulResult, currency: str) -> charts.Chart:
    """Per thousand running hours, since the cost of one hour is a fraction too small to read."""
    periods, costs = result.curve.period_h, [1000 * cost for cost in result.curve.cost_per_h]
    best, unplanned = 1000 * result.cost_per_h, 1000 * result.run_to_failure_cost_per_h
    period_title = _("Running hours between overhauls")
    cost_title = (_("Cost of 1,000 running hours, %(currency)s") % {"currency": currency}).rstrip(", ")
    figure = charts.figure(period_title, charts.label(cost_title))
    hover = "%{x:,.4~r}: %{y:,.4~r}<extra></extra>"
    figure.add_scatter(
        x=periods, y=costs, name=_("With overhauls"), mode="lines", line_width=3, hovertemplate=hover
    )
    figure.add_scatter(
        x=[0, periods[-1]],
        y=[unplanned] * 2,
        name=_("Running to failure"),
        mode="lines",
        line={"color": charts.GREY, "dash": "dash"},
        hovertemplate=hover,
    )
    if result.near_best_period_h:
        shortest, longest = result.near_best_period_h
        look = {"fillcolor": charts.BAND, "line_width": 0, "layer": "below", "showlegend": True}
        figure.add_vrect(shortest, longest or periods[-1], name=_("Nearly as good"), **look)
        figure.add_scatter(
            x=[result.period_h],
            y=[best],
            name=_("Best period"),
            mode="markers",
            marker={"color": charts.RED, "size": 13, "symbol": "diamond"},
            hovertemplate=hover,
        )
    # The curve rises without limit toward short periods, which would flatten the part that matters.
    top = max(1.3 * unplanned, 1.1 * min(costs), 1e-9) if result.period_h else max(2 * min(costs), 1e-9)
    figure.update_layout(xaxis_range=[0, periods[-1]], yaxis_range=[0.8 * best, top])
    rows = list(zip(periods, costs, strict=True))[::_TABLE_STEP]
    table = Table(
        _("Cost curve"), [Column(period_title, 0 if periods[0] > 50 else 2), Column(cost_title, 2)], rows
    )
    note = _(
        # xgettext: no-python-format
        "Overhauling too early wastes good hours, and too late lets failures through. "
        "In the shaded range the cost is within 2% of the best."
    )
    return charts.Chart(_("Cost against the period"), figure, table, note if result.period_h else "", 420)


def overhaul_nomogram(case: OverhaulInput, lines: OverhaulNomogram) -> Panel:
    relative = Axis(_("Period as a share of the scale"), log=True, digits=3)
    shapes = NomogramPanel(
        title=_("Curves of shape"),
        x=Axis(_("Cost ratio"), log=True, digits=3),
        y=relative,
        curves=[
            Curve(
                display.number(round(c.shape, 2)),
                c.cost_ratio,
                c.relative_period,
                is_own=c.shape == case.shape,
            )
            for c in lines.shape_curves
        ],
        case=(lines.cost_ratio, lines.relative_period),
    )
    period_h = lines.relative_period * case.scale_h
    scales = NomogramPanel(
        title=_("Lines of scale, h"),
        x=Axis(_("Period of overhaul, h"), log=True, digits=0 if period_h > 100 else 2),
        y=relative,
        curves=[
            Curve(
                rough(line.scale_h), line.period_h, line.relative_period, is_own=line.scale_h == case.scale_h
            )
            for line in lines.scale_lines
        ],
        case=(period_h, lines.relative_period),
        entered_by="y",
    )
    note = _(
        "The cost ratio is the cost of an overhaul, divided by how much more a failure costs. "
        "Go up from it to the curve of the shape, across to the line of the scale, and down to the period."
    )
    return nomogram(_("Nomogram"), [shapes, scales], note=note)
