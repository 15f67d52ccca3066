import pytest

from melior.errors import InputError
from melior.kinds import KINDS

DISTRICT = {
    "required_volume_m3": 120e6,
    "well_flow_m3_per_h": 160,
    "pumping_hours": 6000,
    "availability": 0.9857,
}


def count(**changes):
    return KINDS["well-count"].compute(DISTRICT | changes)


def test_idle_time_adds_wells_and_their_cost():
    result = count(
        planned_factor=0.95, other_factor=0.93, operating_cost=7000, capital_cost=50000, capital_rate=0.12
    )
    assert result.useful_work_factor == pytest.approx(0.87086595)
    assert (result.wells, result.extra_wells) == (144, 19)
    assert (result.well_annual_cost, result.extra_annual_cost) == pytest.approx((13_000, 19 * 13_000))


@pytest.mark.parametrize("percent", range(1, 101))
def test_rounding_error_never_adds_a_well(percent):
    exactly_100_wells = 160 * 6000 * percent * 7 // 10
    factors = {"availability": percent / 100, "planned_factor": 0.7}
    assert count(required_volume_m3=exactly_100_wells, **factors).wells == 100
    assert count(required_volume_m3=exactly_100_wells + 0.001, **factors).wells == 101


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"availability": 0}, "availability"),
        ({"pumping_hours": 9000}, "pumping_hours"),
        ({"operating_cost": 7000}, "capital_cost"),
        ({"well_flow_m3_per_h": 1e-300}, "required_volume_m3"),
    ],
)
def test_impossible_input_is_refused_by_name(changes, field):
    with pytest.raises(InputError) as refusal:
        count(**changes)
    assert refusal.value.problems[0].field == field
