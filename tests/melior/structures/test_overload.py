import math
import statistics

import pytest

from melior.errors import InputError
from melior.kinds import KINDS


def fit(points, degree, at):
    observations = [{"load": load, "rate_per_year": rate} for load, rate in points]
    return KINDS["load-rate"].compute({"observations": observations, "degree": degree, "at": at, "years": 5})


@pytest.mark.parametrize("unit", [1, 1e-6, 1e9])
def test_an_exact_parabola_is_recovered_in_any_unit(unit):
    result = fit([(x * unit, 0.02 + 0.01 * x + 0.03 * x**2) for x in range(5)], 2, [2 * unit])
    assert result.coefficients == pytest.approx([0.02, 0.01 / unit, 0.03 / unit**2], rel=1e-9, abs=0)
    [at] = result.at
    assert [at.rate_per_year, at.acceleration, at.reliability] == pytest.approx([0.16, 8, math.exp(-0.8)])
    assert result.warnings == []


def test_a_line_is_the_least_squares_line():
    points = [(0, 0.021), (0.5, 0.034), (1, 0.058), (1, 0.05), (3, 0.251)]
    slope, intercept = statistics.linear_regression(*zip(*points, strict=True))
    assert fit(points, 1, []).coefficients == pytest.approx([intercept, slope])


def test_outside_the_observations_it_warns_and_never_goes_negative():
    result = fit([(0, 0.1), (1, 0.2), (2, 0.3)], 1, [-5])
    assert (result.at[0].rate_per_year, result.at[0].reliability, result.at[0].extrapolated) == (0, 1, True)
    assert min(result.curve.rate_per_year) == 0
    assert "outside the observed 0 to 2" in result.warnings[0].text


@pytest.mark.parametrize("rates", [(0, 0.1, 0.2, 0.3), (0, 0, 0, 0)])
def test_no_failures_at_the_nominal_load_give_no_acceleration(rates):
    result = fit(list(enumerate(rates)), 2, [1])
    assert result.at[0].acceleration is None
    assert len(result.coefficients) == 3


@pytest.mark.parametrize("loads", [[], [0, 1], [0, 1, 1, 1], [0, 1e-20, 1], [0, 1e-200, 2e-200]])
def test_a_parabola_needs_three_different_loads(loads):
    with pytest.raises(InputError, match=r"observations: .*degree 2"):
        fit([(load, 0.1) for load in loads], 2, [1])
