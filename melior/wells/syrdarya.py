"""The published case: 831 drainage wells of the Syrdarya region, in a made-up layout.

The source gives the number of wells, the density and the crews of each zone, the prices and the mean lives.
It gives no positions, shifts or repair times. Ours are calibrated to its availabilities, and to the 80 idle
wells that six crews at one base left.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from melior.arrays import Floats
from melior.wells.geometry import density_per_km2, even_disc


class PublishedZone(NamedTuple):
    wells: int
    density_per_km2: float
    crews: int
    middle_km: tuple[float, float]
    """Made up: east and north of today's base."""


ZONES = [
    PublishedZone(295, 0.4, 3, (-15.5, -6.5)),
    PublishedZone(305, 0.44, 3, (14, -8)),
    PublishedZone(231, 0.7, 2, (0.5, 16.5)),
]
CREWS_TODAY = 6

PUMP_TERMS: dict[str, Any] = {
    "life": {"mean_h": 3500},
    "repair": {"mean_h": 6, "cv": 0.5},
    "inspection_period_h": 24,
    "shift": {"hours": 8, "days_per_week": 6},
    "speed_kmh": 30,
    "well_annual_cost": 13_000,
    "crew_annual_cost": 11_000,
}


def wells_km(zone: PublishedZone) -> Floats:
    """An oval of unevenly spaced wells, with the zone's density over its convex hull."""
    order = np.arange(zone.wells)
    points = even_disc(zone.wells, 1) + 0.3 * np.column_stack([np.sin(order**2), np.cos(order**2 / 3)])
    tilt = math.atan2(zone.middle_km[0], -zone.middle_km[1])  # side on to the base
    points = points * [1.25, 1] @ [[math.cos(tilt), math.sin(tilt)], [-math.sin(tilt), math.cos(tilt)]]
    return points * math.sqrt((density_per_km2(points) or 1) / zone.density_per_km2) + zone.middle_km
