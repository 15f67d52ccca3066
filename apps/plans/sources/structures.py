from collections import defaultdict
from collections.abc import Iterator
from datetime import date, datetime

from django.db.models import Max

from apps.accounts.models import District
from apps.analyses.kinds.structures.ranking import Standing, ranked, structures
from apps.analyses.kinds.years import date_due
from apps.analyses.models import Run
from apps.operations.models import Measurement, WorkKind, WorkOrder, WorkStatus
from apps.plans.models import PlanLine, PlanPart
from apps.plans.sources.lines import job, newest_runs
from melior.messages import say

FORECASTS = ("drift", "wear", "strength")


def worn_structures(district: District, year: int) -> Iterator[PlanLine]:
    """Those whose life ends by the end of the next year, so that the repair can come before that."""
    runs = defaultdict(list)
    for run, _system in newest_runs(district, *FORECASTS, each=("element", "kind")):
        runs[run.element_id].append(run)
    repaired, measured = _last_repaired(district), _last_measured(district)
    for standing in ranked(structures(district).prefetch_related("system")):
        element, due = standing.element, standing.due
        if due is None or due.year > year + 1:
            break
        evidence = [run.created for run in runs[element.pk]] + [m for m in [measured.get(element.pk)] if m]
        # A repair answers all that was forecast or measured before it.
        if element.pk in repaired and all(moment < repaired[element.pk] for moment in evidence):
            continue
        if standing.has_forecast:
            grounds = say("Its limit is forecast for {year}.", year=due.year)
        else:
            grounds = say("The service life of its kind ends in {year}.", year=due.year)
        yield job(
            PlanPart.STRUCTURES,
            WorkKind.REPAIR,
            element,
            grounds=grounds,
            run=_deciding_run(standing, runs[element.pk]),
            cost=element.repair_cost,
            due=min(max(due, date(year, 1, 1)), date(year, 12, 31)),
        )


def _deciding_run(standing: Standing, runs: list[Run]) -> Run | None:
    built = standing.element.commissioned
    deciding = [
        run
        for run in runs
        if run.kind != "drift" and date_due(built, run.summary["life_years"]) == standing.due
    ]
    return next(iter(deciding or [run for run in runs if run.kind == "drift"]), None)


def _last_repaired(district: District) -> dict[int, datetime]:
    done = WorkOrder.objects.of(district).filter(kind=WorkKind.REPAIR, status=WorkStatus.DONE)
    return dict(done.order_by().values_list("element").annotate(Max("finished")))


def _last_measured(district: District) -> dict[int, datetime]:
    readings = Measurement.objects.of(district).order_by().values_list("parameter__element")
    return dict(readings.annotate(Max("inspection__date")))
