"""How well do so many crews serve a field from one centre?

1. A unit ages only while it runs, and a repair makes it as good as new.
2. Each unit is visited once a period, at its own random phase. The first visit after a failure makes its
   request.
3. The crew that has been free longest takes the next request. It drives from where it is.
4. A crew starts each shift at the centre, and leaves a job in time to be back when the shift ends.
   The job stays with it, and it drives out again on its next shift.
5. With 24 hours on 7 days there is no going back.

This file draws the replications and estimates from them; `kernel.py` plays them out.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtrit

from melior.arrays import Floats
from melior.runner import Runner
from melior.schema import Result
from melior.wells import laws
from melior.wells.terms import ServiceTerms
from melior.wells.threads import in_threads

CONFIDENCE = 0.9

_MOST_JOBS_A_RUN = 50_000
"""More failures come as more replications, which keeps each task short and the clock precise."""


@dataclass(frozen=True)
class ServedUnits:
    offsets_km: Floats
    """East and north of the centre."""
    wells: Floats
    priorities: Floats

    @classmethod
    def alike(cls, offsets_km: Floats, wells_per_unit: float) -> Self:
        return cls(offsets_km, np.full(len(offsets_km), float(wells_per_unit)), np.zeros(len(offsets_km)))


@dataclass(frozen=True)
class Effort:
    failures: int
    """To be measured, for each number of crews."""
    seed: tuple[int, ...]
    rough: bool = False
    """For a search, which needs no bounds: fewer replications and a shorter warm-up."""


class StopHours(Result):
    """Where the hours of a mean stop go."""

    undetected_h: float
    waiting_h: float
    """For a crew or for a shift, nights and days off in the middle of a job included."""
    travel_h: float
    repair_h: float


class Performance(Result):
    crews: int
    availability: float
    """The share of the wells that run, over all hours."""
    availability_bounds: tuple[float, float]
    """90% bounds for the error of the simulation."""
    idle_wells: float
    idle_wells_bounds: tuple[float, float]
    busy_share: float
    """Of the crews' shift hours, in which they hold a job."""
    overloaded: bool
    """The crews could not keep up if all the units were running."""
    stop_hours: StopHours
    failures: int
    """Simulated after the warm-up."""


def simulate(
    terms: ServiceTerms,
    units: ServedUnits,
    crews: Sequence[int],
    effort: Effort,
    runner: Runner | None = None,
) -> list[Performance]:
    """The performance of each number of crews, on the same random numbers.

    With a runner, the replications share its threads; without one they run in this thread, to the same
    result.
    """
    runs = _Replications(terms, units, effort, most_crews=max(crews))
    tasks = [(count, batch) for count in crews for batch in range(runs.batches)]
    tallies = in_threads(runs.play, tasks, runner) if runner else list(map(runs.play, tasks))
    by_option = np.array(tallies).reshape(len(crews), -1, len(runs.columns))
    return [
        _estimate(terms, units, count, runs.jobs, dict(zip(runs.columns, sums.T, strict=True)))
        for count, sums in zip(crews, by_option, strict=True)
    ]


class _Replications:
    """Independent runs in batches. A batch's random numbers depend on the seed and on its number alone."""

    def __init__(self, terms: ServiceTerms, units: ServedUnits, effort: Effort, most_crews: int) -> None:
        # numba takes a second to load, and checking an input does not need it.
        from melior.wells import kernel

        count = len(units.wells)
        self.kernel, self.terms, self.seed = kernel, terms, effort.seed
        self.columns = kernel.TALLY.names or ()
        longest = kernel.BATCH * max(_MOST_JOBS_A_RUN, 20 * count)
        self.batches = max(1 if effort.rough else 4, math.ceil(effort.failures / longest))
        # With fewer jobs than units, a whole run could fall inside one morning's backlog.
        least_jobs = 30 + max(count, 4 * most_crews)
        self.jobs = max(math.ceil(effort.failures / (kernel.BATCH * self.batches)), least_jobs)
        # A backlog takes a few lifetimes to build up.
        self.warm_up = 100 + count * (2 if effort.rough else 4)

        self.sites = np.empty(count, kernel.SITE)
        self.sites["x_h"], self.sites["y_h"] = units.offsets_km.T * terms.hours_per_km
        self.sites["drive_h"] = (
            0 if terms.shift.round_the_clock else np.hypot(self.sites["x_h"], self.sites["y_h"])
        )
        self.sites["wells"], self.sites["priority"] = units.wells, units.priorities
        self.laws = kernel.Laws(laws.repairs_h(terms.repair), laws.lives_h(terms.life))
        self.rules = kernel.Rules(
            shift_h=float(terms.shift.hours),
            days_per_week=float(terms.shift.days_per_week),
            inspection_period_h=float(terms.inspection_period_h) if terms.inspection_period_h > 1e-6 else 0.0,
            oldest_first=terms.dispatch == "oldest-first",
            nearest_first=terms.dispatch == "nearest-first",
        )

    def play(self, task: tuple[int, int]) -> NDArray[Any]:
        """The sums of each run of a batch, without its warm-up."""
        crews, batch = task
        random = np.random.default_rng(
            np.random.SeedSequence(self.seed[0], spawn_key=(*self.seed[1:], batch))
        )
        runs, count = self.kernel.BATCH, len(self.sites)
        seeds = random.integers(2**64, size=runs, dtype=np.uint64)
        start_h = random.uniform(168, 336, (runs, 1))  # so that no weekday is favoured
        units = np.empty((runs, count), self.kernel.UNIT)
        units["failed_at"] = start_h + laws.remaining_lives_h(self.terms.life, random, (runs, count))
        units["phase_h"] = random.uniform(0, self.rules.inspection_period_h, (runs, count))
        stages = (self.warm_up, self.jobs)
        tallies = self.kernel.replicate(self.sites, units, crews, self.rules, self.laws, seeds, stages)
        warmed_up, finished = tallies.view(np.float64).reshape(len(stages), runs, -1)
        return finished - warmed_up


def _estimate(
    terms: ServiceTerms, units: ServedUnits, crews: int, jobs: int, by_run: dict[str, Floats]
) -> Performance:
    runs, wells = len(by_run["clock_h"]), float(units.wells.sum())
    total = {name: float(sums.sum()) for name, sums in by_run.items()}
    idle, least_idle, most_idle = (
        min(max(figure, 0), wells) for figure in _ratio(by_run["idle_well_h"], by_run["clock_h"])
    )
    working_h = total["travel_h"] + total["hands_on_h"]
    busy = min((working_h + total["lost_h"]) / (total["clock_h"] * crews * terms.shift.share_of_week), 1)
    running = 1 - total["stopped_h"] / (total["clock_h"] * len(units.wells))
    return Performance(
        crews=crews,
        availability=1 - idle / wells,
        availability_bounds=(1 - most_idle / wells, 1 - least_idle / wells),
        idle_wells=idle,
        idle_wells_bounds=(least_idle, most_idle),
        busy_share=busy,
        overloaded=crews < len(units.wells) and busy >= max(running, 0.9),
        stop_hours=StopHours(
            undetected_h=total["undetected_h"] / (runs * jobs),
            waiting_h=max(total["stopped_h"] - total["undetected_h"] - working_h, 0) / (runs * jobs),
            travel_h=total["travel_h"] / (runs * jobs),
            repair_h=total["hands_on_h"] / (runs * jobs),
        ),
        failures=runs * jobs,
    )


def _ratio(amounts: Floats, hours: Floats) -> tuple[float, float, float]:
    """The ratio of two sums over independent runs, and its bounds by Student's law and the delta method."""
    ratio, runs = float(amounts.sum() / hours.sum()), len(hours)
    variance = float(((amounts - ratio * hours) ** 2).sum()) * runs / (runs - 1)
    margin = float(stdtrit(runs - 1, (1 + CONFIDENCE) / 2) * math.sqrt(variance) / hours.sum())
    return ratio, ratio - margin, ratio + margin
