"""The terms on which crews work: what every simulated kind is given."""

import math
from collections.abc import Callable
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, Strict

from melior.arrays import Floats
from melior.errors import refuse, refuse_repeats
from melior.schema import Amount, Input, Number, Positive, Seed, WithDefaults, whole

MOST_UNITS = 100_000
MOST_UNITS_IN_QUEUE = 10_000
"""Under the rules that search the whole queue for each job."""
MOST_CREWS = 10_000
USUAL_FAILURES = 200_000
MOST_FAILURES = 10**9
MOST_FAILURES_IN_ALL = 10**10
MOST_QUEUE_STEPS = 10**12
"""Failures in all times units, under the rules that search the queue."""

SHORTEST_LIFE_H, LONGEST_LIFE_H = 0.01, 1e7

LEAST_WORK_H = 0.01
"""A unit is out of reach when the drive there and back leaves less of the shift than this."""

Kilometres = Annotated[float, Strict(), Field(ge=-100_000, le=100_000)]
Density = Annotated[float, Strict(), Field(ge=1e-6, le=1e6)]
CrewCount = Annotated[int, *whole(1, MOST_CREWS)]


class LifeLaw(WithDefaults):
    """The running time of a unit from one repair to the next failure, by the Weibull law."""

    mean_h: Annotated[float, Strict(), Field(ge=SHORTEST_LIFE_H, le=LONGEST_LIFE_H)]
    shape: Annotated[float, Strict(), Field(ge=0.3, le=100)] = 1
    """1 for failures at random, and more for wear-out."""


class RepairLaw(Input):
    """The hands-on time of a repair, by the gamma law."""

    mean_h: Annotated[float, Strict(), Field(ge=0, le=10_000)]
    cv: Annotated[float, Strict(), Field(ge=0, le=5)]
    """The standard deviation over the mean: 0 is a fixed time, and 1 the exponential law."""


class CrewShift(Input):
    hours: Annotated[float, Strict(), Field(ge=0.1, le=24)]
    days_per_week: Annotated[int, *whole(1, 7)]

    @property
    def round_the_clock(self) -> bool:
        return self.hours == 24 and self.days_per_week == 7

    @property
    def share_of_week(self) -> float:
        return self.hours * self.days_per_week / 168


class ServiceTerms(WithDefaults):
    life: LifeLaw
    repair: RepairLaw
    inspection_period_h: Annotated[float, Strict(), Field(ge=0, le=100_000)]
    """0 means telemetry: a failure is known at once."""
    shift: CrewShift
    speed_kmh: Annotated[float, Strict(), Field(ge=0.1, le=1e15)]
    road_factor: Annotated[float, Strict(), Field(ge=1, le=100)] = 1
    """A road is the straight line times this."""
    wells_per_unit: Positive = 1
    """Wells that stop when one unit fails: many, for a feeder."""
    well_annual_cost: Amount
    """The loss from a well that stands idle for a year."""
    crew_annual_cost: Amount
    dispatch: Literal["oldest-first", "nearest-first", "priority"] = "oldest-first"
    failures: Annotated[int, *whole(1, MOST_FAILURES)] = USUAL_FAILURES
    """Failures to simulate for each option."""
    seed: Seed = 1

    @property
    def hours_per_km(self) -> float:
        """Of driving, for a kilometre of straight line."""
        return self.road_factor / self.speed_kmh

    @property
    def reach_km(self) -> float:
        """The farthest that a unit may lie from its centre, in a straight line."""
        if self.shift.round_the_clock:
            return math.inf
        return (self.shift.hours - LEAST_WORK_H) / 2 / self.hours_per_km

    def crew_hours(self, distances_km: Floats) -> Floats:
        """Roughly, the shift hours that one job takes at each distance from the centre, within reach."""
        drive_h = distances_km * self.hours_per_km
        if self.shift.round_the_clock:
            return self.repair.mean_h + 1.3 * drive_h
        return (self.repair.mean_h + drive_h) * self.shift.hours / (self.shift.hours - 2 * drive_h)

    def workload(self, distances_km: Floats) -> float:
        """Roughly, how many crews these units would keep busy. It tells a search where to begin."""
        crew_hours = float(self.crew_hours(distances_km).sum())
        return crew_hours / (self.life.mean_h + self.inspection_period_h / 2) / self.shift.share_of_week

    def likely_crews(self, distances_km: Floats) -> int:
        """The square-root rule of staffing: the workload, and a margin that grows as its root."""
        workload = self.workload(distances_km)
        return max(1, round(workload + 0.4 * math.sqrt(workload)))

    def annual_cost(self, idle_wells: float, crews: int) -> float:
        return idle_wells * self.well_annual_cost + crews * self.crew_annual_cost

    def refuse_out_of_reach(self, distances_km: Floats, name: Callable[[int], tuple[str, str]]) -> None:
        """Refuse the farthest unit if it is out of reach. `name` gives an index's field and code."""
        farthest = int(distances_km.argmax())
        if distances_km[farthest] > self.reach_km:
            field, code = name(farthest)
            refuse(
                field,
                "Unit “{code}” is {distance_km} km from the centre. "
                "The drive there and back takes {drive_h} h, which fills the shift of {shift_h} h.",
                code=code,
                distance_km=round(float(distances_km[farthest]), 1),
                drive_h=round(float(2 * distances_km[farthest] * self.hours_per_km), 2),
                shift_h=self.shift.hours,
            )

    def refuse_too_much_work(self, units: int, options: int) -> None:
        failures = options * (self.failures + 128 * units)  # with the warm-up of the fewest replications
        if failures > MOST_FAILURES_IN_ALL:
            refuse(
                "failures", "The limit is {most} failures over all the options.", most=MOST_FAILURES_IN_ALL
            )
        if self.dispatch == "oldest-first":
            return
        if units > MOST_UNITS_IN_QUEUE:
            refuse("dispatch", "The limit under this rule is {most} units.", most=MOST_UNITS_IN_QUEUE)
        if failures * units > MOST_QUEUE_STEPS:
            refuse(
                "failures",
                "Under this rule and with {units} units, the limit is {most} failures for each option.",
                units=units,
                most=MOST_QUEUE_STEPS // (units * options) - 128 * units,
            )


class FieldTerms(ServiceTerms):
    """Terms for units that can be told apart."""

    priorities: Annotated[list[Number], Field(max_length=MOST_UNITS)] | None = None
    """One for each unit. Under the `priority` rule the highest goes first, and the oldest among equals."""
    unit_wells: Annotated[list[Positive], Field(max_length=MOST_UNITS)] | None = None
    """In place of `wells_per_unit`, one for each unit."""

    def wells_of(self, units: int) -> Floats:
        return np.array(self.unit_wells or [self.wells_per_unit] * units, dtype=float)

    def priorities_of(self, units: int) -> Floats:
        return np.array(self.priorities or [0] * units, dtype=float)

    def refuse_uneven_lists(self, units: int, *more_fields: str) -> None:
        if self.dispatch == "priority" and self.priorities is None:
            refuse("priorities", "Dispatch by priority needs a priority for each unit.")
        for field in ("priorities", "unit_wells", *more_fields):
            entries = getattr(self, field)
            if entries is not None and len(entries) != units:
                refuse(
                    field,
                    "There must be one entry for each of the {units} units, not {entries}.",
                    units=units,
                    entries=len(entries),
                )


def refuse_repeated_crews(crews: list[int]) -> None:
    refuse_repeats("crews[{}]", map(str, crews))
