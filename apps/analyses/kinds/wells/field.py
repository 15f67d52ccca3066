"""A system's well field as each trade sees it: its units, and today's centres and crews."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from statistics import fmean
from typing import NamedTuple

import numpy as np

from apps.register.models import Assignment, Crew, Element, ElementType, ServiceCentre, System, Trade
from melior.wells.geometry import Projection, density_per_km2, strays

WELL_TRADES = (Trade.PUMPS, Trade.CONTROL_STATIONS, Trade.POWER_LINES)

Degrees = tuple[float, float]


class Part(NamedTuple):
    """The columns of an element that matter here."""

    id: int
    code: str
    type: str
    latitude: float | None
    longitude: float | None
    parent: int | None
    powered_by: int | None
    length_m: float | None
    commissioned: date | None
    inspect_every_days: int | None


@dataclass
class Unit:
    """What one job of a trade puts back to work: a well, or a power line with its transformers."""

    part: Part
    wells: list[Part] = field(default_factory=list)
    """Those that stop with it."""
    members: list[int] = field(default_factory=list)
    """The elements on which its failures may be logged, and which share its centre."""

    @property
    def code(self) -> str:
        return self.part.code

    @property
    def position(self) -> Degrees | None:
        """Its own, or else the middle of its wells."""
        places = positions_of([self.part]) or positions_of(self.wells)
        return (fmean(north for north, _ in places), fmean(east for _, east in places)) if places else None


class WellField:
    """Reads each kind of record once, and only when it is needed. Retired records are left out."""

    def __init__(self, system: System) -> None:
        self.system = system

    @cached_property
    def parts(self) -> dict[int, Part]:
        types = [
            ElementType.WELL,
            ElementType.CONTROL_STATION,
            ElementType.TRANSFORMER,
            ElementType.POWER_LINE,
        ]
        rows = Element.objects.filter(system=self.system, type__in=types, retired=None).values_list(
            *Part._fields
        )
        return {row[0]: Part(*row) for row in rows}

    @cached_property
    def wells(self) -> list[Part]:
        return [part for part in self.parts.values() if part.type == ElementType.WELL]

    @cached_property
    def _crews(self) -> list[Crew]:
        at_work = Crew.objects.filter(system=self.system, retired=None, centre__retired=None)
        return list(at_work.select_related("centre"))

    def crews(self, trade: str) -> list[Crew]:
        return [crew for crew in self._crews if crew.trade == trade]

    def crews_by_centre(self, trade: str) -> dict[ServiceCentre, list[Crew]]:
        centres = defaultdict(list)
        for crew in self.crews(trade):
            centres[crew.centre].append(crew)
        return dict(centres)

    def centres(self) -> list[ServiceCentre]:
        return list(ServiceCentre.objects.filter(system=self.system, retired=None))

    def assigned_centres(self, trade: str) -> dict[int, int]:
        """The id of each element's centre, by the element's id."""
        assignments = Assignment.objects.filter(system=self.system, trade=trade, centre__retired=None)
        return dict(assignments.values_list("element", "centre"))

    def units(self, trade: str) -> list[Unit]:
        if trade == Trade.POWER_LINES:
            return self._feeders()
        units = {well.id: Unit(well, [well], [well.id]) for well in self.wells}
        if trade == Trade.CONTROL_STATIONS:
            for station, well in self._stations():
                units[well].members.append(station)
        return list(units.values())

    def _stations(self) -> Iterator[tuple[int, int]]:
        """Control stations that are elements of their own, each with the well that it is linked to."""
        stations = {part.id for part in self.parts.values() if part.type == ElementType.CONTROL_STATION}
        linked = {link: well.id for well in self.wells for link in (well.parent, well.powered_by) if link}
        wells = {well.id for well in self.wells}
        for station in stations:
            parent = self.parts[station].parent
            if well := parent if parent in wells else linked.get(station):
                yield station, well

    def _feeders(self) -> list[Unit]:
        """Each power line that feeds wells, and each transformer that has no line above it."""
        units: dict[int, Unit] = {}
        for well in self.wells:
            supply = list(self.supply(well))
            heads = [part for part in supply if part.type == ElementType.POWER_LINE]
            heads = heads or [part for part in supply if part.type == ElementType.TRANSFORMER][-1:]
            for head in heads:
                units.setdefault(head.id, Unit(head, members=[head.id])).wells.append(well)
            if heads:
                below = [well, *supply[: supply.index(heads[0])]]
                units[heads[0].id].members += [part.id for part in below]
        for unit in units.values():
            unit.members = list(dict.fromkeys(unit.members))
        return [units[number] for number in self.parts if number in units]

    def supply(self, part: Part) -> Iterator[Part]:
        """What powers it, from the nearest up."""
        seen = {part.id}
        while part.powered_by in self.parts and part.powered_by not in seen:
            part = self.parts[part.powered_by]
            seen.add(part.id)
            yield part


def positions_of(places: Iterable[Part | ServiceCentre]) -> list[Degrees]:
    return [(p.latitude, p.longitude) for p in places if p.latitude is not None and p.longitude is not None]


def density_of(positions: Sequence[Degrees]) -> float | None:
    """Over the convex hull, which one slip in the coordinates would stretch many times: so without strays."""
    if not positions:
        return None
    points_km = Projection.around(np.array(positions)).to_km(np.array(positions))
    density = density_per_km2(np.delete(points_km, [index for index, _ in strays(points_km)], axis=0))
    # Points in a row enclose a sliver, whose density means nothing.
    return density if density and density < 1000 else None
