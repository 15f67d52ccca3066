"""How long does a structure withstand random loads while it loses strength?

    strength(t)    = mean strength - initial loss * exp(growth * t)
    q(t)           = Phi(-(strength(t) - mean load) / sqrt(sd_strength^2 + sd_load^2))
    reliability(t) = exp(-events a year * integral of q from 0 to t), multiplied over independent factors

q is the chance that one event breaks the structure. Load and strength share any one unit, and t is in
years. Source: T. B. Agaev, who writes one letter for q and for 1 - q; the rate of failure needs q.
"""

import math
from typing import Annotated, Self

from pydantic import Field, Strict, model_validator
from scipy.integrate import quad
from scipy.optimize import brentq

from melior.errors import refuse_repeats
from melior.messages import Message, say
from melior.schema import Amount, Code, Confidence, Input, Result
from melior.structures.lifetime import LONGEST_YEARS, ReliabilityCurve, Years, drawn_years


class NormalLaw(Input):
    mean: Amount
    sd: Amount


class StrengthLoss(Input):
    initial: Amount
    """The strength already lost at year 0."""
    growth_per_year: Annotated[float, Strict(), Field(ge=0, le=1000)]


class StrengthFactor(Input):
    name: Code
    strength: NormalLaw
    load: NormalLaw
    loss: StrengthLoss


class StrengthInput(Input):
    factors: Annotated[list[StrengthFactor], Field(min_length=1, max_length=20)]
    load_events_per_year: Amount
    years: Years
    target: Confidence
    """The reliability at which the life ends."""

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        refuse_repeats("factors[{}].name", (factor.name for factor in self.factors))
        return self


class FactorEffect(Result):
    name: str
    share: float | None
    """Of the hazard gathered by the end of the life, or of the curve if it never ends. Null if none is."""
    reliability: list[float]
    """Under this factor alone, at each of the input's `years`."""
    mean_strength: list[float]
    """At each year of the curve, and never below 0."""


class StrengthResult(Result):
    reliability: list[float]
    """At each of the input's `years`."""
    life_years: float | None
    """When reliability falls to the target, or null if that takes over a million years."""
    factors: list[FactorEffect]
    curve: ReliabilityCurve
    warnings: list[Message]


def strength(case: StrengthInput) -> StrengthResult:
    def hazard(years: float) -> float:
        return case.load_events_per_year * sum(_exposure(factor, years) for factor in case.factors)

    life_years, allowed = None, -math.log(case.target)
    if hazard(LONGEST_YEARS) >= allowed:
        life_years = brentq(lambda years: hazard(years) - allowed, 0, LONGEST_YEARS, xtol=1e-30, maxiter=1000)
    drawn = drawn_years(life_years, case.years)
    exposures = [_exposure(factor, life_years or drawn[-1]) for factor in case.factors]
    effects = [
        FactorEffect(
            name=factor.name,
            share=exposure / sum(exposures) if any(exposures) else None,
            reliability=[math.exp(-case.load_events_per_year * _exposure(factor, t)) for t in case.years],
            mean_strength=[max(_mean_strength(factor, t), 0) for t in drawn],
        )
        for factor, exposure in zip(case.factors, exposures, strict=True)
    ]
    return StrengthResult(
        reliability=[math.prod(each) for each in zip(*(e.reliability for e in effects), strict=True)],
        life_years=life_years,
        factors=effects,
        curve=ReliabilityCurve(years=drawn, reliability=[math.exp(-hazard(t)) for t in drawn]),
        warnings=[
            say("Under “{name}”, the mean load exceeds the strength from the start.", name=factor.name)
            for factor in case.factors
            if _mean_strength(factor, 0) < factor.load.mean
        ],
    )


def _mean_strength(factor: StrengthFactor, years: float) -> float:
    # The cap keeps the loss finite, long after it has passed any strength.
    return factor.strength.mean - factor.loss.initial * math.exp(
        min(factor.loss.growth_per_year * years, 600)
    )


def _exposure(factor: StrengthFactor, years: float) -> float:
    """The integral of q from 0 to `years`."""
    sd = math.hypot(factor.strength.sd, factor.load.sd)

    def q(t: float) -> float:
        margin = _mean_strength(factor, t) - factor.load.mean
        return math.erfc(margin / sd / math.sqrt(2)) / 2 if sd else float(margin < 0)

    if not (factor.loss.initial and factor.loss.growth_per_year):
        return q(0) * years
    # q may climb from 0 to 1 within a sliver of the range, so the quadrature is told where that is.
    *marks, certain = (min(_time_of_margin(factor, sds * sd), years) for sds in (8, 4, 0, -4, -9))
    climb = quad(q, 0, certain, points=marks, epsabs=0, epsrel=1e-10, limit=100, full_output=True)[0]
    return climb + (years - certain)


def _time_of_margin(factor: StrengthFactor, margin: float) -> float:
    """When the mean strength comes down to `margin` above the mean load."""
    loss = max(factor.strength.mean - factor.load.mean - margin, factor.loss.initial)
    return (math.log(loss) - math.log(factor.loss.initial)) / factor.loss.growth_per_year
