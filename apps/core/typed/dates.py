"""Dates and times as people type them: `03.04.2025 8:15`, `3 апреля 2025 г.`, `2025-04-03T08:15Z`."""

import re
from collections.abc import Iterable
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo
from typing import Literal

from django.utils.translation import gettext as _

from apps.core.typed.text import AmbiguousError, UnreadableError, excerpt, plain

DateOrder = Literal["day-first", "month-first"]

FIRST_YEAR, LAST_YEAR = 1800, 2199
_YEARS_AHEAD = 10
"""A year of two digits is the latest that lies no further ahead than this."""

_MONTH_NAMES = (
    "january январь января",
    "february февраль февраля",
    "march март марта",
    "april апрель апреля",
    "may май мая",
    "june июнь июня",
    "july июль июля",
    "august август августа",
    "september сентябрь сентября",
    "october октябрь октября",
    "november ноябрь ноября",
    "december декабрь декабря",
)
_MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
}
_ROMAN_MONTHS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_MONTHS |= {numeral: month for month, numeral in enumerate(_ROMAN_MONTHS, 1)}

_YEAR = r"(?P<year>\d{4}|\d\d)"
_NAME = r"(?P<name>[a-zа-я]{3,9}|[ivx]{1,2})\.?"
_DAY = r"[«\"]?(?P<day>\d\d?)[»\"]?(?:st|nd|rd|th|-?го|-?е)?"
_TIME = r"""
    (?:\ ?г(?:ода|од)?)?\.?
    (?:(?:t|,?\ (?:в\ |at\ )?|(?<=\.))
        (?P<hour>\d\d?)
        (?:(?:[:.-]|\ ?ч(?:ас(?:а|ов)?)?\.?\ ?)(?P<minute>\d\d)(?:\ ?(?:мин|ч)\.?)?|\ ?ч(?:ас(?:а|ов)?)?\.?)
        (?::(?P<second>\d\d)(?:[.,](?P<fraction>\d{1,9}))?)?
        (?:\ ?(?P<half>[ap])\.?m\.?)?
        (?:\ ?(?P<offset>z|utc|gmt|(?:utc|gmt)?[+-]\d\d(?::?[0-5]\d)?))?
    )?"""
_EITHER_ORDER, *_ONE_ORDER = (
    re.compile(day + _TIME, re.VERBOSE | re.ASCII)
    for day in (
        rf"(?P<first>\d\d?)(?P<mark>[/-])(?P<next>\d\d?)(?P=mark){_YEAR}",
        rf"(?P<day>\d\d?)[.,]\ ?(?P<month>\d\d?)[.,]\ ?{_YEAR}",
        r"(?P<year>\d{4})(?P<mark>[./-])(?P<month>\d\d?)(?P=mark)(?P<day>\d\d?)",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        rf"{_DAY}[ ./-]?{_NAME},?[ /-]?{_YEAR}",
        rf"(?:[a-z]+day,\ )?{_NAME}\ {_DAY},?\ {_YEAR}",
    )
)
_TIME_FIRST = re.compile(r"(\d\d?:\d\d(?::\d\d)?),? (.+)")
_FORMS = (*_ONE_ORDER, _EITHER_ORDER)
# The two forms in which programs write long logs are read by a short cut.
_DOTTED_MOMENT = re.compile(r"(\d\d)\.(\d\d)\.((?:19|20)\d\d) (\d\d:\d\d(?::\d\d)?)", re.ASCII)
_ISO_MOMENT = re.compile(r"(?:19|20)\d\d-\d\d-\d\d[T ][0-2]\d:\d\d(?::\d\d)?", re.ASCII)


def read_moment(text: str, order: DateOrder | None = None) -> date | datetime:
    """Read a date, with its time and offset if it has them. `order` is asked only for `03/04/2025`."""
    try:
        if _ISO_MOMENT.fullmatch(text) and text[11:13] != "24":
            return datetime.fromisoformat(text)
        if (dotted := _DOTTED_MOMENT.fullmatch(text)) and dotted[4][:2] != "24":
            return datetime.fromisoformat("{2}-{1}-{0} {3}".format(*dotted.groups()))
        typed = _in_usual_order(text)
        parts = next(found for form in _FORMS if (found := form.fullmatch(typed))).groupdict()
        moment = _add_time(_day(parts, order, text), parts)
    except AmbiguousError:
        raise
    except (StopIteration, KeyError, ValueError, OverflowError):
        raise UnreadableError(
            _("“%(value)s” is not a date. Write it as 31.12.2025 or 2025-12-31 08:15.")
            % {"value": excerpt(text)}
        ) from None
    return check_year(moment)


def _in_usual_order(text: str) -> str:
    typed = plain(text).lower()
    return f"{found[2]} {found[1]}" if (found := _TIME_FIRST.fullmatch(typed)) else typed


def check_year(moment: date | datetime) -> date | datetime:
    """Refuse a year that can only be a slip of the hand."""
    if not FIRST_YEAR <= moment.year <= LAST_YEAR:
        raise UnreadableError(
            _("The year %(year)s is not between %(first)s and %(last)s.")
            % {"year": moment.year, "first": FIRST_YEAR, "last": LAST_YEAR}
        )
    return moment


def _day(parts: dict[str, str], order: DateOrder | None, text: str) -> date:
    year = int(parts["year"])
    if len(parts["year"]) == 2:
        latest = datetime.now(UTC).year + _YEARS_AHEAD
        year = latest - (latest - year) % 100
    if "first" not in parts:
        return date(
            year, _MONTHS[parts["name"]] if "name" in parts else int(parts["month"]), int(parts["day"])
        )
    first, second = int(parts["first"]), int(parts["next"])
    order = order or _only_order(first, second)
    if order is None and first != second and min(first, second) > 0:
        raise AmbiguousError(
            _("The date “%(value)s” may have the day or the month first.") % {"value": excerpt(text)}
        )
    return date(year, first, second) if order == "month-first" else date(year, second, first)


def _only_order(first: int, second: int) -> DateOrder | None:
    return "day-first" if first > 12 else "month-first" if second > 12 else None


def _add_time(day: date, parts: dict[str, str]) -> date | datetime:
    if not parts["hour"]:
        return day
    hour, minute, second = (int(parts[name] or 0) for name in ("hour", "minute", "second"))
    if parts["half"]:
        if not 1 <= hour <= 12:
            raise ValueError(hour)
        hour = hour % 12 + 12 * (parts["half"] == "p")
    if (hour, minute, second) == (24, 0, 0):
        day, hour = day + timedelta(days=1), 0
    microsecond = int((parts["fraction"] or "").ljust(6, "0")[:6])
    return datetime(day.year, day.month, day.day, hour, minute, second, microsecond, _zone(parts["offset"]))


def _zone(offset: str | None) -> tzinfo | None:
    if not offset:
        return None
    digits = re.sub(r"\D", "", offset).ljust(4, "0")
    size = timedelta(hours=int(digits[:2]), minutes=int(digits[2:]))
    return timezone(-size if "-" in offset else size)


def orders_shown(texts: Iterable[str]) -> set[DateOrder]:
    """The orders that dates such as `28/07/2025` prove. Two of them mean that the dates disagree."""
    candidates = {text for text in texts if not text[:3].isdigit() and text[2:3] != "."}
    found = (_EITHER_ORDER.fullmatch(_in_usual_order(text)) for text in candidates)
    pairs = {(int(parts["first"]), int(parts["next"])) for parts in found if parts}
    return {order for pair in pairs if min(pair) <= 12 and (order := _only_order(*pair))}


def in_zone(moment: date | datetime, zone: tzinfo) -> datetime:
    """The instant that a wall-clock time means. Of an hour that the clocks repeat, it is the first pass."""
    if not isinstance(moment, datetime):
        # A day begins even where the clocks skip its midnight.
        return datetime(moment.year, moment.month, moment.day, tzinfo=zone).astimezone(UTC)
    if moment.tzinfo:
        return moment.astimezone(UTC)
    local = datetime.combine(moment, moment.time(), zone)
    instant = local.astimezone(UTC)
    if instant.astimezone(zone) != local:
        raise UnreadableError(
            _("There was no %(value)s in the time zone %(zone)s: the clocks went forward.")
            % {"value": moment.isoformat(" ", "minutes"), "zone": zone}
        )
    return instant
