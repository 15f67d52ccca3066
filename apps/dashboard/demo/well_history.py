"""Three made-up years of stops and pump changes, which end today."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import cycle
from random import Random
from typing import NamedTuple

from django.utils import timezone

from apps.core.bulk import create_all
from apps.operations.models import Stop, StopKind
from apps.register.models import Element, Installation, Pump, PumpType, System
from melior.life import Weibull

PUMP_LIVES = {"ЭЦВ 10-160-35": Weibull(1.7, 4600), "ЭЦВ 12-375-30": Weibull(2.2, 6200)}

_HOUR = timedelta(hours=1)
_SHIFT_STARTS, _SHIFT_ENDS = 8, 16
_SUNDAY = 6
_OVERHAULED_SHARE = 0.35


class _Job(NamedTuple):
    part: str
    hands_on_h: float
    price: float
    causes: dict[str, int]
    """With the odds of each."""


_PUMP_FAILURE = _Job(
    "Pump", 4.5, 850, {"Worn bearing": 8, "Burnt winding": 6, "Impeller worn by sand": 4, "Damaged cable": 2}
)
_OVERHAUL = _Job("Pump", 3, 210, {"Planned overhaul": 1})
_STATION_FAILURE = _Job("Control station", 1, 45, {"Burnt contactor": 3, "Level sensor": 2})
_LINE_FAILURE = _Job("Power line", 2.5, 120, {"Broken wire": 2, "Cracked insulator": 3})


class WellHistory:
    def __init__(self, system: System, random: Random) -> None:
        self._system, self._random = system, random
        self._now = timezone.localtime().replace(second=0, microsecond=0)
        self._first = self._now.replace(year=self._now.year - 3, day=1, hour=0, minute=0)
        # Every job that began before this has had time to end.
        self._last = self._now - timedelta(days=7)
        self._stops: list[Stop] = []

    def add(self, wells: list[Element], feeders: list[Element]) -> None:
        district = self._system.district
        types = [PumpType.objects.get_or_create(district=district, name=name)[0] for name in PUMP_LIVES]
        type_of = dict(zip(wells, cycle([types[0], types[0], types[1]])))
        serials = iter(range(40_101, 50_000))
        # Each well has a pump and a spare, which take turns.
        pairs = {
            well: [
                Pump(district=district, serial=str(next(serials)), pump_type=type_of[well]) for _ in range(2)
            ]
            for well in wells
        }
        create_all([pump for pair in pairs.values() for pump in pair])
        create_all([spell for well in wells for spell in self._spells(well, pairs[well])])
        for well in wells:
            self._stops += [self._repair(well, start, _STATION_FAILURE) for start in self._moments(9000)]
        for feeder in feeders:
            self._stops += [self._repair(feeder, start, _LINE_FAILURE) for start in self._moments(12_000)]
            self._stops += [self._power_cut(feeder, start) for start in self._moments(1200)]
        create_all([*self._stops, *self._open_stops(wells)])

    def _spells(self, well: Element, pumps: list[Pump]) -> Iterator[Installation]:
        law = PUMP_LIVES[pumps[0].pump_type.name]
        installed = self._first - self._random.uniform(0, 3000) * _HOUR
        for pump in cycle(pumps):
            spell = Installation(system=self._system, pump=pump, well=well, installed=installed.date())
            life_h = max(self._random.weibullvariate(law.scale, law.shape), 72)
            planned_h = 0.7 * law.scale if self._random.random() < _OVERHAULED_SHARE else life_h
            stopped = _to_minute(installed + min(life_h, planned_h) * _HOUR)
            if stopped > self._last:
                yield spell
                return
            spell.failed = life_h <= planned_h
            stop = (
                self._repair(well, stopped, _PUMP_FAILURE)
                if spell.failed
                else self._work(well, stopped, _OVERHAUL)
            )
            self._stops += [stop] if stopped >= self._first else []
            installed = stop.end or stopped
            spell.removed = installed.date()
            yield spell

    def _moments(self, mean_gap_h: float) -> Iterator[datetime]:
        moment = self._first
        while (moment := moment + (1 + self._random.expovariate(1 / mean_gap_h)) * _HOUR) < self._last:
            yield _to_minute(moment)

    def _repair(self, element: Element, start: datetime, job: _Job) -> Stop:
        found_within_h = 1 if job is _LINE_FAILURE else 20
        detected = _to_minute(start + self._random.uniform(0.1, found_within_h) * _HOUR)
        stop = self._work(element, detected + self._random.uniform(0.5, found_within_h) * _HOUR, job)
        stop.kind, stop.start, stop.detected = StopKind.REPAIR, start, detected
        return stop

    def _work(self, element: Element, ready: datetime, job: _Job) -> Stop:
        """The crew's own part of a stop, in the first shift that has room for it."""
        hands_on = job.hands_on_h * self._random.uniform(0.6, 1.4) * _HOUR
        arrived = _to_minute(ready)
        while not _fits_shift(arrived, hands_on):
            arrived += _HOUR
        repaired = _to_minute(arrived + hands_on)
        return Stop(
            element=element,
            kind=StopKind.MAINTENANCE,
            start=arrived,
            arrived=arrived,
            repaired=repaired,
            end=repaired + timedelta(minutes=15),
            part=job.part,
            cause=self._random.choices(list(job.causes), list(job.causes.values()))[0],
            cost=Decimal(round(job.price * self._random.uniform(0.7, 1.3))),
        )

    def _power_cut(self, feeder: Element, start: datetime) -> Stop:
        end = _to_minute(start + self._random.uniform(0.5, 9) * _HOUR)
        return Stop(
            element=feeder, kind=StopKind.OUTAGE, start=start, end=end, cause="No power from the grid"
        )

    def _open_stops(self, wells: list[Element]) -> Iterator[Stop]:
        for index, hours_ago, part, cause in (
            (6, 31, "Pump", "Does not start"),
            (22, 9, "Control station", "Trips at once"),
            (40, 3, "Pump", "No water, loud noise"),
        ):
            start = self._now - hours_ago * _HOUR
            yield Stop(
                element=wells[index],
                kind=StopKind.REPAIR,
                start=start,
                detected=start + _HOUR,
                part=part,
                cause=cause,
            )


def _to_minute(moment: datetime) -> datetime:
    return moment.replace(second=0, microsecond=0)


def _fits_shift(start: datetime, length: timedelta) -> bool:
    closing = start.replace(hour=_SHIFT_ENDS, minute=0)
    return start.weekday() != _SUNDAY and start.hour >= _SHIFT_STARTS and start + length <= closing
