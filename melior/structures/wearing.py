"""How long does a surface last when its rate of wear depends on uncertain loads?

    B = B0 + sum of (U*X + w*X^2),    reliability(t) = P(B*t < limit),    with B taken as normal

X is a load's deviation from standard, U the sensitivity to it, and w a fixed curvature. The loads are
independent of each other and of B0, while a sensitivity may vary with B0. The limit is in any unit of
wear, and rates are in that unit a year. Source: T. B. Agaev.
"""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator
from scipy.special import ndtr, ndtri

from melior.errors import refuse, refuse_repeats
from melior.messages import Message, say
from melior.schema import Amount, Code, Confidence, Input, Number, Positive, Result, WithDefaults
from melior.structures.lifetime import ReliabilityCurve, Years, drawn_years

_ROUNDING = 1 + 1e-9


class Moments(Input):
    mean: Number
    variance: Amount


class WearRate(Input):
    mean: Amount
    variance: Amount


class WearLoad(WithDefaults):
    name: Code | None = None
    deviation: Moments
    """X: how far the load is from its standard value."""
    sensitivity: Moments
    """U: the added rate of wear for a unit of deviation."""
    covariance: Number = 0
    """Of U with the standard rate."""
    curvature: Number = 0
    """w, which takes X as normal."""


class WearInput(Input):
    limit: Positive
    """The wear at which the structure fails."""
    rate: WearRate
    """B0: the wear in a year under standard loads."""
    loads: Annotated[list[WearLoad], Field(max_length=100)]
    years: Years
    target: Confidence
    """The reliability at which the life ends."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        refuse_repeats("loads[{}].name", (load.name or f"[{i}]" for i, load in enumerate(self.loads)))
        # Each independent sensitivity explains k^2 / Du of B0's variance, and together at most all of it.
        unexplained = self.rate.variance * _ROUNDING
        for index, load in enumerate(self.loads):
            if not load.covariance:
                continue
            most = math.sqrt(max(unexplained, 0) * load.sensitivity.variance)
            if abs(load.covariance) > most:
                refuse(
                    f"loads[{index}].covariance",
                    "The variances allow a covariance of at most {most} either way, not {value}.",
                    most=float(f"{most:.4g}"),
                    value=load.covariance,
                )
            unexplained -= load.covariance**2 / load.sensitivity.variance
        return self


class LoadEffect(Result):
    """What one load adds to the rate of wear."""

    name: str | None
    mean: float
    variance: float


class WearResult(Result):
    rate_mean: float
    rate_variance: float
    reliability: list[float]
    """At each of the input's `years`."""
    life_years: float | None
    """When reliability falls to the target, or null if it never does."""
    loads: list[LoadEffect]
    curve: ReliabilityCurve
    warnings: list[Message]


def wear(case: WearInput) -> WearResult:
    effects = [_effect(load) for load in case.loads]
    mean = case.rate.mean + sum(effect.mean for effect in effects)
    variance = max(case.rate.variance + sum(effect.variance for effect in effects), 0)
    sd = math.sqrt(variance)

    def reliability(years: float) -> float:
        margin = case.limit - mean * years
        return float(ndtr(margin / (sd * years)) if sd * years else margin > 0)

    rate_at_target = mean + float(ndtri(case.target)) * sd
    life_years = case.limit / rate_at_target if rate_at_target > 0 else None
    drawn = drawn_years(life_years, case.years)
    warnings = []
    if mean < 2 * sd:
        warnings.append(say("The rate of wear is so uncertain that the normal law lets it be negative."))
    return WearResult(
        rate_mean=mean,
        rate_variance=variance,
        reliability=[reliability(years) for years in case.years],
        life_years=life_years,
        loads=effects,
        curve=ReliabilityCurve(years=drawn, reliability=[reliability(years) for years in drawn]),
        warnings=warnings,
    )


def _effect(load: WearLoad) -> LoadEffect:
    m, d = load.deviation.mean, load.deviation.variance
    mu, du = load.sensitivity.mean, load.sensitivity.variance
    k, w = load.covariance, load.curvature
    linear = (d + m**2) * du + mu**2 * d + 2 * m * k
    curved = w**2 * (4 * m**2 * d + 2 * d**2) + 4 * mu * w * m * d
    return LoadEffect(name=load.name, mean=mu * m + w * (d + m**2), variance=linear + curved)
