"""From the records to the input of `crews`: one centre's units, or the whole system's."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from apps.analyses.analysis import Gathered, Suggestion
from apps.analyses.kinds.wells.field import Degrees, WellField, positions_of
from apps.analyses.kinds.wells.selection import UnitSelection, choose_units, trade_units, unit_lists
from apps.analyses.kinds.wells.suggestions import Suggester
from apps.register.models import ServiceCentre
from melior.errors import InputError, refuse
from melior.messages import Message, say
from melior.parsing import parse
from melior.schema import Code
from melior.wells import CrewsInput
from melior.wells.geometry import Projection, nearest, strays
from melior.wells.zoning import stray_warning


class CentreSelection(UnitSelection):
    centre: Code | None = None
    """By default, all the units are served from one centre."""


def suggest_crews(suggester: Suggester, selection: CentreSelection) -> dict[str, Suggestion]:
    found = suggester.terms(selection.trade)
    crews = [
        crew
        for crew in suggester.field.crews(selection.trade)
        if selection.centre in (None, crew.centre.code)
    ]
    # Crews spread over several centres are not the arrangement that is simulated.
    if len({crew.centre for crew in crews}) == 1:
        origin = say("This trade's crews at “{centre}”.", centre=crews[0].centre.code)
        found["current_crews"] = Suggestion(len(crews), origin)
    return found


def gather_crews(suggester: Suggester, selection: CentreSelection, given: Mapping[str, Any]) -> Gathered:
    notes: list[Message] = []
    if "positions_km" in given:
        layout = {}
    elif "units" in given or "density_per_km2" in given:
        layout = _even_layout(suggester, selection.trade, given)
        notes.append(say("The units are spread evenly around the centre, in place of their real positions."))
    else:
        layout, notes = _real_layout(suggester.field, selection, given)
    if "crews" not in given:
        layout["crews"] = _numbers_to_compare({**layout, **given})
    facts = {"trade": selection.trade, "centre": selection.centre}
    return Gathered({"nomograms": True, **layout}, notes, facts)


def _even_layout(suggester: Suggester, trade: str, given: Mapping[str, Any]) -> dict[str, Any]:
    layout = {
        name: s.value for name, s in (suggester.density(trade) | suggester.wells_per_unit(trade)).items()
    }
    if "units" not in given:
        layout["units"] = len(trade_units(suggester.field, trade))
    return layout


def _real_layout(
    field: WellField, selection: CentreSelection, given: Mapping[str, Any]
) -> tuple[dict[str, Any], list[Message]]:
    chosen, staffed = choose_units(field, selection), list(field.crews_by_centre(selection.trade))
    projection = Projection.around(np.array(chosen.positions))
    units, points_km = chosen.units, projection.to_km(np.array(chosen.positions))
    centre = staffed[0] if len(staffed) == 1 else None
    if selection.centre:
        centre = _centre_coded(field, selection.centre)
        rivals = list(dict.fromkeys([centre, *staffed]))
        assigned = field.assigned_centres(selection.trade)
        by_distance = _nearest_centres(chosen.positions, rivals, projection)
        own = [
            assigned.get(unit.part.id, near) == centre.pk
            for unit, near in zip(units, by_distance, strict=True)
        ]
        units, points_km = [unit for unit, is_own in zip(units, own, strict=True) if is_own], points_km[own]
        if not units:
            refuse("centre", "“{centre}” serves no units of this trade.", centre=centre.code)
    layout = {"positions_km": points_km.round(3).tolist(), "codes": [unit.code for unit in units]}
    notes = [*chosen.notes, *(stray_warning(units[index].code, km) for index, km in strays(points_km)[:5])]
    if centre and (position := positions_of([centre])):
        layout["centre_km"] = projection.to_km(np.array(position))[0].round(3).tolist()
        notes.append(say("The crews set out from “{centre}”.", centre=centre.code))
    else:
        notes.append(say("The crews set out from one centre in the middle of the units."))
    return layout | unit_lists(field, units, selection.trade, given), notes


def _centre_coded(field: WellField, code: str) -> ServiceCentre:
    for centre in field.centres():
        if centre.code == code:
            return centre
    refuse("centre", "This system has no service centre “{code}”.", code=code)


def _nearest_centres(
    positions: Sequence[Degrees], centres: list[ServiceCentre], projection: Projection
) -> list[int]:
    placed = [centre for centre in centres if positions_of([centre])]
    if not placed:
        return [centres[0].pk] * len(positions)
    points_km, centres_km = (projection.to_km(np.array(spots)) for spots in (positions, positions_of(placed)))
    return [placed[number].pk for number in nearest(points_km, centres_km)]


def _numbers_to_compare(values: Mapping[str, Any]) -> list[int]:
    try:
        case = parse(CrewsInput, {**values, "crews": [1]})
    except InputError:
        return [1]  # the input is refused in any case, and in its own words
    likely = case.likely_crews(np.linalg.norm(case.points_km - case.centre, axis=1))
    likely, step = min(likely, len(case.points_km), 5000), 1 + min(likely, 5000) // 25
    return [crews for crews in range(likely - 2 * step, likely + 3 * step, step) if crews > 0]
