"""The laws of life and repair as tables of equally likely values, from which a draw is one look-up.

Each value is the exact mean of its slice of the law, so the table's mean is the law's.
"""

import math
from functools import lru_cache

import numpy as np
from scipy.special import gammainc, gammaincinv

from melior.arrays import Floats
from melior.wells.terms import LifeLaw, RepairLaw

SLICES = 2**14

_INSTANT_H = 1e-9
"""Even a repair of no length must wait for a shift."""
_INNER_EDGES = np.arange(1, SLICES) / SLICES


def lives_h(life: LifeLaw) -> Floats:
    return life.mean_h * _weibull(life.shape)


def repairs_h(repair: RepairLaw) -> Floats:
    return max(repair.mean_h, _INSTANT_H) * (np.ones(1) if repair.cv < 1e-3 else _gamma(1 / repair.cv**2))


def remaining_lives_h(life: LifeLaw, random: np.random.Generator, size: tuple[int, int]) -> Floats:
    """The lives left to units met at a random moment, whose density is `R(t) / mean`.

    A field that starts so is in its steady state at once, where a field of new units would fail in waves.
    """
    scale_h = life.mean_h / math.gamma(1 + 1 / life.shape)
    return scale_h * random.standard_gamma(1 / life.shape, size) ** (1 / life.shape)


@lru_cache(maxsize=8)
def _weibull(shape: float) -> Floats:
    return _slice_means(gammainc(1 + 1 / shape, -np.log1p(-_INNER_EDGES)))


@lru_cache(maxsize=8)
def _gamma(shape: float) -> Floats:
    return _slice_means(gammainc(shape + 1, gammaincinv(shape, _INNER_EDGES)))


def _slice_means(share_of_mean_below: Floats) -> Floats:
    return SLICES * np.diff(share_of_mean_below, prepend=0, append=1)
