import numpy as np
import pytest

from melior.errors import InputError
from melior.kinds import KINDS

SANIIRI = {
    "wells": 200,
    "mtbf_h": 2000,
    "well_annual_cost": 13000,
    "density_per_km2": 1,
    "visit_minutes": 5,
    "speed_kmh": 30,
    "hourly_cost": 2.1,
    "current_period_h": 48,
}


def rounds(**changes):
    return KINDS["inspection-rounds"].compute(SANIIRI | changes)


def cost(period_h, mtbf_h=2000):
    return 200 * (0.5 * period_h / mtbf_h * 13000 + 8760 * (5 / 60 + 1 / 30) * 2.1 / period_h)


def test_the_period_is_the_cheapest_on_a_fine_grid():
    result, periods_h = rounds(), np.arange(1, 200, 0.001)
    assert result.period_h == pytest.approx(periods_h[cost(periods_h).argmin()], abs=0.001)
    assert result.annual_cost == pytest.approx(cost(periods_h).min())
    assert result.annual_saving == pytest.approx(6735.55, abs=0.01)
    assert result.inspectors == pytest.approx(3.97702, abs=1e-5)


@pytest.mark.parametrize("mtbf_h", [50, 2000, 3600, 500_000])
def test_the_best_whole_days_are_found_by_their_cost(mtbf_h):
    assert rounds(mtbf_h=mtbf_h).best_whole_days == min(
        range(1, 100), key=lambda days: cost(24 * days, mtbf_h)
    )


def test_the_failure_rates_of_the_parts_add_up():
    parts = [{"name": "pump", "mtbf_h": 3000}, {"name": "control station", "mtbf_h": 6000}]
    assert rounds(mtbf_h=None, parts=parts).mtbf_h == pytest.approx(2000)


def test_any_way_through_the_nomogram_leads_to_that_case_s_period():
    by_cost, by_density = rounds().nomogram
    first, second = by_cost.curves[0], by_density.curves[1]
    read_h = np.exp(np.interp(np.log(first.y[2]), np.log(second.x), np.log(second.y)))
    other = rounds(mtbf_h=first.x[2], well_annual_cost=first.value, density_per_km2=second.value)
    assert read_h == pytest.approx(other.period_h)


def test_a_long_period_is_flagged():
    assert not rounds().warnings
    assert "overstates" in rounds(current_period_h=900).warnings[0].text


@pytest.mark.parametrize("changes", [{"mtbf_h": None}, {"parts": [{"name": "pump", "mtbf_h": 1}]}])
def test_the_failure_rate_has_one_source(changes):
    with pytest.raises(InputError, match="mtbf_h: Give either"):
        rounds(**changes)
