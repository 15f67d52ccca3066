import contextlib
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

from melior.errors import InputError
from melior.kinds import KINDS

SANIIRI = {
    "shape": 1.6,
    "scale_h": 4570,
    "planned_cost": 210,
    "planned_downtime_h": 3,
    "failure_cost": 850,
    "failure_downtime_h": 50,
    "well_annual_cost": 13_000,
    "units": 200,
}
PLANNED, FAILURE = 210 + 3 * 13_000 / 8760, 850 + 50 * 13_000 / 8760


def overhaul(**changes):
    return KINDS["overhaul"].compute(SANIIRI | changes)


def plain_cost(period, shape=1.6, scale=4570, planned=PLANNED, failure=FAILURE):
    def surviving(age):
        return math.exp(-((age / scale) ** shape))

    return (planned * surviving(period) + failure * (1 - surviving(period))) / quad(surviving, 0, period)[0]


def test_the_saniiri_pumps():
    result = overhaul()
    assert result.policy == "overhaul"
    assert (result.period_h, result.annual_saving) == pytest.approx((3170.2413, 45_601.433))
    assert (result.cost_per_h, result.run_to_failure_cost_per_h) == pytest.approx((0.19953274, 0.22556095))
    assert result.warnings == []


@pytest.mark.parametrize("shape", [1.2, 2.5, 9, 300])
def test_no_nearby_period_is_cheaper(shape):
    result = overhaul(shape=shape)
    earlier, best, later = (plain_cost(result.period_h * factor, shape) for factor in (0.999, 1, 1.001))
    assert result.cost_per_h == pytest.approx(best)
    assert best < min(earlier, later)


def test_the_curve_follows_the_formula():
    curve = overhaul().curve
    assert curve.cost_per_h == pytest.approx([plain_cost(period) for period in curve.period_h])


def test_the_near_best_periods_cost_two_percent_more():
    shortest, longest = overhaul().near_best_period_h
    assert shortest < 3170 < longest
    assert [plain_cost(shortest), plain_cost(longest)] == pytest.approx([1.02 * 0.19953274] * 2)


def test_a_small_saving_has_no_longest_period_and_warns():
    result = overhaul(shape=1.15)
    assert result.near_best_period_h[1] is None
    assert "less than 2%" in result.warnings[0].text


@pytest.mark.parametrize(
    "changes",
    [{"shape": 1}, {"shape": 0.5}, {"shape": 1.0001}, {"planned_cost": 850, "planned_downtime_h": 50}],
)
def test_no_overhaul_pays(changes):
    result = overhaul(**changes)
    assert (result.policy, result.period_h, result.annual_saving) == ("run-to-failure", None, 0)
    assert result.cost_per_h == pytest.approx(
        FAILURE / 4570 / math.gamma(1 + 1 / (SANIIRI | changes)["shape"])
    )


def test_the_period_across_the_bounds_of_the_shape():
    result = overhaul(shape_bounds=[1, 2])
    lower, own, upper = result.across_shape_bounds
    assert (lower.period_h, own.period_h) == (None, pytest.approx(3170.2413))
    assert upper.period_h == overhaul(shape=2).period_h
    loss = (FAILURE / 4570 - plain_cost(3170.2413, shape=1)) * 8760 * 200
    assert lower.annual_saving_as_advised == pytest.approx(loss)
    assert "not certain" in result.warnings[0].text


def test_the_nomogram_leads_from_the_cost_ratio_to_the_period():
    nomogram = overhaul().nomogram
    curve = next(curve for curve in nomogram.shape_curves if curve.shape == 1.6)
    line = next(line for line in nomogram.scale_lines if line.scale_h == 4570)
    relative = np.interp(PLANNED / (FAILURE - PLANNED), curve.cost_ratio, curve.relative_period)
    assert np.interp(relative, line.relative_period, line.period_h) == pytest.approx(3170.24, rel=1e-3)


def test_every_curve_of_the_nomogram_holds_best_periods():
    for curve in overhaul().nomogram.shape_curves:
        ratio, period = curve.cost_ratio[20], curve.relative_period[20]
        costs = [plain_cost(period * factor, curve.shape, 1, ratio, ratio + 1) for factor in (0.99, 1, 1.01)]
        assert min(costs) == costs[1]


def test_downtime_without_a_price_warns():
    assert "not priced" in overhaul(well_annual_cost=None).warnings[0].text


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"planned_cost": 0, "planned_downtime_h": 0}, "planned_cost: An overhaul that costs nothing"),
        ({"shape_bounds": [1.7, 2]}, "shape_bounds: The shape, 1.6, must lie between"),
        ({"scale_h": 0}, "scale_h: Must be more than 0, not 0"),
        ({"failure_cost": -1}, "failure_cost: Must be at least 0"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError, match=words):
        overhaul(**changes)


costs = st.floats(0, 1e15) | st.floats(0, 10)


@pytest.mark.filterwarnings("error")
@settings(max_examples=300)
@given(st.floats(0.01, 1e6) | st.floats(0.9, 3), st.floats(1e-9, 1e15), costs, costs)
def test_odd_numbers_never_cost_more_than_running_to_failure(shape, scale_h, planned, failure):
    with contextlib.suppress(InputError):
        result = overhaul(
            shape=shape, scale_h=scale_h, planned_cost=planned, failure_cost=failure, well_annual_cost=0
        )
        assert result.cost_per_h <= min(*result.curve.cost_per_h, result.run_to_failure_cost_per_h) * (
            1 + 1e-9
        )
