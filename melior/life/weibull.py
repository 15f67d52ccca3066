"""The two-parameter Weibull law of life: `F(t) = 1 - exp(-(t / scale)^shape)`, in any unit of time."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammainc

from melior.arrays import Floats


@dataclass(frozen=True, slots=True)
class Weibull:
    shape: float
    """Above 1 units wear out, at 1 they fail at random, and below 1 they fail young."""
    scale: float
    """The age by which 63.2% have failed."""

    @property
    def mean_life(self) -> float:
        return self.scale * math.gamma(1 + 1 / self.shape)

    def age_at(self, failed_share: float) -> float:
        """The age by which this share of units has failed."""
        return self.scale * (-math.log1p(-failed_share)) ** (1 / self.shape)

    def cumulative_hazard(self, age: ArrayLike) -> Floats:
        with np.errstate(over="ignore"):  # infinity is right: nothing lives that long
            return np.divide(age, self.scale) ** self.shape

    def failed_share(self, age: ArrayLike) -> Floats:
        """`F(age)`."""
        return -np.expm1(-self.cumulative_hazard(age))

    def mean_life_up_to(self, age: ArrayLike) -> Floats:
        """The mean running time of a unit that is removed at `age` at the latest: the integral of `1 - F`."""
        hazard = self.cumulative_hazard(age)
        # Where the hazard underflows, every unit reaches the age, but the gamma function would give 0.
        return np.where(hazard < 1e-16, age, self.mean_life * gammainc(1 / self.shape, hazard))
