import os
import subprocess
import sys

import pytest

from melior.errors import InputError
from melior.runner import Runner
from tests.melior.wells.cases import ALWAYS, Watcher, compute, finite_source_availability, pure_queue

ZONE = {"units": 295, "density_per_km2": 0.4, "crews": [3]}


@pytest.mark.parametrize("dispatch", ["oldest-first", "nearest-first", "priority"])
@pytest.mark.parametrize("shape", [1, 2.5])
def test_it_matches_the_exact_finite_source_queue(dispatch, shape):
    queue = pure_queue(
        40, life={"mean_h": 100, "shape": shape}, dispatch=dispatch, priorities=list(range(40))
    )
    result = compute("crews", **queue, crews=[1, 2, 3, 5], failures=2_000_000)
    for option in result.options:
        exact = finite_source_availability(40, option.crews)
        assert option.availability == pytest.approx(exact, abs=0.002)  # four standard errors
        assert option.busy_share == pytest.approx(40 * exact / 100 * 6 / option.crews, abs=0.005)
    assert [option.overloaded for option in result.options] == [True, True, False, False]
    assert (result.best_crews, result.failures) == (3, 8_000_000)


def test_the_bounds_cover_the_exact_value_nine_times_in_ten():
    exact, covered = finite_source_availability(20, 2), 0
    for seed in range(400):
        [option] = compute(
            "crews", Runner(1), **pure_queue(20), crews=[2], failures=10_000, seed=seed
        ).options
        covered += option.availability_bounds[0] <= exact <= option.availability_bounds[1]
    assert 342 <= covered <= 378  # three standard deviations either side of 360


@pytest.mark.parametrize(
    ("changes", "availability", "within"),
    [
        # Printed by SANIIRI; the shifts and repair times are calibrated to them.
        (ZONE, 0.9857, 0.0025),
        ({"units": 231, "density_per_km2": 0.7, "crews": [2]}, 0.9856, 0.0025),
        # From an independent simulation of the same model.
        (ZONE | {"crews": [4]}, 0.98902794, 0.0002),
        (
            {"units": 30, "density_per_km2": 0.05, "crews": [2], "road_factor": 1.3}
            | {"repair": {"mean_h": 20, "cv": 0}, "shift": {"hours": 8, "days_per_week": 5}},
            0.96913052,
            0.0004,
        ),
    ],
)
def test_it_matches_the_reference_cases(changes, availability, within):
    result = compute("crews", **changes, failures=500_000)
    assert result.options[0].availability == pytest.approx(availability, abs=within)


def test_a_lone_unit_s_stop_is_half_a_round_and_its_repair():
    lone = {"positions_km": [[30, 0]], "centre_km": [0, 0], "shift": ALWAYS, "wells_per_unit": 20}
    [option] = compute("crews", **lone, crews=[1]).options
    hours = option.stop_hours
    assert (hours.undetected_h, hours.waiting_h, hours.travel_h, hours.repair_h) == pytest.approx(
        (12, 0, 0, 6), abs=0.06
    )
    assert option.idle_wells == pytest.approx(20 * 18 / 3518, rel=0.01)
    assert option.annual_cost == pytest.approx(option.idle_wells * 13_000 + 11_000)


def test_units_that_nearest_first_never_reaches_still_count_as_idle():
    positions = [[0, 0]] * 60 + [[50, 0]] * 40
    queue = pure_queue(100, positions_km=positions, centre_km=[0, 0], dispatch="nearest-first")
    result = compute("crews", **queue, crews=[1])
    assert result.options[0].availability == pytest.approx(1 / 6, abs=0.003)  # one repair each 6 h, for 100 h
    assert "overloaded" in result.warnings[0].text


def test_priority_spares_the_units_that_stop_most_wells():
    queue = pure_queue(20, unit_wells=[50] + [1] * 19, dispatch="priority", crews=[1])
    first, last = (compute("crews", **queue, priorities=[own] + [1] * 19).options[0] for own in (2, 0))
    assert first.idle_wells < last.idle_wells / 1.5


def test_one_thread_and_two_agree_and_an_option_does_not_depend_on_the_others():
    one, two = (compute("crews", Runner(threads), **ZONE, failures=2_000_000) for threads in (1, 2))
    assert one == two
    assert compute("crews", **ZONE | {"crews": [4, 3]}, failures=2_000_000).options[1] == one.options[0]
    assert compute("crews", **ZONE, failures=2_000_000, seed=2) != one


def test_today_s_crews_are_simulated_too():
    result = compute("crews", **ZONE | {"crews": [3, 4]}, current_crews=2)
    assert [option.crews for option in result.options] == [3, 4, 2]
    assert result.annual_saving == result.options[2].annual_cost - result.options[0].annual_cost


def test_the_nomogram_traces_the_best_crews_where_the_units_have_a_density():
    by_crews = compute("crews", **ZONE | {"crews": [2, 4]}, nomograms=True, failures=20_000).crews_nomogram[0]
    assert ([curve.value for curve in by_crews.curves], by_crews.case_value) == ([1, 2, 3, 4], 4)
    assert by_crews.curves[2].y[2] == pytest.approx(277, abs=18)  # printed for three crews
    assert compute("crews", **pure_queue(5), crews=[1], nomograms=True).crews_nomogram == []


def test_a_repair_of_no_length_still_waits_for_the_shift():
    instant = pure_queue(
        1, repair={"mean_h": 0, "cv": 0}, shift={"hours": 8, "days_per_week": 7}, life={"mean_h": 5000}
    )
    [option] = compute("crews", **instant, crews=[1]).options
    assert option.stop_hours.waiting_h == pytest.approx(16 / 24 * 8, rel=0.02)


def test_a_null_asks_for_the_default():
    nulls = {"life": {"mean_h": 3500, "shape": None}} | dict.fromkeys(
        ["failures", "seed", "dispatch", "centre_km"]
    )
    assert compute("crews", **ZONE, **nulls) == compute("crews", **ZONE)


def test_a_runner_cancels_a_study_of_a_billion_failures_by_raising():
    class Impatient(Watcher):
        def report(self, done):
            raise KeyboardInterrupt(done)

    with pytest.raises(KeyboardInterrupt) as stopped:
        compute("crews", Impatient(1), **ZONE, failures=10**9)
    assert stopped.value.args[0] < 1


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"shift": {"hours": 0, "days_per_week": 5}}, "shift.hours", "at least"),
        ({"crews": []}, "crews", "Too few"),
        ({"crews": [0]}, "crews[0]", "at least 1"),
        ({"crews": [2, 2]}, "crews[1]", "twice"),
        ({"density_per_km2": None}, "density_per_km2", "either"),
        ({"positions_km": [[0, 0]]}, "units", "either"),
        ({"density_per_km2": 0.001}, "units", "fills the shift"),
        ({"dispatch": "priority"}, "priorities", "each unit"),
        ({"priorities": [1, 2]}, "priorities", "295"),
        ({"failures": 10**9 + 1}, "failures", "at most"),
        ({"failures": 10**9, "crews": list(range(1, 20))}, "failures", "limit"),
        ({"units": 20_000, "density_per_km2": 9, "dispatch": "nearest-first"}, "dispatch", "limit"),
        (
            {"units": None, "density_per_km2": None, "centre_km": [0, 0]}
            | {"positions_km": [[1, 0], [120, 0]], "codes": ["near", "far"]},
            "positions_km[1]",
            "“far” is 120 km",
        ),
    ],
)
def test_bad_input_is_refused_by_name(changes, field, words):
    with pytest.raises(InputError) as refusal:
        compute("crews", **ZONE | changes)
    assert refusal.value.problems[0].field == field
    assert words in refusal.value.problems[0].message.text


def run_python(code, **environment):
    return subprocess.run(
        [sys.executable, "-c", code], env=os.environ | environment, capture_output=True, text=True, check=True
    ).stdout.strip()


def test_checking_an_input_does_not_load_numba():
    check = f"from melior.wells import *; CrewsInput(**syrdarya.PUMP_TERMS, **{ZONE})"
    assert (
        run_python(f"import sys; from melior.wells import syrdarya; {check}; print('numba' in sys.modules)")
        == "False"
    )


def test_the_kernel_loads_where_no_cache_can_be_written():
    show_cache = "from melior.wells.kernel import replicate; print(replicate.stats.cache_path)"
    no_place = {"NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator", "NUMBA_CACHE_DIR": ""}
    assert run_python(show_cache, **no_place) == "None"
