"""How fast does a canal silt up, judging by its soundings?

Each measurement is the silt x that gathered in t years, independent of the others, under the gamma
process of `silting`. The likeliest rate is sum(x) / sum(t) whatever the cv, and the cv maximises the
likelihood at that rate. The gamma density has no place for x = 0, so a reading of no growth counts as
"less than the rod can show" for the cv, and as 0 for the rate.
"""

import math
from collections.abc import Sequence
from typing import Annotated, Self

import numpy as np
from pydantic import Field, Strict, model_validator
from scipy.optimize import minimize_scalar
from scipy.special import gammainc, gammaincinv, gammaln

from melior.arrays import Floats
from melior.canals.silting import (
    LEAST_CV,
    MOST_CV,
    MOST_RATE_M_PER_YEAR,
    PUBLISHED_SILTING,
    Silt,
    Silting,
    years_to_floor,
)
from melior.canals.works import DEEPEST_M, Depth
from melior.errors import refuse
from melior.messages import Message, say
from melior.schema import Input, Probability, Result

LEAST_VISIBLE_M = 0.005
"""Half the centimetre to which a sounding rod is read."""
BAND = (0.05, 0.95)
ENOUGH_FOR_SCATTER = 3
"""With fewer measurements, a reach's own cv is chance, and a common one serves better."""


class SiltGrowth(Input):
    years: Annotated[float, Strict(), Field(ge=0.001, le=1000)]
    """Since the clearing, or since the sounding before."""
    silt_m: Annotated[float, Strict(), Field(ge=0, le=DEEPEST_M)]
    """What gathered in that time."""


class SiltingFitInput(Input):
    measurements: Annotated[list[SiltGrowth], Field(max_length=200_000)]
    depth_m: Depth | None = None
    """With `floor`, asks how long a cleared canal holds it."""
    floor: Probability | None = None

    @model_validator(mode="after")
    def _enough(self) -> Self:
        if len(self.measurements) < 2:
            refuse(
                "measurements",
                "A fit needs at least two measurements of silt. Until you have them, "
                "plan with Dobrynin's 0.17 m in three years, which is 0.0567 m a year.",
            )
        return self


class SiltBand(Result):
    """Silt against time since clearing. Nine canals in ten lie between `low_m` and `high_m`."""

    years: list[float]
    low_m: list[float]
    mean_m: list[float]
    high_m: list[float]


class SiltingFitResult(Result):
    rate_m_per_year: float
    cv: float
    rate_interval: tuple[float, float]
    """90% confidence, taking the cv as known."""
    years_to_floor: float | None
    """From clearing until reliability falls below the floor. Null if not asked, or if it never does."""
    band: SiltBand
    warnings: list[Message]


def silting_fit(case: SiltingFitInput) -> SiltingFitResult:
    silting = fit(case.measurements)
    lasts = None
    if case.depth_m is not None and case.floor is not None:
        lasts = time_to_floor(silting, case.depth_m, case.floor)
    longest = max(growth.years for growth in case.measurements)
    return SiltingFitResult(
        rate_m_per_year=silting.rate_m_per_year,
        cv=silting.cv,
        rate_interval=_rate_interval(silting, sum(growth.years for growth in case.measurements)),
        years_to_floor=lasts,
        band=band(silting, 1.25 * max(longest, min(lasts or 0, 50))),
        warnings=_warnings(case.measurements, silting),
    )


def fit(measurements: Sequence[SiltGrowth], cv: float | None = None) -> Silting:
    """The likeliest law. A given `cv` is kept, and only the rate is fitted."""
    years = np.array([growth.years for growth in measurements])
    silt_m = np.array([growth.silt_m for growth in measurements])
    rate = float(silt_m.sum() / years.sum())
    if rate > MOST_RATE_M_PER_YEAR:
        refuse("measurements", "Silt cannot grow by {rate} m a year. Check the units.", rate=round(rate))
    if cv is None:
        cv = _likeliest_cv(years, silt_m, rate) if rate > 1e-100 else PUBLISHED_SILTING.cv
    return Silting(rate_m_per_year=rate, cv=cv)


def fit_reach(measurements: Sequence[SiltGrowth], common: Silting | None) -> Silting:
    """One reach's law: its own rate, and its own cv once it has enough measurements to show one."""
    if len(measurements) >= ENOUGH_FOR_SCATTER:
        return fit(measurements)
    return fit(measurements, cv=(common or PUBLISHED_SILTING).cv)


def time_to_floor(silting: Silting, depth_m: float, floor: float) -> float | None:
    years = float(years_to_floor(silting.rate_m_per_year, silting.cv, depth_m, floor))
    return years if math.isfinite(years) else None


def band(silting: Silting, span_years: float) -> SiltBand:
    years = np.linspace(0, span_years, 61)
    silt = Silt.after(years, silting)
    low, high = (silt.quantile_m(chance).round(9).tolist() for chance in BAND)
    return SiltBand(years=years.tolist(), low_m=low, mean_m=silt.mean_m.tolist(), high_m=high)


def _likeliest_cv(years: Floats, silt_m: Floats, rate: float) -> float:
    grew = silt_m > 0
    grown_years, grown_m, still_years = years[grew], silt_m[grew], years[~grew]
    log_grown = np.log(grown_m)

    def surprise(log_cv: float) -> float:
        """The negative log-likelihood, without the terms that the cv does not change."""
        cv2 = math.exp(2 * log_cv)
        shape, scale = grown_years / cv2, rate * cv2
        seen = shape * (log_grown - math.log(scale)) - grown_m / scale - gammaln(shape)
        unseen = np.log(np.maximum(gammainc(still_years / cv2, LEAST_VISIBLE_M / scale), 1e-300))
        return -float(seen.sum() + unseen.sum())

    best = minimize_scalar(surprise, bounds=(math.log(LEAST_CV), math.log(MOST_CV)), options={"xatol": 1e-9})
    return min(max(math.exp(best.x), LEAST_CV), MOST_CV)


def _rate_interval(silting: Silting, total_years: float) -> tuple[float, float]:
    """The fitted rate over the true one has a gamma law with mean 1. If no silt was seen, bound it."""
    if silting.rate_m_per_year == 0:
        return 0, LEAST_VISIBLE_M / total_years
    shape = total_years / silting.cv**2
    high, low = (silting.rate_m_per_year * shape / max(gammaincinv(shape, p), 1e-12) for p in BAND)
    return low, high


def _warnings(measurements: Sequence[SiltGrowth], silting: Silting) -> list[Message]:
    still = sum(growth.silt_m == 0 for growth in measurements)
    if still == len(measurements):
        return [say("No sounding shows any growth, so the rate is 0 and the scatter is assumed.")]
    warnings = []
    if still:
        warnings.append(say("Readings of no growth, taken as less than 5 mm: {count}.", count=still))
    if silting.cv < 0.01:
        warnings.append(say("The measurements show almost no scatter. Real silting is less even."))
    if len(measurements) < 10:
        warnings.append(
            say("With fewer than ten measurements the scatter is rough, and tends to be too low.")
        )
    return warnings
