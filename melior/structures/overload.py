"""How much more often does a structure fail when its load exceeds the nominal one?

    rate(x) = c0 + c1*x + ... + cn*x^n,    acceleration = rate(x) / rate(0),    reliability = exp(-rate * t)

The excess load x is in any one unit, and rates are per year. The polynomial is fitted by least squares.
Source: T. B. Agaev.
"""

import math
from collections.abc import Iterator
from typing import Annotated, Self

import numpy as np
from numpy.polynomial import Polynomial
from pydantic import Field, model_validator

from melior.errors import refuse
from melior.messages import Message, say
from melior.schema import Amount, Input, Number, Result, whole


class LoadObservation(Input):
    load: Number
    """The excess over the nominal load."""
    rate_per_year: Amount


class LoadRateInput(Input):
    observations: Annotated[list[LoadObservation], Field(max_length=10_000)]
    degree: Annotated[int, *whole(1, 4)]
    at: Annotated[list[Number], Field(max_length=1000)]
    """The loads to forecast for."""
    years: Amount
    """The time over which reliability is reckoned."""

    @model_validator(mode="after")
    def _enough(self) -> Self:
        loads = len({observation.load for observation in self.observations})
        if loads <= self.degree:
            refuse(
                "observations",
                "Too few observations for degree {degree}. Different loads needed: {needed}, given: {given}.",
                degree=self.degree,
                needed=self.degree + 1,
                given=loads,
            )
        return self


class RateAtLoad(Result):
    load: float
    rate_per_year: float
    acceleration: float | None
    """Over the rate at load 0. Null when that is 0."""
    reliability: float
    extrapolated: bool
    """The load lies outside those observed."""


class RateCurve(Result):
    load: list[float]
    rate_per_year: list[float]


class LoadRateResult(Result):
    coefficients: list[float]
    """From the constant up."""
    at: list[RateAtLoad]
    curve: RateCurve
    warnings: list[Message]


def load_rate(case: LoadRateInput) -> LoadRateResult:
    loads = [observation.load for observation in case.observations]
    rates = [observation.rate_per_year for observation in case.observations]
    law = _fit(loads, rates, case.degree)
    low, high = min(loads), max(loads)
    # A true rate of 0 comes out of the fit as rounding noise, which must not become a divisor.
    nominal = float(law(0)) if law(0) > 1e-12 * max(rates) else 0

    def forecast(load: float) -> RateAtLoad:
        rate = max(float(law(load)), 0)
        return RateAtLoad(
            load=load,
            rate_per_year=rate,
            acceleration=rate / nominal if nominal else None,
            reliability=math.exp(-rate * case.years),
            extrapolated=not low <= load <= high,
        )

    drawn = np.linspace(min([low, *case.at]), max([high, *case.at]), 101)
    coefficients = law.convert().coef.tolist()
    return LoadRateResult(
        coefficients=coefficients + [0] * (case.degree + 1 - len(coefficients)),
        at=[forecast(load) for load in case.at],
        curve=RateCurve(load=drawn.tolist(), rate_per_year=np.maximum(law(drawn), 0).tolist()),
        warnings=list(_warnings(case, law, nominal)),
    )


def _fit(loads: list[float], rates: list[float], degree: int) -> Polynomial:
    if max(loads) - min(loads) > 1e-30:
        law, (_, rank, _, _) = Polynomial.fit(loads, rates, degree, full=True)
        if rank == degree + 1:
            return law
    refuse("observations", "The observations lie too close together to fix degree {degree}.", degree=degree)


def _warnings(case: LoadRateInput, law: Polynomial, nominal: float) -> Iterator[Message]:
    low, high = law.domain.tolist()
    for load in case.at:
        if not low <= load <= high:
            yield say(
                "Load {load} lies outside the observed {low} to {high}, where the curve is only a guess.",
                load=load,
                low=low,
                high=high,
            )
        if law(load) < -1e-12:
            yield say("At load {load} the curve falls below zero, so the rate is given as 0.", load=load)
    if not nominal:
        yield say("The fitted rate at the nominal load is 0, so no acceleration can be given.")
    elif not low <= 0 <= high:
        yield say("The nominal load lies outside those observed, so the accelerations are only a guess.")
    if len(case.observations) == case.degree + 1:
        yield say("The curve passes through every observation, so nothing checks it. Try a lower degree.")
