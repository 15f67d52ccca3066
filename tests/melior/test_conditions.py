import math

import pytest

from melior.conditions import condition
from melior.errors import InputError


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({}, None),
        ({"reliability": 0}, 0),
        ({"yield_loss_percent": 56}, 0.44),
        ({"satisfactory_cases": 3, "all_cases": 4}, 0.75),
        ({"reliability": 0.67, "satisfactory_cases": 2, "all_cases": 3}, 0.67),
    ],
)
def test_a_condition_may_be_given_in_any_of_three_ways(given, expected):
    assert condition(**given) == expected


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({"reliability": math.nan}, "reliability"),
        ({"yield_loss_percent": 101}, "yield_loss_percent"),
        ({"satisfactory_cases": 3}, "all_cases"),
        ({"satisfactory_cases": 0, "all_cases": 0}, "all_cases"),
        ({"satisfactory_cases": 5, "all_cases": 4}, "satisfactory_cases"),
        ({"reliability": 0.9, "yield_loss_percent": 50}, "reliability"),
    ],
)
def test_an_impossible_condition_names_its_field(given, field):
    with pytest.raises(InputError) as refusal:
        condition(**given)
    assert refusal.value.problems[0].field == field
