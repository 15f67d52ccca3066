"""A month around a clock change, walked through an hour at a time, and random logs for it."""

from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from hypothesis import strategies as st

ZONE = ZoneInfo("Europe/Berlin")
START = date(2025, 10, 20)
WELLS = ["a", "b", "c"]
KINDS_BY_PRIORITY = ["repair", "maintenance", "outage"]


def moment(hour):
    """So many elapsed hours after the local midnight of `START`."""
    return datetime.combine(START, time(), ZONE).astimezone(UTC) + timedelta(hours=hour)


hours = st.integers(-40, 340)
stops = st.lists(
    st.builds(
        lambda element, kind, start, length: {
            "element": element,
            "kind": kind,
            "start": moment(start),
            "end": None if length is None else moment(start + length),
        },
        st.sampled_from(WELLS),
        st.sampled_from(KINDS_BY_PRIORITY),
        hours,
        st.integers(0, 90) | st.none(),
    ),
    max_size=10,
)
schedules = st.lists(
    st.builds(
        lambda first, days, starts_at, hours_per_day: {
            "from": START + timedelta(first),
            "to": START + timedelta(first + days),
            "starts_at": time(starts_at),
            "hours_per_day": hours_per_day,
        },
        st.integers(-4, 12),
        st.integers(0, 9),
        st.integers(0, 23),
        st.integers(0, 23),
    ),
    max_size=3,
)


def is_scheduled(at, schedule):
    for season in schedule:
        for day in range((season["to"] - season["from"]).days + 1):
            begins = datetime.combine(season["from"] + timedelta(day), season["starts_at"], ZONE)
            if timedelta() <= at - begins.astimezone(UTC) < timedelta(hours=season["hours_per_day"]):
                return True
    return not schedule


def state(at, log, elements):
    kinds = {
        s["kind"] for s in log if s["element"] in elements and s["start"] <= at < (s["end"] or moment(999))
    }
    return next((kind for kind in KINDS_BY_PRIORITY if kind in kinds), "work")
