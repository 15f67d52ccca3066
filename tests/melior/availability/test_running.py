from datetime import datetime

from hypothesis import given
from hypothesis import strategies as st

from melior.availability.running import running_hours
from melior.availability.schedule import ScheduleSeason
from tests.melior.availability import hour_by_hour as plain
from tests.melior.availability.hour_by_hour import moment

spells = st.lists(st.tuples(st.sampled_from([*plain.WELLS, None]), plain.hours, plain.hours), max_size=4)


@given(spells, plain.stops, plain.schedules)
def test_agrees_with_counting_hour_by_hour(spells, stops, schedule):
    hours = running_hours(
        [(well, moment(start), moment(end)) for well, start, end in spells],
        [(stop["element"], stop["start"], stop["end"]) for stop in stops],
        [ScheduleSeason.model_validate(season) for season in schedule],
        plain.ZONE,
    )
    assert hours.tolist() == [
        sum(
            plain.is_scheduled(at, schedule) and plain.state(at, stops, [well]) == "work"
            for at in map(moment, range(start, end))
        )
        for well, start, end in spells
    ]


def test_a_season_without_limits_is_cut_to_the_spells():
    always = ScheduleSeason.model_validate({"from": "0001-01-01", "to": "9999-12-31", "hours_per_day": 10})
    year = (1, datetime.fromisoformat("2024-01-01"), datetime.fromisoformat("2025-01-01"))
    assert running_hours([year], schedule=[always]).tolist() == [3660]
