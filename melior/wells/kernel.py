"""The compiled core of the simulator: one service centre's crews work through a run of failures.

There is no calendar of events. Each unit has exactly one next request, and each crew one moment at which it
comes free. So a step takes the crew that is free first and the request that it should serve, and works out
in closed form when the job ends. A batch of replications ("runs") advances side by side, and their arithmetic
has no branches, so that the processor's vector instructions do all of them at once.

All compiled code is in this file, since numba's cache does not notice changes in others.
Distances are hours of driving from the centre, and time is in hours from the start of a week's first shift.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numba import njit
from numpy.typing import NDArray

from melior.arrays import Floats, Indices

Function = TypeVar("Function", bound=Callable[..., Any])
Record = Any
Records = NDArray[Any]

BATCH = 8


def _fields(names: str, kind: type = np.float64, *shape: int) -> list[tuple[Any, ...]]:
    return [(name, kind, shape) for name in names.split()]


SITE = np.dtype(_fields("x_h y_h drive_h wells priority"))
UNIT = np.dtype(_fields("failed_at phase_h"))
"""When a unit fails next, or failed, and the moment of one of its inspections."""

_SUMS = "idle_well_h stopped_h undetected_h travel_h hands_on_h lost_h"
TALLY = np.dtype(_fields(f"clock_h {_SUMS}"))
"""Hours summed up to a moment. `lost_h` are shift hours in which it was too late to set out."""

_CREW = np.dtype(_fields("free_at x_h y_h wells"))
# The job in hand and the sums so far, for each run. In one record, the compiler sees that nothing overlaps.
_STEP = np.dtype(
    _fields("crew unit queued random", np.uint64, BATCH)
    + _fields("taken_at free_at from_x_h from_y_h x_h y_h drive_h wells repair_h life_h", np.float64, BATCH)
    + _fields(f"failed_at phase_h requested_at {_SUMS}", np.float64, BATCH)
)
_NEVER = np.iinfo(np.int64).max
_ONE = np.uint64(1)


class Rules(NamedTuple):
    shift_h: float
    days_per_week: float
    inspection_period_h: float
    oldest_first: bool
    nearest_first: bool
    """With neither rule, the highest priority goes first, and the oldest among equals."""


class Laws(NamedTuple):
    """Equally likely values, from which each job draws its hands-on time and the life that follows it."""

    repairs_h: Floats
    lives_h: Floats


def _compiled(function: Function) -> Function:
    options = {"nogil": True, "error_model": "numpy"}
    try:
        return njit(cache=True, **options)(function)
    except RuntimeError:  # no folder for the cache can be written, so each process compiles for itself
        return njit(**options)(function)


def _inlined(function: Function) -> Function:
    return njit(forceinline=True, error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True)(
        function
    )


@_inlined
def _new_tournaments(entrants: int) -> Indices:
    """Binary trees in which each node holds the earlier of its two children, and node 1 the earliest of all.

    They are quicker than heaps: the path from a leaf to the root is known beforehand, and has no branches.
    """
    leaves = 1
    while leaves < entrants:
        leaves *= 2
    return np.full((BATCH, 2 * leaves), _NEVER)


@_inlined
def _enter(tournament: Indices, entrant: np.uint64, moment_h: float) -> None:
    # Positive floats sort as their bits do, and the lowest bits can be spared for the entrant's number.
    leaves = len(tournament) >> 1
    key = (np.float64(moment_h).view(np.int64) & -leaves) | np.int64(entrant)
    node = np.uint64(leaves) + entrant
    tournament[node] = key
    while leaves > 1:
        key = min(key, tournament[node ^ _ONE])
        node, leaves = node >> _ONE, leaves >> 1
        tournament[node] = key


@_inlined
def _earliest(tournament: Indices) -> tuple[np.uint64, float]:
    """The entrant and its moment. An unsigned index spares the check for a negative one."""
    leaves = len(tournament) >> 1
    return np.uint64(tournament[1] & (leaves - 1)), np.int64(tournament[1] & -leaves).view(np.float64)


@_inlined
def _next_visit(moment_h: float, phase_h: float, period_h: float) -> float:
    visit_h = phase_h + np.ceil((moment_h - phase_h) * (1 / period_h)) * period_h
    return visit_h if period_h > 0 else moment_h


@_inlined
def _never_back(rules: Rules) -> bool:
    return (rules.shift_h == 24) & (rules.days_per_week == 7)


@_inlined
def _still_out(free_at: float, moment_h: float, rules: Rules) -> bool:
    """Whether a crew is still where it finished its last job, and not back at the centre."""
    return _never_back(rules) | (free_at > 24 * np.floor(moment_h * (1 / 24)))


@_inlined
def _work_in_shifts(
    taken_at: float, approach_h: float, drive_h: float, repair_h: float, rules: Rules
) -> tuple[float, float, float]:
    """When a job ends, its hours on the road, and the shift hours lost because it was too late to set out.

    `approach_h` is the drive from where the crew is, and `drive_h` that between the unit and the centre.
    """
    day = np.floor(taken_at * (1 / 24))
    weekday = day - 7 * np.floor((day + 0.5) * (1 / 7))
    shift_left_h = max(24 * day + (rules.shift_h if weekday < rules.days_per_week else 0.0) - taken_at, 0.0)
    today_h = np.inf if _never_back(rules) else max(shift_left_h - approach_h - drive_h, 0.0)
    left_h, daily_h = max(repair_h - today_h, 0.0), rules.shift_h - 2 * drive_h

    more_shifts = np.ceil(left_h / daily_h)
    shift_of_week = min(weekday, rules.days_per_week - 1) + more_shifts
    weeks = np.floor((shift_of_week + 0.5) * (1 / rules.days_per_week))
    last_day = day - weekday + shift_of_week + weeks * (7 - rules.days_per_week)
    ends_later = 24 * last_day + drive_h + left_h - (more_shifts - 1) * daily_h

    begun = 1.0 if today_h > 0 else 0.0
    ended_at = ends_later if left_h > 0 else taken_at + approach_h + repair_h
    travel_h = begun * approach_h + (drive_h * (2 * more_shifts - 1 + begun) if left_h > 0 else 0.0)
    return ended_at, travel_h, shift_left_h * (1 - begun)


@_inlined
def _draw(step: Record, laws: Laws) -> None:
    """SplitMix64 (Steele, Lea and Flood, 2014). A call to NumPy's generator would cost as much as the job."""
    for run in range(BATCH):
        step.random[run] += np.uint64(0x9E3779B97F4A7C15)
        bits = step.random[run]
        bits = (bits ^ (bits >> 30)) * np.uint64(0xBF58476D1CE4E5B9)
        bits = (bits ^ (bits >> 27)) * np.uint64(0x94D049BB133111EB)
        bits ^= bits >> 31
        step.repair_h[run] = laws.repairs_h[(bits >> 32) * np.uint64(len(laws.repairs_h)) >> 32]
        step.life_h[run] = laws.lives_h[(bits << 32 >> 32) * np.uint64(len(laws.lives_h)) >> 32]


@_inlined
def _queue_requests(step: Record, run: int, free_at: float, requests: Indices, queue: Indices) -> None:
    """Queue the requests made by the time the crew is free, or else wait for the next one."""
    unit, requested_at = _earliest(requests)
    step.taken_at[run] = max(free_at, step.taken_at[run] if step.queued[run] else requested_at)
    while requested_at <= step.taken_at[run]:
        queue[step.queued[run]] = unit
        step.queued[run] += _ONE
        _enter(requests, unit, np.inf)
        unit, requested_at = _earliest(requests)


@_inlined
def _take_from_queue(
    step: Record, run: int, crew: Record, queue: Indices, sites: Records, rules: Rules
) -> None:
    out = _still_out(crew.free_at, step.taken_at[run], rules)
    x_h, y_h, queued = out * crew.x_h, out * crew.y_h, np.int64(step.queued[run])
    best, least = 0, np.inf
    for place in range(queued):
        site = sites[np.uint64(queue[place])]
        rank = (site.x_h - x_h) ** 2 + (site.y_h - y_h) ** 2 if rules.nearest_first else -site.priority
        if rank < least:
            best, least = place, rank
    step.unit[run] = queue[best]
    step.queued[run] -= _ONE
    for place in range(best, queued - 1):
        queue[place] = queue[place + 1]


@_inlined
def _send_out(step: Record, run: int, crew: Record, unit: Record, site: Record) -> None:
    step.free_at[run], step.from_x_h[run], step.from_y_h[run] = crew.free_at, crew.x_h, crew.y_h
    step.x_h[run], step.y_h[run], step.drive_h[run] = site.x_h, site.y_h, site.drive_h
    step.failed_at[run], step.phase_h[run], step.wells[run] = unit.failed_at, unit.phase_h, site.wells
    crew.x_h, crew.y_h, crew.wells = site.x_h, site.y_h, site.wells


@_inlined
def _do_jobs(step: Record, rules: Rules) -> None:
    """Finish each run's job, book its stop, and settle when the unit fails again and when that is found."""
    for run in range(BATCH):
        out = 1.0 if _still_out(step.free_at[run], step.taken_at[run], rules) else 0.0
        east_h, north_h = step.x_h[run] - out * step.from_x_h[run], step.y_h[run] - out * step.from_y_h[run]
        ended_at, travel_h, lost_h = _work_in_shifts(
            step.taken_at[run], np.sqrt(east_h**2 + north_h**2), step.drive_h[run], step.repair_h[run], rules
        )
        step.stopped_h[run] += ended_at - step.failed_at[run]
        step.idle_well_h[run] += (ended_at - step.failed_at[run]) * step.wells[run]
        step.travel_h[run] += travel_h
        step.hands_on_h[run] += step.repair_h[run]
        step.lost_h[run] += lost_h
        step.free_at[run], step.failed_at[run] = ended_at, ended_at + step.life_h[run]
        step.requested_at[run] = _next_visit(
            step.failed_at[run], step.phase_h[run], rules.inspection_period_h
        )
        step.undetected_h[run] += step.requested_at[run] - step.failed_at[run]


@_inlined
def _take_stock(
    step: Record, run: int, units: Records, crews: Records, sites: Records, tally: Record
) -> None:
    """Sum up to the moment when the last job was taken.

    A stop is booked whole when a crew takes it. So the stops that no crew has taken yet are still to be
    added, and what is left of the running jobs to be taken off.
    """
    tally.clock_h, tally.undetected_h = step.taken_at[run], step.undetected_h[run]
    tally.travel_h, tally.hands_on_h, tally.lost_h = (
        step.travel_h[run],
        step.hands_on_h[run],
        step.lost_h[run],
    )
    tally.stopped_h, tally.idle_well_h = step.stopped_h[run], step.idle_well_h[run]
    for number in range(len(units)):
        waited_h = max(tally.clock_h - units[number].failed_at, 0.0)
        tally.stopped_h += waited_h
        tally.idle_well_h += waited_h * sites[number].wells
    for crew in crews:
        left_h = max(crew.free_at - tally.clock_h, 0.0)
        tally.stopped_h -= left_h
        tally.idle_well_h -= left_h * crew.wells


@_inlined
def _first_requests(units: Records, rules: Rules) -> Indices:
    requests = _new_tournaments(units.shape[1])
    for run in range(BATCH):
        for number, unit in enumerate(units[run]):
            requested_at = _next_visit(unit.failed_at, unit.phase_h, rules.inspection_period_h)
            _enter(requests[run], np.uint64(number), requested_at)
    return requests


@_inlined
def _all_free(crew_count: int) -> Indices:
    free_crews = _new_tournaments(crew_count)
    for run in range(BATCH):
        for number in range(crew_count):
            _enter(free_crews[run], np.uint64(number), 0.0)
    return free_crews


@_compiled
def replicate(
    sites: Records,
    units: Records,
    crew_count: int,
    rules: Rules,
    laws: Laws,
    seeds: NDArray[np.uint64],
    stages: tuple[int, int],
) -> Records:
    """Each run's tally after each stage of so many jobs. `units`, by run and site, is changed."""
    crews, free_crews = np.zeros((BATCH, crew_count), _CREW), _all_free(crew_count)
    requests, queues = _first_requests(units, rules), np.empty(units.shape, np.int64)
    tallies, steps = np.zeros((len(stages), BATCH), TALLY), np.zeros(1, _STEP)
    step = steps[0]
    for run in range(BATCH):
        step.random[run] = seeds[run]

    for stage, jobs in enumerate(stages):
        for _ in range(jobs):
            _draw(step, laws)
            for run in range(BATCH):
                step.crew[run] = _earliest(free_crews[run])[0]
                crew = crews[run, step.crew[run]]
                if rules.oldest_first:
                    step.unit[run], requested_at = _earliest(requests[run])
                    step.taken_at[run] = max(crew.free_at, requested_at)
                else:
                    _queue_requests(step, run, crew.free_at, requests[run], queues[run])
                    _take_from_queue(step, run, crew, queues[run], sites, rules)
                _send_out(step, run, crew, units[run, step.unit[run]], sites[step.unit[run]])
            _do_jobs(step, rules)
            # Two loops, since the processor predicts the depth of one tree at a time far better.
            for run in range(BATCH):
                crews[run, step.crew[run]].free_at = step.free_at[run]
                _enter(free_crews[run], step.crew[run], step.free_at[run])
            for run in range(BATCH):
                units[run, step.unit[run]].failed_at = step.failed_at[run]
                _enter(requests[run], step.unit[run], step.requested_at[run])
        # A record does not keep its array alive, so `steps` is named here for as long as `step` is in use.
        for run in range(BATCH):
            _take_stock(steps[0], run, units[run], crews[run], sites, tallies[stage, run])
    return tallies
