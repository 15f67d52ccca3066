import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from melior.errors import InputError
from melior.life import fit_weibull
from tests.melior.life.samples import SANIIRI_HOURS, failures, fit, running

# The root of `x * tanh(x) = 1`, from which the fit of two failures follows in closed form.
TWO_FAILURES = 1.19967864025773


def test_the_saniiri_pumps():
    law = fit_weibull(SANIIRI_HOURS, [True] * 45)
    assert (law.shape, law.scale) == pytest.approx((1.6642767, 4606.7453), rel=1e-7)


@pytest.mark.parametrize(("first", "second"), [(1, 2), (1e-200, 1e100), (20_000, 20_000.5)])
def test_two_failures_have_a_closed_form(first, second):
    assert fit_weibull([first, second]).shape == pytest.approx(2 * TWO_FAILURES / math.log(second / first))


def test_running_units_of_age_zero_add_nothing():
    assert fit_weibull([0, 4, 9, 12], [0, 1, 1, 0]) == fit_weibull([4, 9, 12], [True, True, False])


def test_the_callers_array_is_left_alone():
    ages = np.array([4.0, 9.0, 12.0])
    fit_weibull(ages)
    assert ages.tolist() == [4, 9, 12]


@given(
    st.lists(st.integers(1, 10**6), min_size=2, max_size=8, unique=True),
    st.lists(st.integers(0, 10**6), max_size=8),
)
def test_agrees_with_the_general_likelihood(failed_at, running_at):
    law = fit_weibull(failed_at + running_at, [True] * len(failed_at) + [False] * len(running_at))
    general = fit(failures(*failed_at) + running(*running_at))
    assert (law.shape, law.scale) == pytest.approx((general.shape, general.scale), rel=1e-7)


@pytest.mark.parametrize(
    ("ages", "failed", "words"),
    [
        ([], [], "Nothing has failed"),
        ([1, 2], [False, False], "Nothing has failed"),
        ([7, 7, 7], [True, True, False], "outlived the first failure"),
        ([3, 7], [False, True], "outlived the first failure"),
        ([1, -2, 3], None, r"ages\[1\].*not negative"),
        ([1, 2, math.nan], None, r"ages\[2\].*finite"),
        ([math.inf, 2], None, r"ages\[0\].*finite"),
        ([0, 2, 3], None, r"ages\[0\].*above 0"),
        ([1, 2, 3], [True], "one flag for each"),
        ([1, 2], ["yes", "no"], "true or false"),
    ],
)
def test_refusals(ages, failed, words):
    with pytest.raises(InputError, match=words):
        fit_weibull(ages, failed)
