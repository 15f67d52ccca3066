"""Weibull probability paper, with the fitted line and its band."""

import math

from django.utils.translation import gettext as _

from apps.analyses.axes import Axis
from apps.core import charts, display
from apps.core.tables import Column, Table
from melior.life import LifeFitResult

_RULED_PERCENTS = (0.0001, 0.001, 0.01, 0.1, 0.3, 1, 2, 5, 10, 20, 30, 50, 70, 90, 99, 99.99)


def paper_chart(result: LifeFitResult, *, in_hours: bool) -> charts.Chart:
    age_title = _("Running hours") if in_hours else _("Age")
    figure, band, points = charts.figure(), result.band, result.points
    figure.add_scatter(
        x=[point.age for point in points],
        y=[point.height for point in points],
        customdata=[100 * point.failed_share for point in points],
        name=_("Failures"),
        mode="markers",
        marker={"color": charts.RED, "size": 7, "line": {"color": "white", "width": 0.5}},
        hovertemplate="%{x:,.5~r}: %{customdata:.1f}%<extra></extra>",
        zorder=1,
    )
    figure.add_scatter(
        x=band.age,
        y=band.height,
        name=_("Fitted law"),
        mode="lines",
        line_color=charts.BLUE,
        hoverinfo="skip",
    )
    figure.add_scatter(
        x=[*band.age, *reversed(band.age)],
        y=[*band.upper, *reversed(band.lower)],
        name=_("Confidence band"),
        mode="none",
        fill="toself",
        fillcolor=charts.BAND,
        hoverinfo="skip",
    )
    heights = Axis(_("Pumps failed, %") if in_hours else _("Units failed, %"))
    figure.update_layout(
        xaxis=Axis(age_title, log=True, limits=(band.age[0], band.age[-1])).layout(),
        yaxis={
            **heights.around([*band.height, *(point.height for point in points)]).layout(),
            "tickvals": [math.log(-math.log1p(-percent / 100)) for percent in _RULED_PERCENTS],
            "ticktext": [display.number(percent) for percent in _RULED_PERCENTS],
        },
    )
    table = Table(
        _("Points on the paper"),
        [Column(age_title, 0 if result.scale > 500 else 3), Column(_("Share failed"), 1, percent=True)],
        [[point.age, point.failed_share] for point in points],
    )
    note = _(
        "On this paper a Weibull law is a straight line, and the steeper it is, the more the wear. "
        "Points that bend far out of the band suggest a mix of conditions or causes."
    )
    return charts.Chart(_("Probability paper"), figure, table, note, height_px=460)
