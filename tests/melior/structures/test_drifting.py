import math

import numpy as np
import pytest

from melior.errors import InputError
from melior.kinds import KINDS
from melior.structures.crossing import first_crossing

drift = KINDS["drift"].compute


def life(limit_change, acceleration=None, **source):
    parameter = {"name": "crest", "limit_change": limit_change, **source}
    return drift({"parameters": [parameter], "acceleration": acceleration}).parameters[0]


def readings(*pairs):
    return [{"years": years, "change": change} for years, change in pairs]


@pytest.mark.parametrize(
    ("coefficients", "level", "years"),
    [
        ([0.05], 1, 20),
        ([-0.05], -1, 20),
        ([0.05], -1, None),
        ([0.1, -0.01], 0.16, 2),
        ([0.1, -0.01], 0.25, 5),
        ([0.1, -0.01], 0.2500001, None),
        ([0.1, -0.01], -0.24, 12),
        ([0, 0, 0, 2], 32, 2),
        ([3, -3, 1], 1, 1),
        ([0.05, 0, 0, 1e-60], 1, 20),
        ([0, 0], 1, None),
        ([0.05], 0, 0),
    ],
)
def test_the_first_crossing_of_curves_with_known_roots(coefficients, level, years):
    assert first_crossing(coefficients, level) == pytest.approx(years)


def test_the_first_crossing_is_the_least_positive_root_of_a_quartic():
    random = np.random.default_rng(2)
    for roots in random.uniform(-30, 60, (200, 4)):
        constant, *coefficients = np.polynomial.polynomial.polyfromroots(roots).tolist()
        expected = min(roots[roots > 0], default=None)
        assert first_crossing(coefficients, -constant) == pytest.approx(expected)


def test_the_series_is_right_to_the_fourth_order():
    """With the paper's misprint, halving the limit would cut the error 16 times and not 32."""
    lives = [life(limit, coefficients=[1, 0.5, 0.1, 0.3]) for limit in (0.01, 0.005)]
    errors = [found.series_life_years - found.life_years for found in lives]
    assert errors[0] / errors[1] == pytest.approx(32, rel=0.05)


@pytest.mark.parametrize("coefficients", [[0.02, 0.01], [0, 0.01], [1e-300, 1]])
def test_a_series_that_diverges_is_withheld(coefficients):
    found = life(1, coefficients=coefficients)
    assert found.life_years > 0
    assert found.series_life_years is None


def test_a_shortened_test_is_exact_for_a_line_and_too_hopeful_for_a_parabola():
    assert life(1, acceleration=4, coefficients=[0.1]).accelerated_life_years == pytest.approx(10)
    parabola = life(1, acceleration=4, coefficients=[0, 0.01])
    assert [parabola.life_years, parabola.test_years, parabola.accelerated_life_years] == pytest.approx(
        [10, 5, 20]
    )


def test_a_line_is_fitted_through_the_origin():
    found = life(1, observations=readings((1, 0.1), (2, 0.1), (4, 0.3)))
    assert found.coefficients == pytest.approx([(0.1 + 0.2 + 1.2) / (1 + 4 + 16)])


@pytest.mark.parametrize("degree", [2, 3, 4])
@pytest.mark.parametrize("slope", [0.013, 0.07, 0])
def test_readings_that_move_away_from_the_limit_never_reach_it(degree, slope):
    observations = readings(*((t, -slope * t) for t in (1, 2, 3.3, 5, 7)))
    assert life(1, observations=observations, degree=degree).life_years is None


def test_a_parameter_already_past_its_limit_is_an_answer():
    found = life(-0.3, observations=readings((1, -0.31), (2, -0.1), (3, -0.3), (4, -0.35)))
    assert found.past_limit_since_years == 3
    assert life(0.3, observations=readings((1, 0.31), (2, 0.1))).past_limit_since_years is None


def test_the_shortest_life_decides():
    drifts = {"silt": [0.05], "crest": [0.1, 0.01], "seepage": [-1]}
    result = drift(
        {"parameters": [{"name": n, "limit_change": 1, "coefficients": c} for n, c in drifts.items()]}
    )
    assert (result.life_years, result.limited_by) == (pytest.approx(5 * (math.sqrt(5) - 1)), "crest")


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (
            {"observations": readings((0, 0), (2, 0.1), (2, 0.2)), "degree": 2},
            r"observations \(crest\): Too few",
        ),
        ({"observations": []}, "Too few readings for degree 1"),
        ({"observations": readings((1e-20, 0), (1, 0.1)), "degree": 2}, "too close together"),
        ({}, "either coefficients or observations"),
    ],
)
def test_a_drift_that_is_not_fixed_is_refused(source, words):
    with pytest.raises(InputError, match=words):
        life(1, **source)
