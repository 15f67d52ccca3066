"""A failure log laid on the working clock, from which the hours of any set of elements can be summed."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from itertools import chain
from typing import get_args

import numpy as np

from melior.arrays import Floats, Integers, Mask
from melior.availability.cover import Cover, total_length_before
from melior.availability.indicators import IntervalAvailability, work_share
from melior.availability.log_input import AvailabilityLogInput, StopKind
from melior.availability.moments import HOUR_MS, all_milliseconds, milliseconds
from melior.availability.schedule import WorkClock

# Where spans overlap, the lowest rank wins. To be out of service beats every kind of stop.
OUT_OF_SERVICE, REPAIR, MAINTENANCE, OUTAGE = RANKS = range(4)
_RANK_OF = {kind: rank for rank, kind in enumerate(get_args(StopKind), start=REPAIR)}
_LONG_AGO = datetime.min.replace(tzinfo=UTC)


class Ledger:
    """Columns with a row for each stop, in the input's order, and then for each time out of service."""

    def __init__(self, case: AvailabilityLogInput) -> None:
        self._case = case
        last_ms = max(milliseconds(case.until, case.zone), int(case.edges_ms[0]))
        edges_ms = np.minimum(case.edges_ms, last_ms)
        clock = WorkClock(case.schedule or [], case.zone, int(edges_ms[0]), int(edges_ms[-1]))
        self._edges = clock.read(edges_ms)
        self._lane_length = clock.length + 1

        absences = list(_absences(case))
        named = [*(stop.get("element") for stop in case.stops), *(code for code, _, _ in absences)]
        self.codes: list[str | None] = list(case.fleet or dict.fromkeys(named))
        self._lanes = {code: lane for lane, code in enumerate(self.codes)}
        self.lane = np.fromiter(map(self._lanes.__getitem__, named), np.int64, len(named))
        ranks = chain((_RANK_OF[stop["kind"]] for stop in case.stops), [OUT_OF_SERVICE] * len(absences))
        self.rank = np.fromiter(ranks, np.int8, len(named))

        starts_ms = np.append(case.stops_ms[0], all_milliseconds((a[1] for a in absences), case.zone))
        ends_ms = np.append(case.stops_ms[1], all_milliseconds((a[2] for a in absences), case.zone))
        self.start, self.end = clock.read(starts_ms), clock.read(ends_ms)
        self.starts_within = (edges_ms[0] <= starts_ms) & (starts_ms < edges_ms[-1])
        self.is_failure = self.starts_within & (self.rank == REPAIR)
        self._interval = np.searchsorted(edges_ms, starts_ms, side="right") - 1

    def intervals(self, elements: Sequence[str] | None = None) -> list[IntervalAvailability]:
        """Of these elements or of all: a fleet's hours are added up, and a network's are merged."""
        rows = np.ones(len(self.lane), dtype=bool) if elements is None else self._rows_of(elements)
        units = len(elements or self._case.fleet) if self._case.fleet else 1
        lost = [np.diff(self._lost_before_edges(rows & (self.rank <= rank))) for rank in RANKS]
        absent, repair, maintenance, outage = np.diff(lost, axis=0, prepend=0)
        scheduled = np.diff(self._edges) * units - absent
        hours = np.array([scheduled, scheduled - repair - maintenance - outage, repair, maintenance, outage])
        failures = np.bincount(self._interval[rows & self.is_failure], minlength=len(scheduled))
        return [
            self._interval_result(place, column, failures[place])
            for place, column in enumerate((hours.T / HOUR_MS).tolist())
        ]

    def lost_h_by_element(self) -> Floats:
        """Hours of repair, maintenance and outage, a row each, with each element taken alone."""
        lane_edges = np.arange(len(self.codes) + 1) * self._lane_length
        lost = [np.diff(self._cover_on_lanes(self.rank <= rank).length_before(lane_edges)) for rank in RANKS]
        return np.diff(lost, axis=0) / HOUR_MS

    def _rows_of(self, elements: Sequence[str]) -> Mask:
        return np.isin(self.lane, [self._lanes[code] for code in elements if code in self._lanes])

    def _cover_on_lanes(self, rows: Mask) -> Cover:
        offset = self.lane[rows] * self._lane_length
        return Cover(self.start[rows] + offset, self.end[rows] + offset)

    def _lost_before_edges(self, rows: Mask) -> Integers:
        if not self._case.fleet:
            return Cover(self.start[rows], self.end[rows]).length_before(self._edges)
        cover = self._cover_on_lanes(rows)
        starts = cover.starts % self._lane_length
        return total_length_before(starts, starts + cover.lengths, self._edges)

    def _interval_result(self, place: int, hours: list[float], failures: int) -> IntervalAvailability:
        scheduled_h, work_h, repair_h, maintenance_h, outage_h = hours
        return IntervalAvailability(
            number=place + 1,
            start=self._case.edges[place],
            scheduled_h=scheduled_h,
            work_h=work_h,
            repair_h=repair_h,
            maintenance_h=maintenance_h,
            outage_h=outage_h,
            failures=failures,
            availability=work_share(work_h, repair_h),
        )


def _absences(case: AvailabilityLogInput) -> Iterator[tuple[str, datetime, datetime | None]]:
    for span in case.in_service or []:
        if span.start:
            yield span.element, _LONG_AGO, span.start
        if span.end:
            yield span.element, span.end, None
