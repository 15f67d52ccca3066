from datetime import date

import pytest

from apps.register.models import Schedule
from apps.register.seasons import seasons_between


def days_in_2023_and_2024(first, last, **more):
    schedule = Schedule(first_day=date.fromisoformat(first), last_day=date.fromisoformat(last), **more)
    seasons = seasons_between([schedule], date(2024, 1, 1), date(2024, 12, 31))
    return [f"{season.first} {season.last}" for season in seasons]


@pytest.mark.parametrize(
    ("first", "last", "expected"),
    [
        ("2030-04-01", "2030-09-15", ["2023-04-01 2023-09-15", "2024-04-01 2024-09-15"]),
        ("2020-11-01", "2021-02-28", ["2023-11-01 2024-02-29", "2024-11-01 2025-02-28"]),
        ("2020-02-29", "2020-03-10", ["2023-03-01 2023-03-10", "2024-02-29 2024-03-10"]),
    ],
)
def test_a_yearly_season_returns(first, last, expected):
    assert days_in_2023_and_2024(first, last) == expected


def test_a_single_season_stays_so_that_other_years_are_idle():
    assert days_in_2023_and_2024("2020-04-01", "2020-04-20", yearly=False) == ["2020-04-01 2020-04-20"]
