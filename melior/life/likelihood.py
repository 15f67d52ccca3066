"""The likelihood of a Weibull law for any sample, its maximum, and how sharp that maximum is.

With the cumulative hazard `H(t) = (t / scale)^shape`, a unit adds to the log-likelihood

    -(H(working) - H(entry))                  for the time in which it was seen to work,
    ln(shape * H(age) / age)                  if it then failed,
    ln(1 - exp(-(H(age) - H(working))))       if it failed between two visits.

All is done on logarithms: `ln H(t) = level + shape * ln(t / oldest age)`. For a given shape the best level
is the one root of a falling function, and the best shape is where the slope of that profile is zero.
"""

import math
from dataclasses import dataclass
from typing import NoReturn

import numpy as np
from scipy.optimize import brentq

from melior.arrays import Floats
from melior.errors import refuse
from melior.life.sample import Sample
from melior.life.weibull import Weibull

_LEAST_SHAPE, _GREATEST_SHAPE = 2.0**-7, 2.0**50
_EXP_LIMIT = 700.0


@dataclass(frozen=True)
class Maximum:
    law: Weibull
    log_likelihood: float
    covariance: Floats
    """Of `ln shape` and of `ln H` at the scale: the inverse of the observed information."""
    log_likelihood_without_wear: float
    """The best that a shape of 1 can do."""


def maximise_likelihood(sample: Sample) -> Maximum:
    likelihood = _Likelihood(sample)
    shape = _best_shape(likelihood)
    level = likelihood.best_level(shape)
    information = likelihood.information(shape, level)
    scale = likelihood.oldest * math.exp(-level / shape)
    if scale == 0 or np.linalg.eigvalsh(information)[0] <= 0:
        _refuse_no_maximum()
    return Maximum(
        law=Weibull(shape, scale),
        log_likelihood=likelihood.value(shape, level),
        covariance=np.linalg.inv(information).astype(float),
        log_likelihood_without_wear=likelihood.value(1, likelihood.best_level(1)),
    )


def _best_shape(likelihood: "_Likelihood") -> float:
    """Walk uphill from a shape of 1 until the profile turns, then find the turn."""
    factor = 2 if likelihood.profile_slope(1) > 0 else 0.5
    shape = 1.0
    while (likelihood.profile_slope(shape * factor) > 0) == (factor > 1):
        shape *= factor
        if not _LEAST_SHAPE < shape < _GREATEST_SHAPE:
            _refuse_no_maximum()
    return brentq(likelihood.profile_slope, shape, shape * factor, xtol=1e-14, rtol=1e-13)


def _refuse_no_maximum() -> NoReturn:
    refuse(
        "records",
        "No Weibull law fits these failures best: the records say too little of how failures depend on age. "
        "Add units that were watched from new, or failures whose age is known.",
    )


def _over_expm1(value: Floats) -> Floats:
    """`value / (exp(value) - 1)`, which falls from 1 to 0."""
    value = np.clip(value, 1e-300, _EXP_LIMIT)
    return value / np.expm1(value)


class _Spans:
    """Stretches of age, over each of which a unit gathers the hazard `H(end) - H(start)`."""

    def __init__(self, start: Floats, end: Floats, count: Floats, oldest: float) -> None:
        kept = end > start
        start, end, self.count = start[kept], end[kept], count[kept]
        self._log_end = np.log(end) - math.log(oldest)
        with np.errstate(divide="ignore", over="ignore"):  # a span from age 0 is infinitely wide
            self._log_width = np.log1p((end - start) / start)

    def _width(self, shape: float) -> Floats:
        return np.minimum(shape * self._log_width, _EXP_LIMIT)

    def log_hazard(self, shape: float) -> Floats:
        """At level 0. Written so that a narrow span loses no digits."""
        return shape * self._log_end + np.log(-np.expm1(-self._width(shape)))

    def hazard(self, shape: float, level: float) -> Floats:
        return np.exp(np.clip(level + self.log_hazard(shape), -_EXP_LIMIT, _EXP_LIMIT))

    def slope(self, shape: float) -> Floats:
        """The derivative of `log_hazard` by the shape, times the shape."""
        return shape * self._log_end + _over_expm1(self._width(shape))

    def information(self, shape: float, level: float, first: Floats, second: Floats) -> Floats:
        """From terms whose derivatives by the log of their span's hazard are `first` and `second`."""
        width = self._width(shape)
        share = _over_expm1(width)
        gradient = np.array([level + self.slope(shape), np.ones_like(width)])
        information = -(gradient * self.count * second) @ gradient.T
        information[0, 0] += (self.count * first) @ (share * (share + width))
        return information


class _Likelihood:
    def __init__(self, sample: Sample) -> None:
        self.oldest = float(sample.age.max())
        self._worked = _Spans(sample.entry, sample.working, sample.count, self.oldest)
        self._failed = _Spans(sample.working, sample.age, sample.count, self.oldest)
        count = sample.count[sample.exact]
        self._exact_count = float(count.sum())
        self._exact_log_ages = float(count @ (np.log(sample.age[sample.exact]) - math.log(self.oldest)))
        self._failures = sample.failures

    def value(self, shape: float, level: float) -> float:
        exact = self._exact_count * (math.log(shape) - math.log(self.oldest) + level)
        exact += (shape - 1) * self._exact_log_ages
        between = self._failed.count @ np.log(-np.expm1(-self._failed.hazard(shape, level)))
        return float(exact + between - self._worked.count @ self._worked.hazard(shape, level))

    def best_level(self, shape: float) -> float:
        log_worked = self._worked.log_hazard(shape)
        peak = log_worked.max()
        log_exposure = peak + math.log(self._worked.count @ np.exp(log_worked - peak))
        highest = math.log(self._failures) - log_exposure  # exact, unless some failed between visits
        if not self._failed.count.size:
            return highest
        log_failed = self._failed.log_hazard(shape)

        def slope(level: float) -> float:
            between = self._failed.count @ _over_expm1(np.exp(np.minimum(level + log_failed, _EXP_LIMIT)))
            return self._exact_count + float(between) - math.exp(level + log_exposure)

        lowest = min(highest, -log_failed.max()) - 1
        return brentq(slope, lowest, highest + 1, xtol=1e-14, rtol=1e-15, maxiter=500)

    def profile_slope(self, shape: float) -> float:
        """The derivative of the log-likelihood by `ln shape`, at the best level."""
        level = self.best_level(shape)
        worked, failed = self._worked, self._failed
        return float(
            self._exact_count
            + shape * self._exact_log_ages
            - (worked.count * worked.hazard(shape, level)) @ worked.slope(shape)
            + (failed.count * _over_expm1(failed.hazard(shape, level))) @ failed.slope(shape)
        )

    def information(self, shape: float, level: float) -> Floats:
        """Minus the second derivatives at the maximum, by `ln shape` and by `ln H` at the scale."""
        worked = self._worked.hazard(shape, level)
        failed = self._failed.hazard(shape, level)
        share = _over_expm1(failed)
        information = self._worked.information(shape, level, -worked, -worked)
        information += self._failed.information(shape, level, share, share * (1 - share - failed))
        information[0, 0] += self._exact_count
        return information
