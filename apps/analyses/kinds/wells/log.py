"""What the failure log says of a well field: lives, hands-on repair times, and the shares of time lost."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime, time, timedelta
from functools import cached_property
from typing import NamedTuple

from django.utils import timezone

from apps.analyses.kinds.wells.field import Part, WellField
from apps.operations.models import Stop, StopKind
from apps.operations.shifts import shift_hours_between
from apps.operations.trades import trade_for
from apps.register.models import Crew, Schedule, Trade
from apps.register.seasons import seasons_between
from melior.availability.running import running_hours

LATEST_STOPS = 5000
"""More would only slow the form, and describe equipment that has since been replaced."""
LEAST_STOPS = 5
_LEAST_SPAN = timedelta(days=30)


class Entry(NamedTuple):
    element: int
    kind: str
    start: datetime
    end: datetime | None
    part: str
    arrived: datetime | None
    repaired: datetime | None


class Life(NamedTuple):
    mean_h: float
    failures: int


class UsefulShares(NamedTuple):
    """Each is a share of what the one before it leaves."""

    after_failures: float
    after_planned_stops: float
    after_outages: float


class FieldLog:
    """The latest stops of a system. Its span runs from the first of them to the last."""

    def __init__(self, field: WellField) -> None:
        self.field = field

    @cached_property
    def entries(self) -> list[Entry]:
        latest = Stop.objects.filter(system=self.field.system).order_by("-start").values_list(*Entry._fields)
        return [
            entry for entry in map(Entry._make, latest[:LATEST_STOPS]) if entry.element in self.field.parts
        ]

    @property
    def is_telling(self) -> bool:
        return (
            len(self.entries) >= LEAST_STOPS and self.entries[0].start - self.entries[-1].start >= _LEAST_SPAN
        )

    def failures(self, trade: str) -> list[Entry]:
        repairs = (entry for entry in self.entries if entry.kind == StopKind.REPAIR)
        return [
            entry for entry in repairs if trade_for(self.field.parts[entry.element].type, entry.part) == trade
        ]

    def life(self, trade: str) -> Life | None:
        """The units' running hours over their failures."""
        units = self.field.units(trade)
        unit_of = {member: unit.part.id for unit in units for member in unit.members}
        failures = [entry for entry in self.failures(trade) if entry.element in unit_of]
        if len(failures) < LEAST_STOPS or not self.is_telling:
            return None
        if trade == Trade.POWER_LINES:
            stops = [(unit_of[entry.element], entry.start, entry.end) for entry in failures]
        else:
            stops = self._well_stops(self.entries)
        hours = self._running_h([unit.part for unit in units], stops)
        return Life(hours / len(failures), len(failures)) if hours else None

    def hands_on_h(self, trade: str) -> list[float]:
        """From the crew's arrival to the repair, within shifts."""
        crew = next(iter(self.field.crews(trade)), Crew())
        spans = [(entry.arrived, entry.repaired) for entry in self.failures(trade)]
        hours = (shift_hours_between(crew, start, end) for start, end in spans if start and end)
        return [span_h for span_h in hours if span_h > 0]

    def useful_shares(self) -> UsefulShares | None:
        """A failure of a well's power supply is an outage for the well."""
        if not self.is_telling:
            return None
        own = {member for unit in self.field.units(Trade.CONTROL_STATIONS) for member in unit.members}
        failures = [entry for entry in self.entries if entry.element in own and entry.kind == StopKind.REPAIR]
        inside = [entry for entry in self.entries if entry.element in own and entry.kind != StopKind.OUTAGE]
        hours = [
            self._running_h(self.field.wells, self._well_stops(entries))
            for entries in ([], failures, inside, self.entries)
        ]
        return (
            UsefulShares(hours[1] / hours[0], hours[2] / hours[1], hours[3] / hours[2])
            if all(hours)
            else None
        )

    def _well_stops(self, entries: Iterable[Entry]) -> list[tuple[int, datetime, datetime | None]]:
        stopped = self._wells_stopped_by
        return [
            (well, entry.start, entry.end) for entry in entries for well in stopped.get(entry.element, ())
        ]

    @cached_property
    def _wells_stopped_by(self) -> dict[int, set[int]]:
        wells = defaultdict(set)
        for unit in self.field.units(Trade.CONTROL_STATIONS):
            for element in [*unit.members, *(part.id for part in self.field.supply(unit.part))]:
                wells[element].add(unit.part.id)
        return wells

    @cached_property
    def _schedules(self) -> list[Schedule]:
        return list(Schedule.objects.filter(system=self.field.system))

    def _running_h(
        self, parts: Sequence[Part], stops: Iterable[tuple[int, datetime, datetime | None]]
    ) -> float:
        first, last, zone = self.entries[-1].start, self.entries[0].start, timezone.get_current_timezone()
        built = {
            part.id: datetime.combine(part.commissioned, time(), zone) for part in parts if part.commissioned
        }
        spells = [(part.id, max(first, built.get(part.id, first)), last) for part in parts]
        seasons = seasons_between(self._schedules, first.date(), last.date())
        return float(running_hours(spells, stops, seasons, zone).sum())
