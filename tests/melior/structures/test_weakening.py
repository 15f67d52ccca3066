import math

import numpy as np
import pytest
from scipy import special

from melior.errors import InputError
from melior.kinds import KINDS


def factor(name="flood", strength=(100, 10), load=(50, 12), loss=(2, 0.12)):
    return {
        "name": name,
        "strength": {"mean": strength[0], "sd": strength[1]},
        "load": {"mean": load[0], "sd": load[1]},
        "loss": {"initial": loss[0], "growth_per_year": loss[1]},
    }


def strength(*factors, **more):
    case = {"factors": list(factors), "load_events_per_year": 2, "years": [0, 10, 30], "target": 0.9}
    return KINDS["strength"].compute(case | more)


@pytest.mark.parametrize("sd", [15, 1, 0.01])
def test_reliability_at_the_life_is_the_target_by_a_plain_sum(sd):
    life_years = strength(factor(strength=(100, sd), load=(50, 0))).life_years
    times = np.linspace(0, life_years, 400_001)
    q = special.ndtr(-(50 - 2 * np.exp(0.12 * times)) / sd)
    assert math.exp(-2 * np.trapezoid(q, times)) == pytest.approx(0.9, abs=1e-6)


def test_without_loss_the_life_is_exponential():
    rate = 2 * special.ndtr(-2)
    result = strength(factor(strength=(100, 15), load=(50, 20), loss=(0, 0.5)))
    assert result.reliability == pytest.approx([1, math.exp(-10 * rate), math.exp(-30 * rate)])
    assert result.life_years == pytest.approx(-math.log(0.9) / rate)


def test_without_scatter_failures_begin_when_strength_meets_load():
    result = strength(factor(strength=(100, 0), load=(50, 0)), years=[26, 1_000_000])
    assert result.life_years == pytest.approx(math.log(25) / 0.12 - math.log(0.9) / 2)
    assert result.reliability == [1, 0]


def test_a_spillway_under_flood_and_ice_lasts_as_a_separate_integration_found():
    result = strength(factor(), factor("ice", (60, 5), (35, 7), (1, 0.08)), load_events_per_year=1)
    assert result.reliability == pytest.approx([1, 0.95280172, 0.017260372])
    assert result.life_years == pytest.approx(15.681163)


def test_shares_are_in_proportion_to_the_hazards():
    result = strength(factor("a", (60, 10), (50, 0), (0, 0)), factor("b", (50, 10), (50, 0), (0, 0)))
    q = special.ndtr(-1)
    assert [effect.share for effect in result.factors] == pytest.approx([q / (q + 0.5), 0.5 / (q + 0.5)])


def test_a_structure_that_never_fails_is_an_answer():
    assert strength(factor(), load_events_per_year=0).life_years is None
    result = strength(factor(strength=(100, 0), load=(50, 0), loss=(1, 0)))
    assert (result.life_years, result.factors[0].share) == (None, None)


def test_a_structure_too_weak_from_the_start_is_an_answer_with_a_warning():
    result = strength(factor(strength=(10, 1), load=(50, 1)))
    assert result.life_years == pytest.approx(-math.log(0.9) / 2)
    assert "flood" in result.warnings[0].text


def test_a_negative_spread_is_refused_with_the_factors_name():
    with pytest.raises(InputError, match=r"factors\[0\].load.sd \(flood\)"):
        strength(factor(load=(50, -1)))
