"""Points on the plane, in kilometres east and north, and their way to and from degrees."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from melior.arrays import Floats, Indices

EARTH_RADIUS_KM = 6371.0088

_LEAST_AREA_KM2 = 1e-6
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


def distances(points: Floats, origin: Floats) -> Floats:
    return np.sqrt((points[:, 0] - origin[0]) ** 2 + (points[:, 1] - origin[1]) ** 2)


def even_disc(count: int, density_per_km2: float) -> Floats:
    """Points spread over a disc as the seeds of a sunflower are, with their centroid at the origin."""
    order = np.arange(count)
    radius_km = np.sqrt((order + 0.5) / (math.pi * density_per_km2))
    points = (
        np.column_stack([np.cos(order * _GOLDEN_ANGLE), np.sin(order * _GOLDEN_ANGLE)]) * radius_km[:, None]
    )
    return points - points.mean(axis=0)


def density_per_km2(points_km: Floats) -> float | None:
    """Points over the area of their convex hull, or None where they enclose no area."""
    from scipy.spatial import ConvexHull, QhullError

    if len(points_km) < 3:
        return None
    try:
        area_km2 = ConvexHull(points_km).volume
    except QhullError:
        return None
    return len(points_km) / area_km2 if area_km2 > _LEAST_AREA_KM2 else None


def nearest(points: Floats, targets: Floats) -> Indices:
    """For each point, the number of the target nearest to it."""
    from scipy.spatial import KDTree

    return KDTree(targets).query(points)[1]


def median_point(points: Floats) -> Floats:
    """The point with the least sum of distances to all, by Weiszfeld's iteration, to within a short walk."""
    point = points.mean(axis=0)
    for _ in range(8):
        weights = 1 / np.maximum(distances(points, point), 1e-3)
        point = (points * weights[:, None]).sum(axis=0) / weights.sum()
    return point


def strays(points_km: Floats) -> list[tuple[int, float]]:
    """The points that lie far from all others, each with the distance to its nearest neighbour.

    Far means over 10 km, and ten times the usual distance. Points at one spot count as one.
    """
    from scipy.spatial import KDTree

    spots, spot_of = np.unique(points_km, axis=0, return_inverse=True)
    if len(spots) < 3:
        return []
    gaps_km = KDTree(spots).query(spots, k=2)[0][:, 1]
    far = gaps_km > max(10, 10 * np.median(gaps_km))
    return [(int(point), float(gaps_km[spot_of[point]])) for point in np.flatnonzero(far[spot_of])]


@dataclass(frozen=True)
class Projection:
    """An azimuthal equidistant map. Within 500 km of its middle, distances err by 0.1% at most."""

    axes: Floats
    """Unit vectors east, north and up at the middle of the map."""

    @classmethod
    def around(cls, degrees: Floats) -> Self:
        """The map for rows of latitude and longitude. Its middle is their median, which no stray can drag."""
        x, y, z = np.median(_directions(degrees), axis=0)
        latitude, longitude = math.atan2(z, math.hypot(x, y)), math.atan2(y, x)
        up = _directions(np.degrees([[latitude, longitude]]))[0]
        east = np.array([-math.sin(longitude), math.cos(longitude), 0])
        return cls(np.array([east, np.cross(up, east), up]))

    def to_km(self, degrees: Floats) -> Floats:
        east, north, up = self.axes @ _directions(degrees).T
        radius_km = EARTH_RADIUS_KM * np.arctan2(np.hypot(east, north), up)
        bearing = np.arctan2(north, east)
        return np.column_stack([radius_km * np.cos(bearing), radius_km * np.sin(bearing)])

    def to_degrees(self, points_km: Floats) -> Floats:
        east, north = points_km.T / EARTH_RADIUS_KM
        arc = np.hypot(east, north)
        shrink = np.sinc(arc / math.pi)
        x, y, z = self.axes.T @ np.array([east * shrink, north * shrink, np.cos(arc)])
        return np.degrees(np.column_stack([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)]))


def _directions(degrees: Floats) -> Floats:
    latitude, longitude = np.radians(degrees).T
    return np.column_stack(
        [np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)]
    )
