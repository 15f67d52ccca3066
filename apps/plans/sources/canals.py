from collections.abc import Iterator, Mapping, Sequence

from django.db.models import Max
from django.utils import timezone

from apps.accounts.models import District
from apps.operations.models import CanalWork
from apps.plans.models import PlanLine, PlanPart
from apps.plans.sources.lines import job, newest_runs
from melior.canals.works import CLEARS_BED, Work
from melior.messages import Message, say


def canal_works(district: District, year: int) -> Iterator[PlanLine]:
    """Each reach's works of the year by its newest plan of care, and those that are late."""
    works = CanalWork.objects.of(district).order_by().values_list("element", "work")
    last_done = {(element, work): day.year for element, work, day in works.annotate(Max("date"))}
    planned = set()
    for run, system in newest_runs(district, "canal-plan", each=("element",)):
        result = run.analysis.result_of(run)
        start = result.start_year or timezone.localdate(run.created).year
        elements = {element.code: element for element in system.elements.filter(retired=None)}
        for reach in result.reaches:
            element = elements.get(reach.code)
            if element is None or element in planned:
                continue
            planned.add(element)
            for work, due in _works_due(reach.schedule, start, year):
                if last_done.get((element.pk, work), 0) < due:
                    totals = result.by_year[due - start]
                    cost = totals.money[work] * reach.length_km / totals.km[work]
                    grounds = _grounds(due, year, round(reach.length_km, 2))
                    yield job(PlanPart.CANALS, work, element, grounds=grounds, run=run, cost=cost)


def _grounds(due: int, year: int, km: float) -> Message:
    if due < year:
        return say("Due since {year} by the plan of care. Length {km} km.", year=due, km=km)
    return say("Due by the plan of care. Length {km} km.", km=km)


def _works_due(schedule: Mapping[Work, Sequence[int]], start: int, year: int) -> Iterator[tuple[Work, int]]:
    """At most one repair and one cutting of brush, since a later one makes up for one that was missed."""
    this_year = timezone.localdate().year
    for kinds in (CLEARS_BED, ("brush",)):
        dated = [(work, start + offset) for work in kinds for offset in schedule.get(work, ())]
        if wanted := [(work, due) for work, due in dated if due == year or due <= min(this_year, year)]:
            yield max(wanted, key=lambda found: found[1])
