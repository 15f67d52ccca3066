from datetime import UTC, date, datetime
from zoneinfo import ZoneInfo

import pytest

from apps.core.typed.dates import in_zone, orders_shown, read_moment
from apps.core.typed.text import AmbiguousError, UnreadableError

BERLIN = ZoneInfo("Europe/Berlin")


@pytest.mark.parametrize(
    "text",
    [
        "2025-04-03",
        "20250403",
        "2025/04/03",
        "2025.4.3",
        " 03.04.2025 ",
        "3.4.25",
        "03.04.2025г.",
        "3 апреля 2025 г.",
        "«03» апреля 2025 года",
        "03.апр.25",
        "03,04,2025",
        "3.IV.2025",
        "3 Apr 2025",
        "03-Apr-25",
        "April 3rd, 2025",
        "Thursday, April 3, 2025",
    ],
)
def test_reads_a_date(text):
    assert read_moment(text) == date(2025, 4, 3)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("03.04.2025 8:15", "2025-04-03T08:15:00"),
        ("03.04.25 08.15", "2025-04-03T08:15:00"),
        ("8:15 03.04.2025", "2025-04-03T08:15:00"),
        ("03.04.2025г. 8 час. 15 мин.", "2025-04-03T08:15:00"),
        ("03.04.2025 в 8 ч", "2025-04-03T08:00:00"),
        ("3 мая 2025 г., 8:15:30", "2025-05-03T08:15:30"),
        ("4/13/2025 12:05 AM", "2025-04-13T00:05:00"),
        ("4/13/2025 1:05 pm", "2025-04-13T13:05:00"),
        ("2025-04-03 24:00", "2025-04-04T00:00:00"),
        ("2025-04-03T08:15:00.25Z", "2025-04-03T08:15:00.250000+00:00"),
        ("2025-04-03 08:15-0430", "2025-04-03T08:15:00-04:30"),
    ],
)
def test_reads_a_time(text, expected):
    assert read_moment(text).isoformat() == expected


def test_a_year_of_two_digits_is_not_far_in_the_future():
    assert read_moment("23.04.65") == date(1965, 4, 23)


@pytest.mark.parametrize(
    "text",
    ["1998", "04.2025", "31.02.2025", "04.13.2025", "03.04.2025 25:00", "3 foo 2025", "03.04.0225", "08:15"],
)
def test_refuses_what_is_not_a_date(text):
    with pytest.raises(UnreadableError):
        read_moment(text)


def test_slashes_need_an_order_only_where_there_are_two_readings():
    with pytest.raises(AmbiguousError):
        read_moment("03/04/2025")
    assert read_moment("03/04/2025", "month-first") == date(2025, 3, 4)
    assert read_moment("03/04/2025", "day-first") == date(2025, 4, 3)
    assert read_moment("04/04/2025") == date(2025, 4, 4)
    assert read_moment("28/07/2025") == date(2025, 7, 28)


def test_only_dates_with_one_reading_show_an_order():
    assert orders_shown(["03/04/2025", "28.07.2025", "2025/07/28", "31/31/2025"]) == set()
    assert orders_shown(["03/04/2025", "7/28/2025 21:40"]) == {"month-first"}
    assert orders_shown(["28/07/2025", "7/28/2025"]) == {"day-first", "month-first"}


def test_a_repeated_hour_is_its_first_pass_unless_it_has_an_offset():
    assert in_zone(read_moment("26.10.2025 02:30"), BERLIN) == datetime(2025, 10, 26, 0, 30, tzinfo=UTC)
    assert in_zone(read_moment("26.10.2025 02:30+01:00"), BERLIN) == datetime(2025, 10, 26, 1, 30, tzinfo=UTC)


def test_refuses_an_hour_that_the_clocks_skipped():
    with pytest.raises(UnreadableError, match="clocks went forward"):
        in_zone(read_moment("30.03.2025 02:30"), BERLIN)
