"""The changes that a search tries on an arrangement of zones: merge, split, dissolve, and shift a boundary.

Crews come in whole numbers, so most of the gain is in zones whose sizes fit their crews. Cuts are therefore
made in the proportions of the crews that the two sides would have.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from melior.arrays import Floats, Indices
from melior.wells.geometry import distances, nearest
from melior.wells.region import Region, Zone

_NEIGHBOURS = 3


@dataclass(frozen=True, eq=False)
class Move:
    old: tuple[Zone, ...]
    groups: list[Indices]
    """The sites of the zones that take their place."""


def moves(region: Region, crews: dict[Zone, int], changed: set[Zone]) -> Iterator[Move]:
    """The moves that touch a changed zone, in an arrangement given as the crews of each zone."""
    zones = list(crews)
    centres_km = np.array([zone.centre_km for zone in zones])
    pairs = set()
    for number, zone in enumerate(zones):
        gaps_km = distances(centres_km, centres_km[number])
        near = np.argsort(gaps_km, kind="stable")[: _NEIGHBOURS + 1].tolist()
        near = [other for other in near if other != number and gaps_km[other] < 2 * region.case.reach_km]
        pairs |= {(min(number, other), max(number, other)) for other in near}
        if zone in changed:
            yield from _splits(region, zone, crews[zone])
        if len(near) > 1 and changed & {zones[other] for other in [number, *near]}:
            yield _dissolved(region, zone, [zones[other] for other in near])
    for first, second in ((zones[a], zones[b]) for a, b in sorted(pairs)):
        if changed & {first, second}:
            yield from _redrawn(region, first, second, crews[first], crews[second])


def _splits(region: Region, zone: Zone, crews: int) -> Iterator[Move]:
    """Cuts across the zone's longest direction."""
    offsets = region.points_km[zone.sites] - region.points_km[zone.sites].mean(axis=0)
    along = offsets @ np.linalg.eigh(offsets.T @ offsets).eigenvectors[:, -1]
    shares = {part / total for total in (crews, crews + 1) for part in (total // 2, total - total // 2)}
    shares.add(float(np.mean(along < (along.min() + along.max()) / 2)))
    yield from _cuts((zone,), zone.sites, along, shares)


def _dissolved(region: Region, zone: Zone, neighbours: list[Zone]) -> Move:
    heir = nearest(region.points_km[zone.sites], np.array([other.centre_km for other in neighbours]))
    heirs = np.unique(heir).tolist()
    groups = [np.concatenate([neighbours[n].sites, zone.sites[heir == n]]) for n in heirs]
    return Move((zone, *(neighbours[n] for n in heirs)), groups)


def _redrawn(
    region: Region, first: Zone, second: Zone, first_crews: int, second_crews: int
) -> Iterator[Move]:
    sites = np.concatenate([first.sites, second.sites])
    yield Move((first, second), [sites])
    points = region.points_km[sites]
    toward_second = distances(points, np.array(first.centre_km)) - distances(
        points, np.array(second.centre_km)
    )
    now = len(first.sites) / len(sites)
    changes = [(0, 0), (-1, 0), (0, -1), (1, -1), (-1, 1)]
    crews = [(first_crews + more, second_crews + other) for more, other in changes]
    shares = {a / (a + b) for a, b in crews if a and b} | {
        float(np.mean(toward_second < 0)),
        now - 0.03,
        now + 0.03,
    }
    yield from _cuts((first, second), sites, toward_second, shares)


def _cuts(old: tuple[Zone, ...], sites: Indices, rank: Floats, shares: set[float]) -> Iterator[Move]:
    ordered = sites[np.argsort(rank, kind="stable")]
    for size in sorted({round(share * len(sites)) for share in shares}):
        if 0 < size < len(sites):
            yield Move(old, [ordered[:size], ordered[size:]])
