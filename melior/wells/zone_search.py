"""The search for the cheapest zones, in parts that any worker can take.

Every zone is priced by simulation, at its best number of crews. A first stage prices compact groups of sites,
for several numbers of centres. A second improves the best of them: each move is screened by a short
simulation, and the promising ones are confirmed by a long one on other random numbers.
"""

from collections.abc import Iterable, Sequence
from enum import Enum
from typing import NamedTuple

import numpy as np
from pydantic import BaseModel

from melior.runner import Runner
from melior.wells.region import Region, Zone
from melior.wells.simulator import Effort, simulate
from melior.wells.terms import MOST_CREWS, USUAL_FAILURES
from melior.wells.threads import in_threads
from melior.wells.zone_moves import Move, moves
from melior.wells.zone_sites import ServiceZonesInput

_ROUNDS = 4
_MOST_MOVES_A_ROUND = 2000
_NOISE_OF_SCREENING = 0.005
_LEAST_GAIN = 0.001


class Care(Enum):
    """Failures to simulate for each site, at the usual `failures`. Each level has its own random numbers."""

    SCREEN = 50
    RANK = 200
    CONFIRM = 500
    JUDGE = 1500


class Staffing(NamedTuple):
    annual_cost: float
    crews: int


class DraftZone(BaseModel, frozen=True):
    centre_km: tuple[float, float]
    sites: list[int]
    crews: int

    @property
    def zone(self) -> Zone:
        return Zone.of(self.sites, self.centre_km)


class Draft(BaseModel, frozen=True):
    """An arrangement, priced on random numbers that also chose it."""

    zones: list[DraftZone]
    annual_cost: float
    zones_tried: int


class StartPart(BaseModel, frozen=True):
    case: ServiceZonesInput
    centres: int
    attempt: int


class ImprovePart(BaseModel, frozen=True):
    case: ServiceZonesInput
    draft: Draft


class Appraiser:
    """Prices zones, and remembers the prices. One depends on its zone alone, whichever thread asks first."""

    def __init__(self, region: Region) -> None:
        self.region = region
        self._known: dict[tuple[Zone, Care], Staffing] = {}

    def cost(self, zones: Iterable[Zone], care: Care) -> float:
        return sum(self.staffing(zone, care).annual_cost for zone in zones)

    def staffing(self, zone: Zone, care: Care) -> Staffing:
        if (zone, care) not in self._known:
            self._known[zone, care] = self._best_staffing(zone, care)
        return self._known[zone, care]

    def staff_all(self, zones: Sequence[Zone], care: Care, runner: Runner) -> list[Staffing]:
        return in_threads(lambda zone: self.staffing(zone, care), zones, runner)

    def draft(self, zones: Sequence[Zone], care: Care, runner: Runner) -> Draft:
        staffings = self.staff_all(zones, care, runner)
        return Draft(
            zones=[
                DraftZone(centre_km=zone.centre_km, sites=zone.sites.tolist(), crews=staffing.crews)
                for zone, staffing in zip(zones, staffings, strict=True)
            ],
            annual_cost=sum(staffing.annual_cost for staffing in staffings),
            zones_tried=len({zone for zone, _ in self._known}),
        )

    def _best_staffing(self, zone: Zone, care: Care) -> Staffing:
        """Walk from the likely number of crews until both its neighbours cost more, in growing strides."""
        case, units, size = self.region.case, self.region.units(zone), len(zone.sites)
        diligence = min(max(case.failures / USUAL_FAILURES, 0.2), 5)
        effort = Effort(round(diligence * care.value * max(size, 30)), (case.seed, care.value), rough=True)
        most = min(size, case.max_crews_per_centre or MOST_CREWS)
        costs: dict[int, float] = {}
        best, stride = min(case.likely_crews(self.region.distances_km(zone)), most), 1
        while True:
            wanted = sorted({min(max(best + step, 1), most) for step in (-stride, 0, stride)} - costs.keys())
            if not wanted and stride == 1:
                return Staffing(costs[best] + case.centre_annual_cost, best)
            for found in simulate(case, units, wanted, effort) if wanted else []:
                costs[found.crews] = case.annual_cost(found.idle_wells, found.crews)
            cheapest = min(sorted(costs), key=costs.__getitem__)
            stride = max(stride // 2, 1) if cheapest == best else stride * 2 if len(costs) > 3 else 1
            best = cheapest


def start(part: StartPart, runner: Runner) -> Draft:
    region = Region(part.case)
    random = np.random.default_rng([part.case.seed, part.centres, part.attempt])
    return Appraiser(region).draft(
        region.zones_around(region.clusters(part.centres, random)), Care.RANK, runner
    )


def improve(part: ImprovePart, runner: Runner) -> Draft:
    appraiser = Appraiser(Region(part.case))
    zones = [draft.zone for draft in part.draft.zones]
    changed, done = set(zones), 0.0
    for _ in range(_ROUNDS):
        before, stage = set(zones), runner.within(done, done := (0.9 + done) / 2)
        zones = _improve_once(appraiser, zones, changed, stage)
        if not (changed := set(zones) - before):
            break
    return appraiser.draft(zones, Care.JUDGE, runner.within(done, 1))


def _improve_once(appraiser: Appraiser, zones: list[Zone], changed: set[Zone], runner: Runner) -> list[Zone]:
    staffings = appraiser.staff_all(zones, Care.CONFIRM, runner.within(0, 0.1))
    crews = {zone: staffing.crews for zone, staffing in zip(zones, staffings, strict=True)}
    candidates = list(moves(appraiser.region, crews, changed))
    candidates = candidates[:: len(candidates) // _MOST_MOVES_A_ROUND + 1]
    screened = in_threads(lambda move: _screen(appraiser, move, zones), candidates, runner.within(0.1, 0.7))
    promising = sorted(filter(None, screened), key=lambda change: -change.gain)[: 3 + len(changed)]
    new_zones = list(dict.fromkeys(zone for change in promising for zone in change.new))
    appraiser.staff_all(new_zones, Care.CONFIRM, runner.within(0.7, 1))
    confirmed = [_change(appraiser, change.old, change.new, Care.CONFIRM) for change in promising]
    for change in sorted(confirmed, key=lambda change: -change.gain):
        if change.gain > _LEAST_GAIN * change.old_cost and _still_possible(appraiser.region, change, zones):
            zones = [zone for zone in zones if zone not in change.old] + change.new
    return zones


class _Change(NamedTuple):
    old: tuple[Zone, ...]
    new: list[Zone]
    old_cost: float
    gain: float


def _change(appraiser: Appraiser, old: tuple[Zone, ...], new: list[Zone], care: Care) -> _Change:
    old_cost = appraiser.cost(old, Care.CONFIRM)
    return _Change(old, new, old_cost, old_cost - appraiser.cost(new, care))


def _screen(appraiser: Appraiser, move: Move, zones: list[Zone]) -> _Change | None:
    taken = {zone.centre_km for zone in zones} - {zone.centre_km for zone in move.old}
    new = []
    for sites in move.groups:
        if (zone := appraiser.region.locate(sites, taken)) is None:
            return None
        new.append(zone)
        taken.add(zone.centre_km)
    change = _change(appraiser, move.old, new, Care.SCREEN)
    return (
        change if set(new) != set(move.old) and change.gain > -_NOISE_OF_SCREENING * change.old_cost else None
    )


def _still_possible(region: Region, change: _Change, zones: list[Zone]) -> bool:
    """An earlier change of the round may have taken one of its zones, or one of its places."""
    taken = {zone.centre_km for zone in zones if zone not in change.old}
    clash = region.places_km is not None and any(zone.centre_km in taken for zone in change.new)
    return set(change.old) <= set(zones) and not clash
