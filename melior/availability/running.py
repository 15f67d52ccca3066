"""A pump's running hours: the scheduled hours between two moments, less the stops of its well."""

from collections.abc import Hashable, Iterable, Sequence
from datetime import UTC, datetime, tzinfo

import numpy as np

from melior.arrays import Floats, Integers
from melior.availability.cover import Cover
from melior.availability.moments import HOUR_MS, all_milliseconds
from melior.availability.schedule import ScheduleSeason, WorkClock


def running_hours(
    spells: Sequence[tuple[Hashable, datetime, datetime]],
    stops: Iterable[tuple[Hashable, datetime, datetime | None]] = (),
    schedule: Sequence[ScheduleSeason] = (),
    zone: tzinfo = UTC,
) -> Floats:
    """The hours run in each of many spells.

    A spell and a stop are each `(well, start, end)`, where `well` is any key. A stop without an end goes on,
    and stops that overlap count once. A spell that ends before it starts has 0 hours. With no schedule,
    all hours count. `zone` is that of the schedule, and of moments without an offset.
    """
    if not spells:
        return np.zeros(0)
    lanes = {well: lane for lane, well in enumerate({spell[0] for spell in spells})}
    spell_lanes, starts, ends = _columns(spells, lanes, zone)
    stop_lanes, stop_starts, stop_ends = _columns([stop for stop in stops if stop[0] in lanes], lanes, zone)
    clock = WorkClock(schedule, zone, int(starts.min()), int(ends.max()))
    stopped = Cover(clock.on_lanes(stop_starts, stop_lanes), clock.on_lanes(stop_ends, stop_lanes))
    starts, ends = clock.on_lanes(starts, spell_lanes), clock.on_lanes(ends, spell_lanes)
    return (ends - starts - (stopped.length_before(ends) - stopped.length_before(starts))) / HOUR_MS


def _columns(
    spans: Sequence[tuple[Hashable, datetime, datetime | None]], lanes: dict[Hashable, int], zone: tzinfo
) -> tuple[Integers, Integers, Integers]:
    starts = all_milliseconds((start for _, start, _ in spans), zone)
    ends = all_milliseconds((end for _, _, end in spans), zone)
    return np.fromiter((lanes[well] for well, _, _ in spans), np.int64), starts, np.maximum(starts, ends)
