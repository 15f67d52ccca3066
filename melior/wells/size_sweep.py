"""The best number of units for so many crews, at several prices at once.

    cost_per_unit = (1 - availability) * wells_per_unit * well_annual_cost + crews * crew_annual_cost / units

Availability does not depend on prices, so one set of simulated sizes serves them all. Sizes are doubled or
halved until each price's least cost is enclosed, and then filled in around it.
"""

import bisect
import math
from collections.abc import Iterator

import numpy as np
from pydantic import BaseModel

from melior.arrays import Floats
from melior.runner import Runner
from melior.wells.geometry import distances, even_disc
from melior.wells.simulator import Effort, ServedUnits, simulate
from melior.wells.terms import MOST_UNITS_IN_QUEUE, ServiceTerms
from melior.wells.threads import in_threads

MOST_UNITS_IN_ZONE = MOST_UNITS_IN_QUEUE

_FINEST_STEP = 1.1
_HOPELESS_AVAILABILITY = 0.3
_MOST_FAILURES_A_SIZE = 1_000_000
_SWEEP_SEED = 1


class Prices(BaseModel, frozen=True):
    crew_annual_cost: float
    well_annual_cost: float


class SizeSweep(BaseModel, frozen=True):
    """One part of a study: all that decides its outcome."""

    terms: ServiceTerms
    density_per_km2: float
    crews: int
    prices: list[Prices]


class BestSize(BaseModel, frozen=True):
    units: int
    cost_per_unit: float
    availability: float
    at_limit: bool
    """The cost was still falling at the largest size that was tried."""


class BestSizes(BaseModel, frozen=True):
    by_price: list[BestSize]
    failures: int


def sweep_sizes(sweep: SizeSweep, runner: Runner) -> BestSizes:
    terms, most = sweep.terms, _most_units(sweep)
    effort = Effort(min(terms.failures, _MOST_FAILURES_A_SIZE), (terms.seed, _SWEEP_SEED), rough=True)

    def availability(units: int) -> float:
        disc = ServedUnits.alike(even_disc(units, sweep.density_per_km2), terms.wells_per_unit)
        return simulate(terms, disc, [sweep.crews], effort)[0].availability

    tried: dict[int, float] = {}
    first = _first_size(sweep, most)
    sizes, done = sorted({max(first // 2, 1), first, min(2 * first, most)}), 0.0
    while sizes:
        stage, done = runner.within(done, (1 + 2 * done) / 3), (1 + 2 * done) / 3
        tried |= zip(sizes, in_threads(availability, sizes, stage), strict=True)
        sizes = sorted({size for prices in sweep.prices for size in _next_sizes(sweep, prices, tried, most)})
    return BestSizes(
        by_price=[_best_size(sweep, prices, tried) for prices in sweep.prices],
        failures=len(tried) * effort.failures,
    )


def _radii_km(sweep: SizeSweep, units: int) -> Floats:
    return distances(even_disc(units, sweep.density_per_km2), np.zeros(2))


def _most_units(sweep: SizeSweep) -> int:
    """The largest disc within reach, with room for the shift of a few units' centroid."""
    area_km2 = math.pi * sweep.terms.reach_km**2
    units = max(1, math.floor(min(area_km2 * sweep.density_per_km2, MOST_UNITS_IN_ZONE)))
    while _radii_km(sweep, units).max() > 0.99 * sweep.terms.reach_km:
        units = max(1, math.floor(units * 0.98))
    return units


def _first_size(sweep: SizeSweep, most: int) -> int:
    """Crews cost least for each unit when they are about three quarters busy."""
    sizes = range(1, most + 1)
    place = bisect.bisect(
        sizes, 0.75 * sweep.crews, key=lambda units: sweep.terms.workload(_radii_km(sweep, units))
    )
    return max(place, 1)


def _costs(sweep: SizeSweep, prices: Prices, tried: dict[int, float]) -> tuple[list[int], list[float]]:
    sizes = sorted(tried)
    idle_cost, crews_cost = (
        sweep.terms.wells_per_unit * prices.well_annual_cost,
        sweep.crews * prices.crew_annual_cost,
    )
    return sizes, [(1 - tried[units]) * idle_cost + crews_cost / units for units in sizes]


def _next_sizes(sweep: SizeSweep, prices: Prices, tried: dict[int, float], most: int) -> Iterator[int]:
    sizes, costs = _costs(sweep, prices, tried)
    best = int(np.argmin(costs))
    units = sizes[best]
    if best == 0 and units > 1:
        yield units // 2
    if units == sizes[-1] < most and tried[units] > _HOPELESS_AVAILABILITY:
        yield min(2 * units, most)
    for other in sizes[max(best - 1, 0) : best + 2]:
        if abs(other - units) > 1 and max(other / units, units / other) > _FINEST_STEP:
            yield round(math.sqrt(other * units))


def _best_size(sweep: SizeSweep, prices: Prices, tried: dict[int, float]) -> BestSize:
    """The lowest point of a parabola through the cheapest size and its neighbours."""
    sizes, costs = _costs(sweep, prices, tried)
    best = int(np.argmin(costs))
    units, cost, availability = sizes[best], costs[best], tried[sizes[best]]
    if 0 < best < len(sizes) - 1:
        near = slice(best - 1, best + 2)
        between = np.arange(sizes[best - 1], sizes[best + 1] + 1)
        fitted = np.polynomial.Polynomial.fit(sizes[near], costs[near], 2)(between)
        units, cost = int(between[fitted.argmin()]), float(fitted.min())
        availability = float(np.interp(units, sizes, [tried[size] for size in sizes]))
    return BestSize(
        units=units, cost_per_unit=cost, availability=availability, at_limit=best == len(sizes) - 1
    )
