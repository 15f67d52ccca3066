import math

import pytest
from scipy.stats import chi2

from melior.availability.published import PUBLISHED_NETWORKS
from melior.errors import InputError
from melior.kinds import KINDS

# Hours a day, then hours of repair, maintenance and outage: Fedorov, Sci. Journal of KubSAU 65(01), 2011.
IDLE = (0, 0, 0, 0)
AZOV = [
    *[(5, 3, 6, 2), (8, 6, 10, 8), (8, 8, 6, 0), (9, 12, 4, 10), (6, 10, 2, 12), (3, 8, 6, 10), *[IDLE] * 3],
    *[
        (4, 4, 3, 4),
        (8, 10, 7, 3),
        (9, 12, 16, 10),
        (9, 16, 8, 14),
        (7, 14, 6, 2),
        (3, 6, 4, 10),
        *[IDLE] * 3,
    ],
    *[(4, 6, 2, 6), (8, 10, 8, 4)],
]


def availability(rows, failures, days=40, **more):
    fields = ("hours_per_day", "repair_h", "maintenance_h", "outage_h")
    intervals = [{"days": days, **dict(zip(fields, row, strict=True))} for row in rows]
    return KINDS["availability"].compute({"intervals": intervals, "failures": failures, **more})


def test_the_azov_canals_give_the_printed_figures():
    printed = PUBLISHED_NETWORKS[0]
    result = availability(AZOV, printed.failures)
    for figure in ("availability", "mtbf_h", "mttr_h", "utilisation"):
        assert round(getattr(result, figure), 2) == getattr(printed, figure)
    assert result.pooled_availability == pytest.approx(3332 / (3332 + 125))


def test_an_idle_interval_is_a_gap():
    result = availability([(1, 10, 0, 0), IDLE], 1)
    assert [interval.availability for interval in result.intervals] == [0.75, None]
    assert result.availability == 0.75


def test_an_interval_lost_to_outages_is_a_gap_despite_rounding():
    result = availability([(0.1, 0, 0, 0.3)], 0, days=3)
    assert (result.availability, result.pooled_availability, result.utilisation) == (None, None, None)
    assert "no availability to give" in result.warnings[0].text


def test_bounds_on_the_time_between_failures():
    bounds = availability(AZOV, 79, confidence=0.8).mtbf_bounds_h
    assert bounds == pytest.approx((2 * 3332 / chi2.ppf(0.9, 160), 2 * 3332 / chi2.ppf(0.1, 158)))


def test_no_failures_give_only_a_lower_bound():
    result = availability([(5, 0, 4, 0)], 0)
    assert (result.mtbf_h, result.mttr_h, result.warnings) == (None, None, [])
    assert result.mtbf_bounds_h == (pytest.approx(196 / math.log(20)), None)


def test_repairs_without_failures_warn():
    assert "no failures" in availability(AZOV, 0).warnings[0].text


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([IDLE, (1, 30, 6, 5)], r"intervals\[1\].repair_h: The stops add up to 41 h, but only 40 h"),
        ([(1, 0, 0, 41)], r"intervals\[0\].outage_h"),
        ([(25, 0, 0, 0)], r"intervals\[0\].hours_per_day: Must be at most 24"),
        ([], "intervals: Too few"),
    ],
)
def test_refusals(rows, words):
    with pytest.raises(InputError, match=words):
        availability(rows, 1)
