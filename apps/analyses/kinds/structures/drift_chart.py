"""A parameter's readings, fitted drift and limit. By dates and values where the records give them."""

from typing import Any

from django.utils.translation import gettext as _

from apps.analyses.kinds.structures.watch import Forecast
from apps.analyses.kinds.years import shifted
from apps.core import charts
from apps.core.tables import Column, Table


def drift_chart(forecast: Forecast) -> charts.Chart:
    case, curve, start, initial = forecast.case, forecast.life.curve, forecast.start, forecast.initial

    def when(years: float) -> Any:
        return shifted(start, years) if start else years

    x_title = _("Date") if start else _("Age, years")
    y_title = f"{_('Value') if start else _('Change')}, {forecast.unit}".removesuffix(", ")
    readings = [(when(o.years), initial + o.change) for o in case.observations or []]
    fitted = [
        (when(years), initial + change) for years, change in zip(curve.years, curve.change, strict=True)
    ]
    figure = charts.figure(x_title, charts.label(y_title))
    for name, points, look in (
        (_("Fitted drift"), fitted, {"mode": "lines"}),
        (_("Readings"), readings, {"mode": "markers", "marker": {"color": charts.INK, "size": 8}}),
    ):
        figure.add_scatter(x=[x for x, _y in points], y=[y for _x, y in points], name=name, **look)
    charts.add_level(figure, initial + case.limit_change, _("Limit"))
    table = Table(case.name, [Column(x_title), Column(y_title)], readings or fitted[::5])
    return charts.Chart(case.name, figure, table, height_px=300)
