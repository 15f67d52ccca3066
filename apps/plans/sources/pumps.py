from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta

import numpy as np
from django.utils import timezone

from apps.accounts.models import District
from apps.analyses.kinds.pumps.due import PumpInService, pumps_by_hours_left
from apps.analyses.models import Run
from apps.operations.models import WorkKind
from apps.plans.models import PlanLine, PlanPart
from apps.plans.sources.lines import job, yearly_cost
from apps.register.models import System
from apps.register.seasons import seasons_between
from melior.availability.running import running_hours
from melior.messages import say


def overhauls(district: District, year: int) -> Iterator[PlanLine]:
    """The pumps that reach their overhaul period by the year's end, if they run all their scheduled hours."""
    by_system = defaultdict(list)
    for pump in pumps_by_hours_left(district):
        by_system[pump.installation.system].append(pump)
    if year >= timezone.localdate().year:
        for system, pumps in by_system.items():
            yield from _of_system(system, pumps, year)


def _of_system(system: System, pumps: list[PumpInService], year: int) -> Iterator[PlanLine]:
    """A well's first overhaul is a job. The dates of later ones are unknown, so they share one line."""
    first_day = max(date(year, 1, 1), timezone.localdate())
    hours = _hours_from_now(system, first_day, date(year, 12, 31))
    prices = {run: run.input["planned_cost"] for run in {pump.run for pump in pumps}}
    wells = set()
    further: Counter[Run] = Counter()
    for pump in pumps:
        if pump.hours_left > hours[-1]:
            break
        well = pump.installation.well
        further[pump.run] += int((hours[-1] - max(pump.hours_left, hours[0])) // pump.period_h)
        if well is None or well in wells:
            further[pump.run] += 1
            continue
        wells.add(well)
        grounds = say(
            "Pump {serial}: {hours} h run, period {period} h.",
            serial=pump.installation.pump.serial,
            hours=round(pump.running_h, 0),
            period=round(pump.period_h, 0),
        )
        due = first_day + timedelta(days=int(np.searchsorted(hours[1:], pump.hours_left)))
        yield job(
            PlanPart.PUMPS,
            WorkKind.OVERHAUL,
            well,
            grounds=grounds,
            run=pump.run,
            cost=prices[pump.run],
            due=due,
        )
    if count := further.total():
        yield yearly_cost(
            PlanPart.PUMPS,
            system,
            "",
            grounds=say(
                "Further overhauls, of pumps that come due again or have no well on record: {count}.",
                count=count,
            ),
            run=further.most_common(1)[0][0],
            cost=sum(prices[run] * times for run, times in further.items()),
        )


def _hours_from_now(system: System, first: date, last: date) -> list[float]:
    """The scheduled hours up to the beginning of the first day, and then up to the end of each."""
    now, zone = timezone.now(), timezone.get_current_timezone()
    days = (first + timedelta(days=number) for number in range((last - first).days + 2))
    spans = [(None, now, datetime.combine(day, time(), zone)) for day in days]
    seasons = seasons_between(system.schedules.all(), timezone.localdate(), last)
    return running_hours(spans, schedule=seasons, zone=zone).tolist()
