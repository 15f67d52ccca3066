"""The page that sets a district's pump types side by side."""

from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import Any
from urllib.parse import urlencode

import numpy as np
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import member_of
from apps.accounts.models import Member
from apps.analyses.kinds.pumps.due import latest_pump_runs
from apps.analyses.kinds.pumps.forms import limits_text
from apps.analyses.kinds.pumps.sample import SOURCE
from apps.analyses.kinds.pumps.wording import rough
from apps.analyses.models import Run
from apps.core import charts, display
from apps.core.tables import Column, Table
from apps.register.models import Installation
from melior.life import Weibull
from melior.life.catalogue import CATALOGUE

_MOST_CURVES = 12


@require_safe
def pump_life(request: HttpRequest) -> HttpResponse:
    member = member_of(request)
    fits, overhauls = (_of_all_wells(member, kind) for kind in ("life-fit", "overhaul"))
    types = _types_table(member, fits, overhauls)
    sections: list[Any] = [types] if types.rows else []
    if fits:
        sections.append(_survival_chart(list(fits.values())[:_MOST_CURVES]))
    return render(request, "analyses/pump_life.html", {"sections": sections, "catalogue": _catalogue()})


def _of_all_wells(member: Member, kind: str) -> dict[tuple[int | None, int], Run]:
    """By system and pump type. A run that was narrowed to some wells does not speak for the type."""
    runs = latest_pump_runs(member.district, kind)
    return {(run.system_id, run.summary["pump_type_id"]): run for run in runs if not run.summary["water"]}


def _types_table(member: Member, fits: dict[Any, Run], overhauls: dict[Any, Run]) -> Table:
    groups = (
        Installation.objects.of(member.district)
        .values("system", "system__code", "system__name", "pump__pump_type", "pump__pump_type__name")
        .annotate(failures=Count("pk", Q(failed=True)), running=Count("pk", Installation.IN_SERVICE))
        .order_by("pump__pump_type__name", "system__code_order")
    )
    rows = []
    for group in groups:
        key, name = (group["system"], group["pump__pump_type"]), group["pump__pump_type__name"]
        query = urlencode({"system": group["system__code"], "pump_type": name}) if member.is_engineer else ""
        system = display.Link(
            group["system__name"] or group["system__code"], reverse("systems-detail", args=[group["system"]])
        )
        life, period = _life_cells(fits.get(key), query), _period_cell(overhauls.get(key), query)
        rows.append([name, system, group["running"], group["failures"], *life, period])
    columns = [
        Column(_("Pump type")),
        Column(_("System")),
        Column(_("In service"), 0),
        Column(_("Failures"), 0),
        Column(_("Mean life, h"), 0),
        Column(_("Shape"), 2),
        Column(_("Wears out")),
        Column(_("Overhaul period, h"), 0),
    ]
    return Table(_("Your pumps"), columns, rows, _("Lives and periods are those of the latest results."))


def _start_link(kind: str, text: str, query: str) -> display.Link | None:
    return display.Link(text, f"{reverse('analyses-form', args=[kind])}?{query}") if query else None


def _life_cells(fit: Run | None, query: str) -> Iterator[Any]:
    if fit is None:
        yield from (_start_link("life-fit", _("Work it out"), query), None, None)
        return
    yield display.Link(rough(fit.summary["mean_life"]), fit.get_absolute_url())
    yield fit.summary["shape"]
    yield _("Yes") if fit.summary["wears_out"] else _("Not shown")


def _period_cell(run: Run | None, query: str) -> display.Link | None:
    if run is None:
        return _start_link("overhaul", _("Work it out"), query)
    period_h = run.summary["period_h"]
    return display.Link(rough(period_h) if period_h else _("None pays"), run.get_absolute_url())


def _survival_chart(fits: Sequence[Run]) -> charts.Chart:
    laws = [Weibull(fit.summary["shape"], fit.summary["scale"]) for fit in fits]
    hours = np.linspace(0, 2.2 * max(law.scale for law in laws), 100)
    figure = charts.figure(_("Running hours"), _("Pumps still working, %"))
    for fit, law, dash in zip(fits, laws, cycle(("solid", "dash", "dot", "dashdot"))):
        figure.add_scatter(
            x=hours.tolist(),
            y=(100 - 100 * law.failed_share(hours)).tolist(),
            name=charts.label(f"{fit.summary['pump_type']} · {fit.system and fit.system.code}"),
            mode="lines",
            line={"dash": dash, "width": 2.5},
            hovertemplate="%{x:,.0f}: %{y:.0f}%<extra></extra>",
        )
    figure.update_layout(showlegend=True, yaxis_range=[0, 102])
    return charts.Chart(_("How long each type lasts"), figure, height_px=420)


def _catalogue() -> Table:
    columns = [
        Column(_("Pump type")),
        Column(_("Salinity, g/l")),
        Column(_("Sand, g/l")),
        Column(_("Shape"), 1),
        Column(_("Scale, h"), 0),
        Column(_("Mean life, h"), 0),
    ]
    rows = [
        [name, limits_text(salinity), limits_text(sand), shape, scale, rough(Weibull(shape, scale).mean_life)]
        for name, salinity, sand, shape, scale in CATALOGUE
    ]
    return Table(_("Published catalogue"), columns, rows, str(SOURCE))
