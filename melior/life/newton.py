"""The quick fit of a Weibull law, for units that either failed at a known age or are still running.

The scale drops out of the likelihood. With `x = ln(age / oldest age)` and weights `exp(shape * x)`,
the most likely shape is the one root of

    weighted mean of all x - plain mean of the failures' x = 1 / shape

and `scale^shape` is the sum of `age^shape` per failure. No weight exceeds 1, so nothing overflows.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from melior.arrays import Floats, Mask
from melior.errors import refuse
from melior.life.sample import refuse_alike_failures, refuse_no_failures
from melior.life.weibull import Weibull

# Newton's method squares its error, so after a step this small the shape is right to about 14 digits.
_LAST_STEP = 1e-7


def fit_weibull(ages: ArrayLike, failed: ArrayLike | None = None) -> Weibull:
    """The most likely Weibull law. `failed` is false for a unit still running; by default all have failed.

    Raises `InputError`, a `ValueError`, for an impossible age and for a sample that has no best fit.
    """
    age, is_failure = _checked(ages, failed)
    failures = np.count_nonzero(is_failure)
    if not failures:
        refuse_no_failures("failed")
    log_age = np.log(age)
    log_oldest = log_age.max()
    log_age -= log_oldest
    failures_mean = float(log_age[is_failure].sum()) / failures
    if failures_mean == 0:
        refuse_alike_failures("ages")
    shape, total_weight = _solve(log_age, failures_mean)
    return Weibull(shape, math.exp(log_oldest + math.log(total_weight / failures) / shape))


def _checked(ages: ArrayLike, failed: ArrayLike | None) -> tuple[Floats, Mask]:
    """The ages and flags as arrays, without running units of age 0, which tell nothing."""
    age = np.asarray(ages, dtype=float)
    flag = np.ones(age.shape, dtype=bool) if failed is None else np.asarray(failed)
    if age.ndim != 1 or flag.shape != age.shape:
        refuse("failed", "Give a flat list of ages, and one flag for each.")
    if flag.dtype != bool:
        if not np.isin(flag, (0, 1)).all():
            refuse("failed", "Each flag must be true or false.")
        flag = flag.astype(bool)
    if not age.size or (age.min() > 0 and age.max() < math.inf):
        return age, flag
    if (impossible := ~np.isfinite(age) | (age < 0)).any():
        refuse(f"ages[{impossible.argmax()}]", "An age must be a finite number, and not negative.")
    if (stillborn := flag & (age == 0)).any():
        refuse(f"ages[{stillborn.argmax()}]", "A failure must have an age above 0.")
    return age[age > 0], flag[age > 0]


def _solve(log_age: Floats, failures_mean: float) -> tuple[float, float]:
    """The shape and its sum of weights, by Newton's method kept within a shrinking bracket."""
    squares = log_age * log_age
    weight = np.empty_like(log_age)
    low, high = -1 / failures_mean, math.inf  # the weighted mean is never above 0
    shape = 2 * low
    while True:
        np.exp(np.multiply(log_age, shape, out=weight), out=weight)
        total = float(weight.sum())
        mean = float(weight.dot(log_age)) / total
        variance = max(float(weight.dot(squares)) / total - mean * mean, 0)
        excess = mean - failures_mean - 1 / shape
        step = -excess / (variance + 1 / shape**2)
        if abs(step) <= _LAST_STEP * shape or high - low <= _LAST_STEP**2 * shape:
            return shape + step, total * math.exp(step * (mean + step * variance / 2))
        low, high = (shape, high) if excess < 0 else (low, shape)
        shape = shape + step if low < shape + step < high else (low + high) / 2
