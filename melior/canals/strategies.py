"""When do the works of a fixed strategy fall, and what do they cost?

A cost in year y is discounted by (1 + rate)^-y. With random periods of mean T and variation cv, the n-th
work falls at a gamma time of shape n / cv^2 and scale T * cv^2 (Dobrynin's semi-Markov model). Summing
over n the chance that it falls before the horizon gives the renewal function.
"""

import math
from typing import Annotated, Self

import numpy as np
from pydantic import Field, Strict, model_validator
from scipy.special import gammainc

from melior.canals.works import Work
from melior.errors import refuse
from melior.schema import Amount, Code, WithDefaults

Period = Annotated[float, Strict(), Field(ge=0.1, le=10_000)]
Schedule = dict[Work, list[int | float]]

_MIXED_WORKS: tuple[Work, ...] = ("current", "preventive", "brush")
_STEPS_IN_A_CYCLE = 5
_BRUSH_STEPS = (2, 4)


class CareStrategy(WithDefaults):
    name: Code
    every: Annotated[dict[Work, Period], Field(max_length=4)] | None = None
    """The period of each work, in years. An empty one is the strategy of doing nothing."""
    period_cv: Annotated[float, Strict(), Field(ge=0, le=5)] | None = None
    """Makes the periods of `every` random: their standard deviation over their mean."""
    step_years: Annotated[float, Strict(), Field(ge=1, le=10_000)] | None = None
    """The step of the published mixed strategy."""
    income_lost: Amount = 0
    """A present value."""

    @model_validator(mode="after")
    def _one_rule(self) -> Self:
        if (self.every is None) == (self.step_years is None):
            refuse("", "Give either the periods of the works (every) or the mixed step (step_years).")
        if self.period_cv and self.every is None:
            refuse("period_cv", "Random periods do not apply to the mixed strategy.")
        return self

    @property
    def works(self) -> tuple[Work, ...]:
        return _MIXED_WORKS if self.every is None else tuple(self.every)

    @property
    def is_random(self) -> bool:
        return (self.period_cv or 0) > 1e-6

    def schedule(self, horizon_years: float) -> Schedule:
        """The years of each of its works, which may be none. Random periods are taken at their means."""
        if self.step_years is not None:
            return _mixed(self.step_years, horizon_years)
        return {work: _multiples(period, horizon_years) for work, period in (self.every or {}).items()}

    def counts(self, horizon_years: float, discount_rate: float = 0) -> dict[Work, float]:
        """The expected number of each work. With a discount rate, each is weighted by its discount."""
        if self.every is not None and self.period_cv and self.is_random:
            return {
                work: _renewals(period, self.period_cv, horizon_years, discount_rate)
                for work, period in self.every.items()
            }
        schedule = self.schedule(horizon_years)
        return {work: sum((1 + discount_rate) ** -y for y in years) for work, years in schedule.items()}


def _multiples(period: float, before: float, shift: float = 0) -> list[int | float]:
    # Rounded, so that 30 periods of 0.1 fall at the horizon of 3 and not just before it.
    years = (round(n * period + shift, 9) for n in range(1, math.ceil((before - shift) / period) + 1))
    return [int(year) if year % 1 == 0 else year for year in years if year < before]


def _mixed(step_years: float, horizon_years: float) -> Schedule:
    years = _multiples(step_years, horizon_years, shift=-1)
    schedule: Schedule = {work: [] for work in _MIXED_WORKS}
    for step, year in enumerate(years):
        place, is_last = step % _STEPS_IN_A_CYCLE, step == len(years) - 1
        schedule["current" if place == 0 and not is_last else "preventive"].append(year)
        if place in _BRUSH_STEPS:
            schedule["brush"].append(year)
    return schedule


def _renewals(period: float, cv: float, horizon_years: float, discount_rate: float) -> float:
    """The sum over n of E[exp(-force * T_n); T_n < horizon]. Discounting tilts a gamma law to another."""
    scale, force = period * cv**2, math.log1p(discount_rate)
    reach = horizon_years * (1 / scale + force)
    negligible_shape = reach + 12 * math.sqrt(reach) + 40
    shapes = np.arange(1, negligible_shape * cv**2 + 2) / cv**2
    return float(np.exp(-shapes * math.log1p(scale * force)) @ gammainc(shapes, reach))
