from collections import Counter
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from melior.errors import InputError
from melior.kinds import KINDS
from tests.melior.availability import hour_by_hour as plain

APRIL = {"start": "2025-04-01", "timezone": "Asia/Tashkent", "interval_days": 10, "interval_count": 3}
STATES = ["work", *plain.KINDS_BY_PRIORITY]


def from_log(stops=(), **changes):
    return KINDS["availability-log"].compute({**APRIL, "stops": list(stops), **changes})


def stop(start, end, kind="repair", **more):
    return {"kind": kind, "start": f"2025-04-{start}", "end": end and f"2025-04-{end}", **more}


def hours_of(result):
    return [getattr(result, f"{state}_h") for state in STATES]


def counted(hours, stops, schedule, units):
    scheduled = [at for at in map(plain.moment, hours) if plain.is_scheduled(at, schedule)]
    states = Counter(plain.state(at, stops, unit) for at in scheduled for unit in units)
    return [states[state] for state in STATES]


@given(plain.stops, plain.schedules, st.booleans())
def test_agrees_with_counting_hour_by_hour(stops, schedule, as_fleet):
    result = from_log(
        stops,
        start=plain.START,
        timezone=plain.ZONE.key,
        interval_days=4,
        schedule=schedule,
        fleet=plain.WELLS if as_fleet else None,
        groups=[{"name": "pair", "elements": ["a", "c"]}],
    )
    units = [[well] for well in plain.WELLS] if as_fleet else [plain.WELLS]
    intervals = [range(96), range(96, 193), range(193, 289)]  # the clocks go back in the second
    assert list(map(hours_of, result.intervals)) == [counted(i, stops, schedule, units) for i in intervals]
    pair = [["a"], ["c"]] if as_fleet else [["a", "c"]]
    assert hours_of(result.groups[0]) == counted(range(289), stops, schedule, pair)
    failed = [s for s in stops if s["kind"] == "repair" and plain.moment(0) <= s["start"] < plain.moment(289)]
    assert result.failures == len(failed)
    assert result.groups[0].failures == sum(s["element"] != "b" for s in failed)
    for loss in result.worst_elements:
        alone = counted(range(289), stops, schedule, [[loss.element]])
        assert [loss.repair_h, loss.maintenance_h, loss.outage_h] == alone[1:]


def test_local_times_give_elapsed_hours_across_a_clock_change():
    night = {"kind": "repair", "start": "2025-03-30T00:00", "end": "2025-03-30T04:00"}
    result = from_log([night], start="2025-03-29", timezone="Europe/Berlin", interval_days=1)
    assert [(i.work_h, i.repair_h) for i in result.intervals] == [(24, 0), (20, 3), (24, 0)]


def test_round_the_clock_has_no_gap_when_the_clocks_go_back():
    season = {"from": "2025-01-01", "to": "2025-12-31", "starts_at": "06:00", "hours_per_day": 24}
    result = from_log(start="2025-10-25", timezone="Europe/Berlin", interval_days=1, schedule=[season])
    assert [interval.work_h for interval in result.intervals] == [24, 25, 24]


def test_months_keep_their_day_where_they_have_it():
    result = from_log(start="2024-01-31", interval_days=None, interval_months=1)
    assert [i.start for i in result.intervals] == [date(2024, 1, 31), date(2024, 2, 29), date(2024, 3, 31)]
    assert result.last_day == date(2024, 4, 29)


def test_hours_after_the_end_of_the_log_do_not_count():
    result = from_log([stop("11T06:00", None), stop("25T00:00", "26T00:00")], until="2025-04-12T00:00")
    assert [(i.work_h, i.repair_h) for i in result.intervals] == [(240, 0), (6, 18), (0, 0)]
    assert (result.failures, result.last_day) == (1, date(2025, 4, 12))
    assert "no end yet" in result.warnings[0].text


def test_a_well_has_hours_only_while_in_service():
    spans = [{"element": "new", "start": "2025-04-11"}, {"element": "old", "end": "2025-04-06"}]
    result = from_log([stop("05T00:00", None, element="old")], fleet=["new", "old"], in_service=spans)
    assert [(i.scheduled_h, i.repair_h) for i in result.intervals] == [(120, 24), (240, 0), (240, 0)]


def test_causes_are_ranked_by_count_whatever_their_spelling():
    stops = [
        stop("01T00:00", "03T00:00", cause="Cable"),
        stop("05T00:00", "05T02:00", cause="Износ  подшипника"),
        stop("06T00:00", "06T03:00", "maintenance", cause="износ подшипника "),
        stop("07T00:00", "08T00:00"),
    ]
    causes = [(c.cause, c.stops, c.failures, c.stopped_h) for c in from_log(stops).causes]
    assert causes == [("Износ подшипника", 2, 1, 5), ("Cable", 1, 1, 48)]


def test_many_elements_as_one_unit_warn_and_the_worst_come_first():
    result = from_log([stop("01T00:00", f"{day:02}T00:00", element=f"W{day}") for day in range(2, 28)])
    assert "treat them as a fleet" in result.warnings[0].text
    assert [loss.element for loss in result.worst_elements] == [f"W{day}" for day in range(27, 17, -1)]


def test_an_empty_log_warns():
    result = from_log()
    assert result.availability == 1
    assert "Check that the log covers it" in result.warnings[0].text


SEASON = {"from": "2025-04-01", "to": "2025-04-20", "hours_per_day": 8}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"stops": [stop("05T10:00", "04T10:00", element="W7")]},
            r"stops\[0\].end \(W7\): The stop ends before",
        ),
        ({"stops": [{"kind": "repair", "start": 2025}]}, r"stops\[0\].start: Must be a date and time"),
        ({"stops": [stop("31T10:00", None)]}, r"stops\[0\].start: Must be a date and time"),
        ({"stops": [stop("05T10:00", None, colour="red")]}, r"stops\[0\].colour: There is no such field"),
        ({"stops": [stop("05T10:00", None)], "fleet": ["a"]}, r"stops\[0\].element: In a fleet"),
        ({"stops": [stop("05T10:00", None, element="b")], "fleet": ["a"]}, "“b” is not in the fleet"),
        ({"fleet": ["a", "a"]}, r"fleet\[1\]: “a” is listed twice"),
        ({"fleet": ["a"], "groups": [{"name": "g", "elements": ["b"]}]}, r"groups\[0\].elements\[0\]: “b”"),
        ({"in_service": [{"element": "b"}]}, r"in_service\[0\].element: “b” is not in the fleet"),
        ({"timezone": "Asia"}, "timezone: “Asia” is not a time zone"),
        ({"timezone": "../Tashkent"}, "is not a time zone"),
        ({"interval_months": 1}, "either in days or in months"),
        ({"interval_days": None}, "either in days or in months"),
        ({"interval_count": 20_000}, "interval_count: The period is too long"),
        ({"start": "9999-12-01"}, "start: The year 9999"),
        ({"schedule": [SEASON | {"to": "2025-03-01"}]}, r"schedule\[0\].to: The season ends"),
        ({"schedule": [SEASON | {"starts_at": 6}]}, r"schedule\[0\].starts_at: Must be a time"),
        ({"schedule": [SEASON | {"starts_at": "06:00+05:00"}]}, r"schedule\[0\].starts_at: Give the local"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError, match=words):
        from_log(**changes)
