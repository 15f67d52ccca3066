"""How much silt lies in a canal some years after it was cleared?

Silt S after t years is a gamma process: shape t / cv^2, scale rate * cv^2, so its mean is rate * t.
The canal works while S is under a third of its depth, and the chance of that is its reliability.
Depths are in metres. The functions take numbers or arrays, which broadcast.
"""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field, Strict
from scipy.special import gammainc, gammaincc, gammaincinv

from melior.arrays import Floats, Mask
from melior.schema import Input

LEAST_CV, MOST_CV = 1e-4, 20.0
MOST_RATE_M_PER_YEAR = 100.0

WORKING_SHARE = 1 / 3
"""Of the depth. Past it the canal fails, and preventive clearing no longer serves."""
CURRENT_REPAIR_SHARE = 1 / 2
"""Of the depth. Past it only a capital repair serves."""

_MOST_SUMMED_PASSES = 2000


class Silting(Input):
    """The law of silting."""

    rate_m_per_year: Annotated[float, Strict(), Field(ge=0, le=MOST_RATE_M_PER_YEAR)]
    cv: Annotated[float, Strict(), Field(ge=LEAST_CV, le=MOST_CV)]
    """The standard deviation of one year's silt over its mean."""


PUBLISHED_SILTING = Silting(rate_m_per_year=0.0567, cv=0.6)
"""Dobrynin's 0.17 m in three years. He gives no scatter, so the cv is our assumption."""


@dataclass(frozen=True)
class Silt:
    """The silt that has gathered in `years`."""

    rate_m_per_year: ArrayLike
    cv: ArrayLike
    years: ArrayLike

    @classmethod
    def after(cls, years: ArrayLike, silting: Silting) -> "Silt":
        return cls(silting.rate_m_per_year, silting.cv, years)

    @property
    def mean_m(self) -> Floats:
        return np.multiply(self.rate_m_per_year, self.years)

    @property
    def shape(self) -> Floats:
        return np.maximum(self.years / np.square(self.cv), 1e-300)

    @property
    def scale_m(self) -> Floats:
        # Like the shape, kept just above 0, so that "no silt yet" and "no silt ever" need no branch.
        return np.maximum(self.rate_m_per_year * np.square(self.cv), 1e-300)

    def reliability(self, depth_m: ArrayLike) -> Floats:
        return np.minimum(gammainc(self.shape, np.multiply(depth_m, WORKING_SHARE) / self.scale_m), 1)

    def quantile_m(self, chance: float) -> Floats:
        return gammaincinv(self.shape, chance) * self.scale_m

    def mean_is_under(self, share: float, depth_m: ArrayLike) -> Mask:
        # 0.3 m is not under a third of 0.9 m, whichever way the floats were rounded.
        return self.mean_m < np.multiply(depth_m, share * (1 - 1e-12))

    def expected_passes(self, pass_depth_m: float) -> Floats:
        """E[max(1, ceil(S / pass))], which is 1 + the sum over k >= 1 of P(S > k * pass)."""
        shapes, steps = np.broadcast_arrays(self.shape, pass_depth_m / self.scale_m)
        shape, step = shapes.ravel(), np.minimum(steps.ravel(), 1e290)
        passes = np.ones(shape.size)
        deep = np.arange(shape.size)
        for k in range(1, _MOST_SUMMED_PASSES + 1):
            chance = gammaincc(shape[deep], k * step[deep])
            passes[deep] += chance
            deep = deep[chance > 1e-14]
            if not deep.size:
                break
        # What is left of the sum is its integral, by the midpoint rule.
        passes[deep] += _mean_excess(shape[deep], (k + 0.5) * step[deep]) / step[deep]
        return passes.reshape(shapes.shape)


def _mean_excess(shape: Floats, level: Floats) -> Floats:
    """E[max(0, X - level)] for a gamma law of scale 1."""
    return shape * gammaincc(shape + 1, level) - level * gammaincc(shape, level)


def years_to_floor(rate_m_per_year: ArrayLike, cv: ArrayLike, depth_m: ArrayLike, floor: float) -> Floats:
    """The time from clearing until reliability falls below `floor`. Infinite when past 1,024 years."""

    def holds(years: Floats) -> Mask:
        return Silt(rate_m_per_year, cv, years).reliability(depth_m) >= floor

    # Reliability only falls, so bisect. Steps are powers of two, which makes whole years exact.
    years = np.zeros(np.broadcast(rate_m_per_year, cv, depth_m).shape)
    for step in 2.0 ** np.arange(9, -11, -1):
        years = years + step * holds(years + step)
    return np.where(holds(np.full_like(years, 1024)), np.inf, years)
