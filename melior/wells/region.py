"""A region's sites, and the geometry of dividing them into zones."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

import numpy as np

from melior.arrays import Floats, Indices
from melior.wells.geometry import distances, median_point, nearest
from melior.wells.simulator import ServedUnits
from melior.wells.zone_sites import ServiceZonesInput

Spot = tuple[float, float]


@dataclass(frozen=True)
class Zone:
    centre_km: Spot
    packed_sites: bytes
    """As bytes, so that equal zones are one key of a dictionary."""

    @classmethod
    def of(cls, sites: Iterable[int], centre_km: Iterable[float]) -> "Zone":
        x_km, y_km = map(float, centre_km)
        return cls((x_km, y_km), np.sort(np.asarray(sites, np.int64)).tobytes())

    @property
    def sites(self) -> Indices:
        return np.frombuffer(self.packed_sites, np.int64)


class Region:
    def __init__(self, case: ServiceZonesInput) -> None:
        self.case = case
        self.projection, self.points_km = case.projection, case.to_km(case.sites)
        self.places_km = case.to_km(case.places) if case.places else None
        self.wells, self.priorities = case.wells_of(len(case.sites)), case.priorities_of(len(case.sites))

    def distances_km(self, zone: Zone) -> Floats:
        return distances(self.points_km[zone.sites], np.array(zone.centre_km))

    def units(self, zone: Zone) -> ServedUnits:
        sites = zone.sites
        return ServedUnits(self.points_km[sites] - zone.centre_km, self.wells[sites], self.priorities[sites])

    def locate(
        self, sites: Indices, taken: Collection[Spot] = (), also: Collection[Spot] = ()
    ) -> Zone | None:
        """The sites as a zone, with its centre where their jobs take the fewest crew hours.

        That is near their median, and moves toward the middle of their extent as the farthest near the limit
        of reach. Of the given places, those `taken` are left out. None if no spot reaches all the sites.
        """
        points = self.points_km[sites]
        median, middle = median_point(points), (points.min(axis=0) + points.max(axis=0)) / 2
        spots: list[Spot] = [(x, y) for x, y in np.linspace(median, middle, 4).tolist()]
        if self.places_km is not None:
            near = {int(n) for spot in (median, middle) for n in self._nearest_places(spot)}
            spots = [(x, y) for x, y in self.places_km[sorted(near)].tolist() if (x, y) not in taken]
        gaps_km = {spot: distances(points, np.array(spot)) for spot in [*spots, *also]}
        within_reach = [spot for spot, gaps in gaps_km.items() if gaps.max() <= self.case.reach_km]
        if not within_reach:
            return None
        best = min(within_reach, key=lambda spot: self.case.workload(gaps_km[spot]))
        return Zone.of(sites, best)

    def _nearest_places(self, spot: Floats) -> Indices:
        assert self.places_km is not None
        return np.argsort(distances(self.places_km, spot), kind="stable")[:6]

    def clusters(self, count: int, random: np.random.Generator) -> Floats:
        """The middles of at most so many compact groups, by k-means++ (Arthur and Vassilvitskii, 2007)."""
        points = self.points_km
        middles = [points[random.integers(len(points))]]
        gaps = distances(points, middles[0]) ** 2
        while len(middles) < count and gaps.sum() > 0:
            middles.append(points[random.choice(len(points), p=gaps / gaps.sum())])
            gaps = np.minimum(gaps, distances(points, middles[-1]) ** 2)
        centres = np.array(middles)
        for _ in range(15):
            group = nearest(points, centres)
            sizes, sums = np.bincount(group), np.column_stack([np.bincount(group, axis) for axis in points.T])
            centres = sums[sizes > 0] / sizes[sizes > 0, None]
        return centres

    def zones_around(self, centres_km: Floats) -> list[Zone]:
        """Add centres until all sites are in reach, give each site to the nearest, and settle the centres."""
        centres_km = self._reaching_all(np.unique(self._allowed(centres_km), axis=0))
        group = nearest(self.points_km, centres_km)
        zones = [Zone.of(np.flatnonzero(group == number), centres_km[number]) for number in np.unique(group)]
        for number, zone in enumerate(zones):
            taken = {other.centre_km for other in zones}
            zones[number] = self.locate(zone.sites, taken, also=[zone.centre_km]) or zone
        return zones

    def _allowed(self, spots_km: Floats) -> Floats:
        return spots_km if self.places_km is None else self.places_km[nearest(spots_km, self.places_km)]

    def _reaching_all(self, centres_km: Floats) -> Floats:
        gaps_km = np.min([distances(self.points_km, centre) for centre in centres_km], axis=0)
        while gaps_km.max() > self.case.reach_km:
            farthest = gaps_km.argmax()
            added = self._allowed(self.points_km[[farthest]])
            centres_km = np.vstack([centres_km, added])
            gaps_km = np.minimum(gaps_km, distances(self.points_km, added[0]))
            gaps_km[farthest] = 0  # the input was checked for this, but with other rounding
        return centres_km
