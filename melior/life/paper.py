"""Weibull probability paper: `ln(-ln(1 - F))` against `ln t`, on which a Weibull law is a straight line.

The i-th of n failures is drawn at `F = i / (n + 1)` (Yakubov, Nasonov and Nasyrov, SANIIRI, 1985). In other
words, a failure among m units at risk multiplies `1 - F` by `m / (m + 1)`. In that form the rule also
serves running units, where it gives Johnson's adjusted ranks, and late entry.
"""

import math

import numpy as np

from melior.arrays import Floats, Indices, Integers
from melior.life.sample import Sample
from melior.life.weibull import Weibull

MOST_POINTS = 400
_MOST_ROUNDS = 200


def fit_on_paper(sample: Sample) -> Weibull:
    """The published method: least squares of the height on `ln t`, with one point for each failure."""
    age, hazard = _ranked_points(sample, np.arange(1, sample.failures + 1))
    log_age, height = np.log(age), np.log(hazard)
    spread = log_age - log_age.mean()
    shape = float(spread @ (height - height.mean()) / (spread @ spread))
    return Weibull(shape, math.exp(log_age.mean() - height.mean() / shape))


def paper_points(sample: Sample, law: Weibull) -> tuple[Floats, Floats]:
    """The ages of the points to draw, and the cumulative hazard `-ln(1 - F)` at each."""
    if sample.between_visits.any():
        age, hazard = _visit_points(sample)
        shown = _spread_numbers(len(age)) - 1
        age, hazard = age[shown], hazard[shown]
    else:
        age, hazard = _ranked_points(sample, _spread_numbers(sample.failures))
    # Nobody was watched before the earliest entry, so only the law can say how many had failed by then.
    return age, hazard + law.cumulative_hazard(sample.entry.min())


def _spread_numbers(count: int) -> Integers:
    """1 to `count`, or a choice of them that is dense at the start, where the paper is stretched."""
    if count <= MOST_POINTS:
        return np.arange(1, count + 1)
    chosen = np.r_[np.geomspace(1, count, MOST_POINTS // 2), np.linspace(1, count, MOST_POINTS // 2)]
    return np.unique(chosen.round().astype(np.int64))


def _ranked_points(sample: Sample, numbers: Integers) -> tuple[Floats, Floats]:
    """The points of the failures with these numbers, counted from 1 in order of age."""
    ages = np.unique(sample.age[sample.failed])
    failures = _exact_failures(sample, ages)
    at_risk = _seen_at_risk(sample, ages)
    steps = -np.log1p(-failures / (at_risk + 1))
    failures_so_far = failures.cumsum()
    group = np.searchsorted(failures_so_far, numbers)
    rank_in_group = numbers - (failures_so_far - failures)[group]
    return ages[group], (steps.cumsum() - steps)[group] - np.log1p(-rank_in_group / (at_risk[group] + 1))


def _visit_points(sample: Sample) -> tuple[Floats, Floats]:
    """One point for each age at which failures were found, by Turnbull's rule of self-consistency.

    A failure between two visits is shared among the ages between them as the estimate itself
    suggests, and the estimate is made anew until it stops moving.
    """
    ages = np.unique(sample.age[sample.failed])
    exact, seen_at_risk = _exact_failures(sample, ages), _seen_at_risk(sample, ages)
    between = sample.between_visits
    first = np.searchsorted(ages, sample.working[between], side="right")
    beyond = np.searchsorted(ages, sample.age[between], side="right")
    count = sample.count[between]
    unplaced = _sum_over_ranges(first, beyond, count, len(ages))
    found = np.bincount(beyond - 1, count, len(ages))
    hazard = np.linspace(0, 1, len(ages) + 1)
    for _ in range(_MOST_ROUNDS):
        surviving = np.exp(-hazard)
        weight = count / np.maximum(surviving[first] - surviving[beyond], 1e-9)
        placed = np.clip(
            -np.diff(surviving) * _sum_over_ranges(first, beyond, weight, len(ages)), 0, unplaced
        )
        failed_earlier = np.r_[0, (placed - found).cumsum()[:-1]]
        at_risk = seen_at_risk + np.maximum(unplaced - failed_earlier, placed)
        previous, hazard = hazard, np.r_[0, -np.log1p(-(exact + placed) / (at_risk + 1)).cumsum()]
        if np.allclose(hazard, previous, rtol=1e-6, atol=0):
            break
    return ages[hazard[1:] > 0], hazard[1:][hazard[1:] > 0]


def _exact_failures(sample: Sample, ages: Floats) -> Floats:
    places = np.searchsorted(ages, sample.age[sample.exact])
    return np.bincount(places, sample.count[sample.exact], len(ages)).astype(float)


def _seen_at_risk(sample: Sample, ages: Floats) -> Floats:
    """How many units are known to have reached each age while watched."""
    first = np.searchsorted(ages, sample.entry, side="right")
    beyond = np.searchsorted(ages, sample.working, side="right")
    # A unit that failed on the day it entered was at risk at that age.
    first = np.minimum(first, beyond - sample.exact)
    return _sum_over_ranges(first, beyond, sample.count, len(ages))


def _sum_over_ranges(first: Indices, beyond: Indices, weight: Floats, size: int) -> Floats:
    """For each place below `size`, the weight of the ranges that hold it."""
    return (np.bincount(first, weight, size + 1) - np.bincount(beyond, weight, size + 1)).cumsum()[:-1]
