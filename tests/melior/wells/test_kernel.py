"""Cases worked out on paper. Hour 0 is the start of Monday's shift."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from melior.wells import kernel

LIFE_H = 1e6


def play(failures, *, repair_h, crews=1, shift=(8, 5), period_h=0, rule="oldest", priorities=0):
    """When each unit runs again, and the tally. A failure is a moment and an x, in hours of driving."""
    sites, units = np.zeros(len(failures), kernel.SITE), np.zeros((kernel.BATCH, len(failures)), kernel.UNIT)
    units["failed_at"], sites["x_h"] = np.transpose(failures)
    sites["drive_h"], sites["wells"], sites["priority"] = abs(sites["x_h"]), 1, priorities
    rules = kernel.Rules(*map(float, [*shift, period_h]), rule == "oldest", rule == "nearest")
    laws = kernel.Laws(np.array([float(repair_h)]), np.array([LIFE_H]))
    seeds = np.zeros(kernel.BATCH, np.uint64)
    tallies = kernel.replicate(sites, units, crews, rules, laws, seeds, (0, len(failures)))
    return pytest.approx(list(units["failed_at"][-1] - LIFE_H), abs=1e-6), tallies[1, -1]


def test_a_job_within_one_shift():
    assert play([(1, 0.5)], repair_h=3)[0] == [4.5]


def test_a_job_across_the_end_of_a_shift():
    # Out at 3, there at 4, leaves at 7 with 2 h to do; there again at 25.
    ends, tally = play([(3, 1)], repair_h=5)
    assert ends == [27]
    assert tally["travel_h"] == 3


def test_a_job_across_a_weekend():
    # On Friday it works from 100 to 103. Monday's shift starts at 168.
    assert play([(99, 1)], repair_h=5)[0] == [171]


def test_a_job_that_fills_its_last_shift_exactly_ends_in_it():
    assert play([(0, 1)], repair_h=18)[0] == [48 + 7]


def test_a_job_too_late_to_begin_waits_for_the_next_shift():
    ends, tally = play([(6.5, 1)], repair_h=2)
    assert ends == [27]
    assert (tally["travel_h"], tally["lost_h"]) == (1, 1.5)


def test_a_failure_waits_for_the_next_round():
    assert play([(13, 0)], repair_h=2, period_h=12)[0] == [26]


def test_a_crew_drives_on_from_its_last_job_but_starts_the_next_day_at_the_centre():
    assert play([(0, 1), (3, 1.5), (25, 2)], repair_h=1)[0] == [2, 4.5, 28]


def test_round_the_clock_there_is_no_going_back():
    assert play([(22, 3), (100, 4)], repair_h=30, shift=(24, 7))[0] == [55, 131]


def test_the_crew_that_has_been_free_longest_goes_though_another_is_nearer():
    assert play([(0, -1), (0.5, 1), (3, 1)], repair_h=1, crews=2)[0] == [2, 2.5, 6]


@pytest.mark.parametrize(
    ("rule", "ends"),
    [("oldest", [2, 5, 8.5, 10]), ("nearest", [2, 9, 3.5, 5]), ("priority", [2, 8, 11.5, 4])],
)
def test_the_rule_decides_the_order(rule, ends):
    failures = [(0, 1), (0.1, -1), (0.2, 1.5), (0.3, 2)]
    assert play(failures, repair_h=1, shift=(24, 7), rule=rule, priorities=[0, 1, 1, 2])[0] == ends


def test_downtime_is_counted_up_to_the_last_dispatch_and_no_further():
    _, tally = play([(0, 0), (1, 0), (2, 0)], repair_h=5, shift=(24, 7))
    assert (tally["clock_h"], tally["stopped_h"]) == pytest.approx((10, 5 + 9 + 8))


@given(
    failed_at=st.integers(0, 1400),
    drive=st.integers(0, 7),
    repair=st.integers(1, 300),
    hours=st.integers(4, 24),
    days=st.integers(1, 6),
)
def test_a_job_ends_when_counting_quarter_hours_says(failed_at, drive, repair, hours, days):
    quarter, left = failed_at + drive, repair
    while left:
        day, within = divmod(quarter, 96)
        left -= day % 7 < days and drive <= within < 4 * hours - drive
        quarter += 1
    assert play([(failed_at / 4, drive / 4)], repair_h=repair / 4, shift=(hours, days))[0] == [quarter / 4]
