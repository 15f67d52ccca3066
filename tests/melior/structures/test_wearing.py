import numpy as np
import pytest
from scipy import stats

from melior.errors import InputError
from melior.kinds import KINDS

RATE = {"mean": 0.025, "variance": 1.6e-5}


def load(m, d, mu, du, **more):
    return {"deviation": {"mean": m, "variance": d}, "sensitivity": {"mean": mu, "variance": du}, **more}


def wear(*loads, **more):
    case = {"limit": 0.5, "rate": RATE, "loads": list(loads), "years": [0, 10, 20], "target": 0.9}
    return KINDS["wear"].compute(case | more)


def test_the_moments_agree_with_monte_carlo():
    random, draws = np.random.default_rng(3), 1_000_000
    covariances = [[1.6e-5, 5e-6, -1e-6], [5e-6, 4e-6, 0], [-1e-6, 0, 1e-6]]
    b0, u1, u2 = random.multivariate_normal([0.025, 0.01, 0.002], covariances, draws).T
    x1, x2 = random.normal(0.8, 0.3, draws), random.normal(-1, 2, draws)
    rate = b0 + u1 * x1 + 0.002 * x1**2 + u2 * x2 + 0.0005 * x2**2
    result = wear(
        load(0.8, 0.09, 0.01, 4e-6, covariance=5e-6, curvature=0.002),
        load(-1, 4, 0.002, 1e-6, covariance=-1e-6, curvature=0.0005),
    )
    assert result.rate_mean == pytest.approx(rate.mean(), abs=4 * stats.sem(rate))
    assert result.rate_variance == pytest.approx(rate.var(), abs=4 * stats.sem((rate - rate.mean()) ** 2))


def test_without_loads_the_rate_is_the_standard_normal_one():
    result = wear()
    assert result.reliability == pytest.approx([1, stats.norm.cdf(0.05, 0.025, 0.004), 0.5])
    assert result.life_years == pytest.approx(0.5 / stats.norm.ppf(0.9, 0.025, 0.004))


def test_a_certain_rate_fails_all_at_once():
    result = wear(rate={"mean": 0.025, "variance": 0}, years=[19.9, 20.1])
    assert (result.reliability, result.life_years) == ([1, 0], 20)


def test_wear_that_never_reaches_its_limit_is_an_answer():
    assert wear(load(-10, 0, 0.01, 0)).life_years is None


def test_a_perfect_correlation_is_allowed():
    assert wear(load(-2, 0, 0, 4e-6, covariance=8e-6)).rate_variance == pytest.approx(0, abs=1e-18)


@pytest.mark.parametrize(
    ("loads", "field"),
    [
        ([load(1, -1, 0, 0)], "loads[0].deviation.variance"),
        ([load(1, 1, 0, 4e-6, covariance=-9e-6)], "loads[0].covariance"),
        ([load(1, 1, 0, 0, covariance=1e-9)], "loads[0].covariance"),
        ([load(1, 1, 0, 4e-6, covariance=7e-6)] * 2, "loads[1].covariance"),
        ([load(1, 1, 0, 0, name="frost")] * 2, "loads[1].name"),
    ],
)
def test_impossible_moments_are_refused_by_name(loads, field):
    with pytest.raises(InputError) as refusal:
        wear(*loads)
    assert [problem.field for problem in refusal.value.problems] == [field]
