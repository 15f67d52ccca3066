import contextlib
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize

from melior.errors import InputError
from tests.melior.life.samples import SANIIRI_HOURS, failures, fit, plain_log_likelihood, running

Z_95 = 1.6448536


def test_the_saniiri_pumps():
    result = fit(failures(*SANIIRI_HOURS))
    assert (result.shape, result.scale) == pytest.approx((1.6642767, 4606.7453))
    assert result.shape_bounds == pytest.approx((1.362874, 2.0323353), rel=1e-5)
    assert result.scale_bounds == pytest.approx((3947.5552, 5376.0116), rel=1e-5)
    assert (result.mean_life, result.b10_life) == pytest.approx((4116.646, 1191.6778))
    assert result.wears_out
    assert result.warnings == []


def mixed_records(seed):
    """Exact failures, failures between visits and running units; some entered late, some come in pairs."""
    random = np.random.default_rng(seed)
    records = []
    for life in 10 * random.weibull(random.uniform(0.7, 4), 40):
        entry = life * random.uniform() * random.integers(2)
        record = {"age": life, "failed": random.uniform() < 0.7, "entry_age": entry}
        if record["failed"] and random.integers(2):
            record["last_seen_working"] = random.choice([entry, random.uniform(entry, life)])
        records.append({**record, "count": int(random.integers(1, 3))})
    return records


@pytest.mark.parametrize("seed", range(6))
def test_maximum_and_bounds_agree_with_a_search_of_the_plain_likelihood(seed):
    records = mixed_records(seed)

    def loss(logs):
        return -plain_log_likelihood(records, *np.exp(logs))

    best = minimize(loss, [0.7, 2.3], method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-12}).x
    steps = 1e-4 * np.eye(2)
    information = [
        [
            (loss(best + a + b) - loss(best + a - b) - loss(best - a + b) + loss(best - a - b)) / 4e-8
            for a in steps
        ]
        for b in steps
    ]
    margin = Z_95 * np.sqrt(np.linalg.inv(information).diagonal())
    result = fit(records)
    assert result.log_likelihood == pytest.approx(-loss(best))
    assert [result.shape, result.scale] == pytest.approx(np.exp(best), rel=1e-6)
    assert [result.shape_bounds[1], result.scale_bounds[1]] == pytest.approx(np.exp(best + margin), rel=1e-5)


def test_a_very_short_time_between_visits_is_an_exact_failure():
    narrow = [{"age": age, "failed": True, "last_seen_working": age * (1 - 1e-13)} for age in SANIIRI_HOURS]
    assert fit(narrow).shape_bounds == pytest.approx((1.362874, 2.0323353), rel=1e-5)


def test_a_tight_cluster_does_not_overflow():
    # A power of a Weibull age is a Weibull age, with the shape divided by that power.
    result = fit(failures(*(20_000 * hours**1e-4 for hours in SANIIRI_HOURS)))
    assert result.shape == pytest.approx(16_642.767)


def test_wear_out_is_the_likelihood_ratio_against_random_failures():
    records = failures(400, 950, 1300, 2100, 2600) + running(3000)
    result = fit(records)
    gain = plain_log_likelihood(records, result.shape, result.scale) - plain_log_likelihood(records, 1, 2070)
    assert result.wear_out_p_value == pytest.approx(math.erfc(math.sqrt(gain)) / 2)
    assert result.shape > 1
    assert not result.wears_out


def test_a_shape_well_below_one_is_no_wear_out():
    assert fit(failures(0.05, 1.5, 22, 480, 7300, 61000)).wear_out_p_value > 0.99


def test_bounds_cover_the_true_shape_and_true_samples_seldom_stray():
    random = np.random.default_rng(5)
    results = [fit(failures(*random.weibull(1.6, 60))) for _ in range(300)]
    assert np.mean([r.shape_bounds[0] < 1.6 < r.shape_bounds[1] for r in results]) == pytest.approx(
        0.9, abs=0.05
    )
    assert np.mean([bool(result.warnings) for result in results]) < 0.02


def test_the_band_at_the_scale_gives_the_bounds_of_the_scale():
    result = fit(failures(*SANIIRI_HOURS))
    upper_at_scale = np.interp(0, result.band.height, result.band.upper)
    assert upper_at_scale == pytest.approx(1.6642767 * math.log(5376.0116 / 4606.7453), rel=0.01)


@pytest.mark.parametrize(
    ("records", "words"),
    [
        (failures(*SANIIRI_HOURS[::2]), "these records have 23"),
        (failures(*range(100, 140), *range(5000, 5040)), "stray from the fitted line"),
        (failures(*SANIIRI_HOURS) + running(10_000, count=2000), "extrapolated"),
    ],
)
def test_warnings(records, words):
    assert any(words in warning.text for warning in fit(records).warnings)


@pytest.mark.parametrize(
    ("records", "words"),
    [
        ([], "records: Nothing has failed"),
        (running(1, 2), "records: Nothing has failed"),
        (failures(7, 7) + running(0, 3, 7), "outlived the first failure"),
        (failures(7) + running(9, entry_age=9), "outlived the first failure"),
        (failures(5, 9, last_seen_working=0), "outlived the first failure"),
        (failures(5, last_seen_working=0) + failures(9, last_seen_working=5), "outlived the first failure"),
        (failures(5, last_seen_working=0) + running(9), "No Weibull law fits"),
        (failures(10.1, 10.2, entry_age=10) + running(90, entry_age=10), "No Weibull law fits"),
        (failures(3, -5), r"records\[1\].age: Must be at least 0"),
        (failures(3, 0), r"records\[1\].age: A failure must have an age above 0"),
        (failures(3, entry_age=4), r"records\[0\].entry_age: Must not exceed the age"),
        (failures(3, last_seen_working=4), r"records\[0\].last_seen_working: Must not exceed the age"),
        (running(3, last_seen_working=2), r"records\[0\].last_seen_working: Only a unit that has failed"),
    ],
)
def test_refusals(records, words):
    with pytest.raises(InputError, match=words):
        fit(records)


@st.composite
def odd_records(draw):
    ages = st.sampled_from([0, 1, 2, 3]) | st.floats(0, 1e15) | st.floats(0.9, 1.1)
    entry, working, age = sorted(draw(st.tuples(ages, ages, ages)))
    failed = age > 0 and draw(st.booleans())
    return {
        "age": age,
        "failed": failed,
        "entry_age": draw(st.sampled_from([None, entry])),
        "last_seen_working": draw(st.sampled_from([None, working])) if failed else None,
        "count": draw(st.sampled_from([None, 3, 10**9])),
    }


@pytest.mark.filterwarnings("error")
@settings(max_examples=300)
@given(st.lists(odd_records(), min_size=2, max_size=6), st.sampled_from(["mle", "mle", "probability-paper"]))
def test_odd_records_are_fitted_or_refused(records, method):
    with contextlib.suppress(InputError):
        result = fit(records, method=method)
        assert result.shape_bounds[0] <= result.shape <= result.shape_bounds[1]
        assert all(0 <= point.failed_share <= 1 for point in result.points)
