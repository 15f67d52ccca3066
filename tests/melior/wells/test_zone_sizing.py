import numpy as np
import pytest

from melior.errors import InputError
from tests.melior.wells.cases import Watcher, compute, finite_source_availability, pure_queue


def no_travel(**changes):
    terms = pure_queue(0, life={"mean_h": 1000}, speed_kmh=1e9, density_per_km2=1, **changes)
    return {name: value for name, value in terms.items() if name != "positions_km"}


def exact_costs(crews, life_h=1000, crew_cost=11_000):
    return {
        units: (1 - finite_source_availability(units, crews, life_h)) * 13_000 + crews * crew_cost / units
        for units in range(1, int(crews * life_h / 5), 2)
    }


def test_it_matches_the_figures_read_from_the_published_nomograms():
    result = compute("zone-size", density_per_km2=0.36, nomograms=False)
    assert [option.cost_per_unit for option in result.options] == pytest.approx([317, 299, 277], abs=18)
    assert result.options[2].units == pytest.approx(280, abs=35)
    assert (result.best_crews, result.zone_nomogram, result.warnings) == (3, [], [])


def test_sizes_and_nomograms_match_the_exact_queue():
    result = compute("zone-size", **no_travel(crews=[1, 2]), failures=100_000)
    for option in result.options:
        costs = exact_costs(option.crews)
        assert costs[option.units | 1] == pytest.approx(min(costs.values()), rel=0.01)
    by_life = result.crews_nomogram[1].curves[2]
    least = [min(exact_costs(2, by_life.value, crew_cost).values()) for crew_cost in by_life.x]
    assert by_life.y == pytest.approx(least, rel=0.03)
    for panel in result.crews_nomogram + result.zone_nomogram:
        [own] = [curve for curve in panel.curves if curve.value == panel.case_value]
        assert np.interp(panel.case_x, own.x, own.y) == panel.case_y


def test_the_result_does_not_depend_on_where_its_parts_run():
    case, elsewhere = {"density_per_km2": 0.4, "crews": [1], "failures": 2000}, Watcher()
    assert compute("zone-size", elsewhere, **case) == compute("zone-size", **case)
    assert elsewhere.parts > 10
    assert elsewhere.reports == sorted(elsewhere.reports)
    assert elsewhere.reports[-1] == pytest.approx(1)


@pytest.mark.parametrize("changes", [{"crew_annual_cost": 1e9}, {"density_per_km2": 1e-6}])
def test_a_cost_that_never_turns_up_is_reported(changes):
    case = {"density_per_km2": 0.4, "crews": [1], "failures": 2000, "nomograms": False} | changes
    assert "still falling" in compute("zone-size", **case).warnings[0].text


def test_priority_has_no_meaning_here():
    with pytest.raises(InputError, match="dispatch"):
        compute("zone-size", density_per_km2=1, dispatch="priority")
