"""The page of a zone plan."""

from collections.abc import Iterator
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext, pgettext

from apps.analyses.kinds.wells import drawings
from apps.analyses.kinds.wells.base import (
    counted_crews,
    headline,
    money,
    simulation_assumptions,
    trade_of,
    trade_scope,
)
from apps.analyses.kinds.wells.zone_map import zone_map, zone_name
from apps.analyses.models import Run
from apps.analyses.report import Report
from apps.core import charts, display
from apps.core.resources import Action
from apps.core.tables import Column, Table
from melior.wells import ServiceZonesResult
from melior.wells.zone_plan import Arrangement

_WORTH_A_CHANGE = 0.005
_MOST_BARS = 12


def zone_report(run: Run, result: ServiceZonesResult) -> Report:
    stops = {
        zone_name(number): centre.stop_hours for number, centre in enumerate(result.centres[:_MOST_BARS])
    }
    search = _(
        "Zones tried: %(zones)s. The search finds a good plan, and cannot prove it the best. "
        "The figures come from a last simulation on fresh random numbers."
    ) % {"zones": display.number(result.zones_tried, 0)}
    return Report(
        decision=_decision(run, result),
        scope=trade_scope(run),
        figures=headline(run, result, result.current),
        warnings=result.warnings,
        sections=[
            zone_map(run.input["sites"], result),
            _centres_table(result),
            *_comparison(run, result),
            drawings.stop_hours_chart(_("Zone"), {name: hours for name, hours in stops.items() if hours}),
        ],
        assumptions=[*simulation_assumptions(run), search],
        actions=list(_actions(run, result)),
    )


def _decision(run: Run, result: ServiceZonesResult) -> str:
    count, today = len(result.centres), result.current
    values = {"centres": count, "crews": counted_crews(result.crews), "cost": money(run, result.annual_cost)}
    if today is None:
        sentence = ngettext(
            "Keep %(centres)s centre with %(crews)s: service and idle wells then cost %(cost)s a year.",
            "Keep %(centres)s centres with %(crews)s: service and idle wells then cost %(cost)s a year.",
            count,
        )
    elif today.annual_cost - result.annual_cost <= _WORTH_A_CHANGE * today.annual_cost:
        sentence = _("Keep today's arrangement: no plan was found that is clearly cheaper.")
    else:
        values |= {"saving": money(run, result.annual_saving)}
        values |= {
            "before": display.number(today.idle_wells, 1),
            "after": display.number(result.idle_wells, 1),
        }
        sentence = ngettext(
            "Keep %(centres)s centre with %(crews)s: idle wells go from %(before)s to %(after)s, "
            "and it saves about %(saving)s a year.",
            "Keep %(centres)s centres with %(crews)s: idle wells go from %(before)s to %(after)s, "
            "and it saves about %(saving)s a year.",
            count,
        )
    return sentence % values


def _actions(run: Run, result: ServiceZonesResult) -> Iterator[Action]:
    if not (run.system and trade_of(run)):
        return
    yield Action(_("Adopt this plan"), reverse("runs-adopt-zones", args=[run.pk]))
    if result.strays:
        earlier = run.parameters.get("leave_out") or []
        codes = [
            *([earlier] if not isinstance(earlier, list) else earlier),
            *(s.code for s in result.strays[:50]),
        ]
        query = {"system": run.system.code, "like": run.pk, "leave_out": "; ".join(map(str, codes))}
        yield Action(_("Plan without the far sites"), f"{run.analysis.url}?{urlencode(query)}")


def _centres_table(result: ServiceZonesResult) -> Table:
    in_degrees = result.centres[0].latitude is not None
    position = (
        [Column(_("Latitude, °"), 4), Column(_("Longitude, °"), 4)]
        if in_degrees
        else [Column(_("East, km"), 1), Column(_("North, km"), 1)]
    )
    columns = [
        Column(_("Zone")),
        Column(_("Crews"), 0),
        Column(_("Units"), 0),
        Column(_("Availability"), 2, percent=True),
        Column(_("Crews busy"), 0, percent=True),
        Column(_("Cost a year"), 0),
        Column(_("Farthest unit, km"), 1),
        *position,
    ]
    rows = [
        [
            f"{zone_name(number)} · {c.code}" if c.code else zone_name(number),
            *(c.crews, len(c.sites), c.availability, c.busy_share, c.annual_cost, c.farthest_km),
            *((c.latitude, c.longitude) if in_degrees else (c.x_km, c.y_km)),
        ]
        for number, c in enumerate(result.centres)
    ]
    return Table(_("The centres"), columns, rows)


def _comparison(run: Run, result: ServiceZonesResult) -> Iterator[charts.Chart | Table]:
    single = result.single_centre if len(result.centres) > 1 else None
    named = {
        pgettext("as things are", "Today"): result.current,
        _("Proposed"): result,
        _("One centre"): single,
    }
    cases: dict[str, Arrangement] = {name: case for name, case in named.items() if case}
    if len(cases) == 1:
        return
    losses = {name: case.idle_wells * run.input["well_annual_cost"] for name, case in cases.items()}
    upkeep = {name: case.annual_cost - losses[name] for name, case in cases.items()}
    # One centre under a limit on crews may cost many times today's, and would dwarf the other bars.
    ceiling = 2 * max(result.annual_cost, result.current_annual_cost or 0)
    drawn = [name for name, case in cases.items() if case.annual_cost <= ceiling]
    if len(drawn) > 1:
        figure = charts.figure(_("Cost a year"))
        parts = {_("Crews and centres"): upkeep, _("Loss from idle wells"): losses}
        for part, costs in parts.items():
            figure.add_bar(
                y=drawn,
                x=[costs[name] for name in drawn],
                name=part,
                orientation="h",
                hovertemplate="%{x:,.0f}",
            )
        figure.update_layout(barmode="stack", legend_traceorder="normal", yaxis_autorange="reversed")
        yield charts.Chart(_("What each arrangement costs"), figure, height_px=240)
    columns = [
        Column(_("Arrangement")),
        Column(_("Idle wells"), 1),
        Column(_("Cost a year"), 0),
        Column(_("Bounds, ±"), 0),
        Column(_("Centres"), 0),
        Column(_("Crews"), 0),
        Column(_("Availability"), 2, percent=True),
    ]
    rows = [
        [
            name,
            c.idle_wells,
            c.annual_cost,
            c.annual_cost_bounds[1] - c.annual_cost,
            len(c.centres),
            c.crews,
            c.availability,
        ]
        for name, c in cases.items()
    ]
    note = (
        _("One centre is held to the same limit on crews.")
        if single and run.input["max_crews_per_centre"]
        else ""
    )
    yield Table(_("The arrangements side by side"), columns, rows, note)
