"""One value spread over several columns: a date and its time, degrees and minutes, roubles and kopecks."""

import re
from collections.abc import Container, Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta

from apps.core.typed.text import plain
from apps.exchange.columns import Column, Kind, fold
from apps.exchange.reading.header import UNNAMED, Header, Heading
from apps.exchange.reading.sheets import Broken, Cell, Row, Sheet, cell_at, text_of
from apps.exchange.reading.values import as_moment, is_nothing

_ROWS_SAMPLED = 200
_CLOCK = re.compile(r"\d\d?(?:[:.-]| ?ч\w*\.? ?)\d\d(?::\d\d| ?мин\.?)?(?: ?[ap]m)?", re.IGNORECASE)
_TITLES = {
    "day": r"дата|date",
    "time": r"(?:время|time)(?:\W+(?:ч|час|чч|hh)\W*(?:мин|мм|mm)?)?|(?:ч|час|часы)\W+мин(?:уты)?",
    "hours": r"ч|час|часы|h|hours?",
    "minutes": r"мин|минуты?|min|minutes|['′]",
    "seconds": r"сек|секунды?|sec|seconds|\"|''|′′",
    "kopecks": r"коп|копейки|копеек",
}
_SMALLER = {
    Kind.MOMENT: ("hours", "minutes"),
    Kind.DEGREES: ("minutes", "seconds"),
    Kind.MONEY: ("kopecks",),
}


def with_parts(header: Header, sheet: Sheet, left_out: Container[str]) -> Header:
    """The header, with each column that holds a part of another's value tied to it."""
    sample = sheet.rows[header.end : header.end + _ROWS_SAMPLED]
    headings = {heading.index: heading for heading in header.headings}
    for column in dict.fromkeys(heading.column for heading in header.headings if heading.column):
        own = [heading for heading in header.headings if heading.column is column]
        main = min(own, key=lambda heading: _holds_clocks(sample, heading.index))
        following = {main.index + 1: Heading.unnamed(main.index + 1)}
        free = {
            heading.index: heading
            for heading in (following | {it.index: it for it in header.headings}).values()
            if heading.column in (None, column) and heading is not main and fold(heading.text) not in left_out
        }
        taken = {index for index, heading in headings.items() if heading.is_part}
        if column.kind is Kind.MOMENT and _holds_clocks(sample, main.index):
            parts = _day_of(main, free, taken)
        else:
            parts = _time_of(main, free, sample) or _smaller_units(column, main, free)
        if parts:
            headings[main.index] = replace(main, parts=tuple(parts.items()))
            headings |= {at: replace(free[at], column=column, is_part=True) for at in parts.values()}
    return replace(header, headings=tuple(headings[index] for index in sorted(headings)))


def _day_of(main: Heading, free: dict[int, Heading], taken: set[int]) -> dict[str, int]:
    """The date beside a column of times, or else the one that several such columns share."""
    days = [index for index, heading in free.items() if _is_titled(heading, "day")]
    beside = [index for index in (main.index - 1, main.index + 1) if index in days and index not in taken]
    choices = beside or [index for index in reversed(days) if index < main.index] or days
    return {"day": choices[0]} if choices else {}


def _time_of(main: Heading, free: dict[int, Heading], sample: Sequence[Row]) -> dict[str, int]:
    if not main.column or main.column.kind is not Kind.MOMENT:
        return {}
    namesake = fold(main.text.lower().replace("дата", "время").replace("date", "time"))
    for index, heading in free.items():
        if heading.column:
            is_time = _holds_clocks(sample, index) or bool(re.search("время|time", heading.title.lower()))
        elif index == main.index + 1 and UNNAMED.fullmatch(heading.text):
            is_time = _holds_clocks(sample, index) and _lacks_times(sample, main.index)
        else:
            is_time = fold(heading.text) == namesake or (
                index == main.index + 1 and _is_titled(heading, "time")
            )
        if is_time:
            return {"time": index}
    return {}


def _smaller_units(column: Column, main: Heading, free: dict[int, Heading]) -> dict[str, int]:
    parts = {}
    smaller = ("minutes",) if "h" in column.units else _SMALLER.get(column.kind, ())
    for index, role in enumerate(smaller, main.index + 1):
        if index not in free or not _is_titled(free[index], role):
            break
        parts[role] = index
    return parts


def _is_titled(heading: Heading, role: str) -> bool:
    """By the lowest cell of its header, less the count that tells it from a namesake."""
    title = re.sub(r" \(\d+\)$", "", plain(heading.title).lower()).strip(".() ")
    return bool(re.fullmatch(_TITLES[role], title))


def _filled(sample: Sequence[Row], index: int) -> list[Cell]:
    return [cell for row in sample if not is_nothing(cell := cell_at(row, index))]


def _holds_clocks(sample: Sequence[Row], index: int) -> bool:
    cells = _filled(sample, index)
    return sum(map(_is_clock, cells)) >= len(cells) / 2 > 0


def _is_clock(cell: Cell) -> bool:
    return (
        bool(_CLOCK.fullmatch(plain(cell))) if isinstance(cell, str) else isinstance(cell, time | timedelta)
    )


def _lacks_times(sample: Sequence[Row], index: int) -> bool:
    return not any(":" in text_of(cell).removesuffix("00:00:00") for cell in _filled(sample, index))


def joined(heading: Heading, row: Row, epoch: date) -> Cell:
    """The value as one would type it into a single cell, so that it is read and refused like any other."""
    main = cell_at(row, heading.index)
    parts = {role: cell for role, index in heading.parts if not is_nothing(cell := cell_at(row, index))}
    if broken := [cell for cell in (main, *parts.values()) if isinstance(cell, Broken)]:
        return broken[0]
    if not parts or ("day" in parts and is_nothing(main)):
        return main
    if "day" in parts:
        return _moment(parts["day"], main, epoch) if _is_clock(main) else main
    if "time" in parts:
        return _moment(main, parts["time"], epoch)
    whole = "0" if is_nothing(main) else text_of(main)
    hours, minutes, seconds, kopecks = (
        text_of(parts.get(role, "0")) for role in ("hours", "minutes", "seconds", "kopecks")
    )
    match heading.column and heading.column.kind:
        case Kind.MOMENT:
            return f"{_day(main, epoch)} {hours}:{minutes:0>2}".strip()
        case Kind.DEGREES:
            angle = text_of(main).rstrip("°") + "°" + minutes.rstrip("'′") + "'"
            return angle + seconds if "seconds" in parts else angle
        case Kind.MONEY:
            return f"{whole} руб. {kopecks} коп."
    return f"{whole} ч {minutes} мин"


def _moment(day: Cell, clock: Cell, epoch: date) -> str:
    """Both cells may hold the whole moment, each formatted to show a half of it."""
    first, second = _day(day, epoch), _clock(clock)
    if first.endswith(f" {second}"):
        return first
    return second if first and second.startswith(first) else f"{first} {second}".strip()


def _day(cell: Cell, epoch: date) -> str:
    if is_nothing(cell):
        return ""
    return str(as_moment(cell, epoch) or text_of(cell)).removesuffix(" 00:00:00")


def _clock(cell: Cell) -> str:
    if isinstance(cell, datetime) and cell.year <= 1904:  # a time on the spreadsheet's day zero
        cell = cell.time() if cell.time() != time() else timedelta(days=1)
    if isinstance(cell, time):
        cell = timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second + cell.microsecond / 1e6)
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    text = text_of(cell)
    # The number 8.25 may be a quarter past or 25 past. With a comma it is no time, and is refused.
    return f"{text}:00" if text.isdigit() else text.replace(".", ",") if isinstance(cell, float) else text
