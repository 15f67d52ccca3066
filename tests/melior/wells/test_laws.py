import math

import numpy as np
import pytest

from melior.wells import laws
from melior.wells.terms import LifeLaw, RepairLaw


@pytest.mark.parametrize("cv", [0, 0.01, 0.5, 1, 3])
def test_repairs_have_the_mean_and_the_spread_asked_for(cv):
    hours = laws.repairs_h(RepairLaw(mean_h=6, cv=cv))
    assert hours.mean() == pytest.approx(6, rel=1e-12)
    assert hours.std() == pytest.approx(6 * cv, rel=1e-3)


@pytest.mark.parametrize("shape", [0.7, 1, 2.5, 20])
def test_lives_and_remaining_lives_have_the_moments_of_the_weibull_law(shape):
    life = LifeLaw(mean_h=100, shape=shape)
    mean_square = 100**2 * math.gamma(1 + 2 / shape) / math.gamma(1 + 1 / shape) ** 2
    assert laws.lives_h(life).mean() == pytest.approx(100, rel=1e-12)
    assert (laws.lives_h(life) ** 2).mean() == pytest.approx(mean_square, rel=1e-3)
    remaining = laws.remaining_lives_h(life, np.random.default_rng(1), (1, 200_000))
    assert remaining.mean() == pytest.approx(mean_square / (2 * 100), rel=0.01)
