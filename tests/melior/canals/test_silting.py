import math

import numpy as np
import pytest
from scipy import optimize, stats

from melior.canals.silting import Silt, years_to_floor
from melior.errors import InputError
from melior.kinds import KINDS


def fit(years, silt_m, **more):
    measurements = [{"years": float(t), "silt_m": float(x)} for t, x in zip(years, silt_m, strict=True)]
    return KINDS["silting-fit"].compute({"measurements": measurements, **more})


def soundings(rate, cv, count):
    random = np.random.default_rng(1)
    years = random.uniform(0.5, 4, count)
    return years, random.gamma(years / cv**2, rate * cv**2)


@pytest.mark.parametrize("pass_depth_m", [0.2, 0.01, 1e-5])
def test_passes_over_exponential_silt_are_geometric(pass_depth_m):
    expected = 1 / -math.expm1(-pass_depth_m / 0.3)
    assert Silt(0.3, 1, 1).expected_passes(pass_depth_m) == pytest.approx(expected, rel=1e-8)


def test_no_silt_takes_one_pass_and_is_wholly_reliable():
    silt = Silt(np.array([0, 0.1]), 0.6, np.array([5, 0]))
    assert silt.expected_passes(0.2) == pytest.approx([1, 1])
    assert silt.reliability(1.2) == pytest.approx([1, 1])


def test_reliability_equals_the_floor_at_the_time_given():
    years = years_to_floor(0.0567, 0.6, 1.2, 0.8)
    assert stats.gamma.cdf(0.4, years / 0.36, scale=0.0567 * 0.36) == pytest.approx(0.8, abs=1e-3)


def test_the_fit_is_the_maximum_of_the_likelihood():
    years, silt_m = soundings(0.06, 0.5, 15)

    def surprise(law):
        return -stats.gamma.logpdf(silt_m, years / law[1] ** 2, scale=law[0] * law[1] ** 2).sum()

    best = optimize.minimize(surprise, [0.05, 0.6], method="Nelder-Mead", options={"xatol": 1e-9})
    result = fit(years, silt_m)
    assert [result.rate_m_per_year, result.cv] == pytest.approx(best.x, rel=1e-5)


def test_readings_rounded_down_to_no_growth_leave_the_fit_true():
    years, silt_m = soundings(0.02, 1.0, 4000)
    assert (silt_m < 0.005).sum() > 200
    result = fit(years, silt_m.round(2))
    assert [result.rate_m_per_year, result.cv] == pytest.approx([0.02, 1.0], rel=0.05)
    assert result.rate_interval[0] < 0.02 < result.rate_interval[1]


def test_the_band_holds_nine_canals_in_ten():
    result = fit(*soundings(0.06, 0.5, 15))
    law = stats.gamma(result.band.years[30] / result.cv**2, scale=result.rate_m_per_year * result.cv**2)
    assert law.cdf([result.band.low_m[30], result.band.high_m[30]]) == pytest.approx([0.05, 0.95])


def test_no_growth_at_all_is_an_answer():
    result = fit([1, 2], [0, 0], depth_m=1.2, floor=0.8)
    assert (result.rate_m_per_year, result.years_to_floor, max(result.band.high_m)) == (0, None, 0)


def test_even_growth_has_no_scatter_and_says_so():
    result = fit([1, 2, 4], [0.05, 0.1, 0.2], depth_m=1.2, floor=0.8)
    assert result.cv < 0.001
    assert result.years_to_floor == pytest.approx(8, abs=0.01)
    assert "no scatter" in result.warnings[0].text


@pytest.mark.parametrize(
    ("years", "silt_m", "words"),
    [
        ([], [], "measurements: .*0.17 m in three years"),
        ([3], [0.2], "measurements: .*at least two"),
        ([0, 1], [0.1, 0.1], r"measurements\[0\].years"),
        ([1, 1], [0.1, -0.1], r"measurements\[1\].silt_m"),
        ([0.01, 0.01], [20, 20], "measurements: .*units"),
    ],
)
def test_bad_measurements_are_refused(years, silt_m, words):
    with pytest.raises(InputError, match=words):
        fit(years, silt_m)
