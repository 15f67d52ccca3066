"""Which units a simulated study takes from the register, and what it refuses there."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from apps.analyses.analysis import Selection
from apps.analyses.kinds.wells.field import Degrees, Unit, WellField
from apps.core.links import split_codes
from apps.register.models import Plot, Trade
from melior.errors import refuse
from melior.messages import Message, say
from melior.schema import Flag

_CODES_NAMED = 5


def _as_text(codes: Any) -> Any:
    return "; ".join(map(str, codes)) if isinstance(codes, list) else codes


class TradeSelection(Selection):
    trade: Literal["pumps", "control stations", "power lines"] = "pumps"


class UnitSelection(TradeSelection):
    leave_out: Annotated[str, BeforeValidator(_as_text), Field(max_length=20_000)] = ""
    """The codes of units, such as those whose coordinates are wrong."""
    leave_out_unplaced: Flag = False


@dataclass(frozen=True)
class ChosenUnits:
    units: list[Unit]
    positions: list[Degrees]
    notes: list[Message]


def choose_units(field: WellField, selection: UnitSelection) -> ChosenUnits:
    units = trade_units(field, selection.trade)
    known = {unit.code for unit in units}
    left_out = split_codes(selection.leave_out, known.__contains__)
    if unknown := [code for code in left_out if code not in known]:
        refuse("leave_out", "This trade has no unit “{code}” here.", code=unknown[0])
    positions = {unit.code: unit.position for unit in units if unit.code not in left_out}
    unplaced = [code for code, position in positions.items() if position is None]
    if unplaced and not selection.leave_out_unplaced:
        refuse(
            "",
            "These have no coordinates: {codes} ({count} in all). "
            "Enter them in the register, or leave them out.",
            codes=_listed(unplaced),
            count=len(unplaced),
        )
    placed = {code: position for code, position in positions.items() if position}
    if not placed:
        refuse("", "No unit with coordinates is left. Enter the coordinates in the register.")
    notes = list(_left_out_notes(left_out + unplaced))
    return ChosenUnits([unit for unit in units if unit.code in placed], list(placed.values()), notes)


def trade_units(field: WellField, trade: str) -> list[Unit]:
    if not field.wells:
        refuse("", "This system has no wells. Add them to the register as elements of the type “well”.")
    units = field.units(trade)
    if not units:
        refuse("", "No well has a power line or a transformer. Fill in “powered by” for the wells.")
    return units


def _listed(codes: Sequence[str]) -> str:
    return ", ".join(codes[:_CODES_NAMED]) + (", …" if len(codes) > _CODES_NAMED else "")


def _left_out_notes(codes: Sequence[str]) -> Iterator[Message]:
    if codes:
        yield say("Left out of this study: {codes} ({count} in all).", codes=_listed(codes), count=len(codes))


def unit_lists(
    field: WellField, units: Sequence[Unit], trade: str, given: Mapping[str, Any]
) -> dict[str, Any]:
    """The input's lists that have an entry for each unit."""
    lists: dict[str, Any] = {}
    if trade == Trade.POWER_LINES and "wells_per_unit" not in given:
        lists["unit_wells"] = [len(unit.wells) for unit in units]
    if given.get("dispatch") == "priority" and "priorities" not in given:
        at_stake = _land_at_stake(field)
        lists["priorities"] = [sum(at_stake[well.id] for well in unit.wells) for unit in units]
        if not any(lists["priorities"]):
            refuse(
                "dispatch",
                "Priorities come from the plots that the wells serve, and no plot lists these wells.",
            )
    return lists


def _land_at_stake(field: WellField) -> dict[int, float]:
    """For each element, the harvest of the plots that it serves, or their area where no values are given."""
    at_stake: dict[int, float] = defaultdict(float)
    plots = Plot.objects.filter(system=field.system).values_list("elements", "area_ha", "value_per_ha")
    for element, area_ha, value_per_ha in plots:
        at_stake[element] += area_ha * (1 if value_per_ha is None else float(value_per_ha))
    return at_stake
