import math

import numpy as np
import pytest

from melior.errors import InputError
from melior.life.paper import MOST_POINTS
from tests.melior.life.samples import SANIIRI_HOURS, failures, fit, running

PAPER = "probability-paper"


def shares(result):
    return [point.failed_share for point in result.points]


def test_the_published_method_on_the_saniiri_pumps():
    result = fit(failures(*SANIIRI_HOURS), method=PAPER)
    assert (result.shape, result.scale) == pytest.approx((1.3428121, 4782.9776))
    assert shares(result) == pytest.approx(np.arange(1, 46) / 46)


def test_running_units_give_johnsons_adjusted_ranks():
    records = failures(10, 30, 30, 60) + running(5, 20, 30, 70)
    expected, rank = [], 0
    for place, record in enumerate(sorted(records, key=lambda r: (r["age"], not r["failed"]))):
        if record["failed"]:
            rank += (9 - rank) / (9 - place)
            expected.append(rank / 9)
    assert shares(fit(records)) == pytest.approx(expected)


def test_a_count_is_so_many_records():
    counted = fit(failures(10, count=3) + failures(25) + running(20, count=2), method=PAPER)
    listed = fit(failures(10, 10, 10, 25) + running(20, 20), method=PAPER)
    assert counted.points == listed.points
    assert counted.shape_bounds == pytest.approx(listed.shape_bounds)


def test_points_on_a_line_give_that_line():
    result = fit(failures(*(50 * math.sqrt(-math.log(1 - i / 10)) for i in range(1, 10))), method=PAPER)
    assert (result.shape, result.scale, result.r_squared) == pytest.approx((2, 50, 1))
    assert result.largest_gap == pytest.approx(0, abs=1e-12)


def test_failures_found_at_common_visits_are_drawn_at_those_visits():
    found = failures(10, last_seen_working=0, count=2) + failures(20, last_seen_working=10, count=3)
    assert shares(fit(found + running(20, count=4))) == pytest.approx([0.2, 0.5])


def test_a_failure_that_spans_two_visits_is_shared_between_them():
    # Of 6,000 known to fail by the second visit, the other records place a quarter before the first.
    known = failures(10, last_seen_working=0, count=1000) + failures(20, last_seen_working=10, count=3000)
    vague = failures(20, last_seen_working=0, count=2000)
    assert shares(fit(known + vague + running(20, count=4000))) == pytest.approx([0.15, 0.6], rel=1e-3)


def test_late_entry_is_drawn_on_the_true_law():
    random = np.random.default_rng(2)
    pairs = zip(random.weibull(2, 8000), random.uniform(0.5, 1, 8000), strict=True)
    result = fit([{"age": life, "failed": True, "entry_age": entry} for life, entry in pairs if life > entry])
    assert len(result.points) <= MOST_POINTS
    assert shares(result) == pytest.approx([1 - math.exp(-(p.age**2)) for p in result.points], abs=0.05)


@pytest.mark.parametrize(
    ("records", "words"),
    [
        (failures(5, 9, entry_age=1), "watched from new"),
        (failures(5, 5) + running(9), "two different ages"),
        (failures(5, 9, count=10**9), "at most"),
    ],
)
def test_refusals(records, words):
    with pytest.raises(InputError, match=f"method: .*{words}"):
        fit(records, method=PAPER)
