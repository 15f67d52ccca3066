"""What the newest results advise for a year. Each module gives one or two parts of the plan."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

from apps.accounts.models import District
from apps.analyses.analysis import Analysis
from apps.analyses.catalogue import analysis_of
from apps.analyses.models import Run
from apps.plans.models import PlanLine, PlanPart, WorksPlan
from apps.plans.sources import canals, pumps, repairs, staff, structures

_SOURCES = (
    repairs.chosen_repairs,
    canals.canal_works,
    pumps.overhauls,
    structures.worn_structures,
    staff.advised_crews,
    staff.registered_crews,
    staff.inspectors,
)
_KINDS = {
    PlanPart.REPAIRS: ("repair-budget",),
    PlanPart.CANALS: ("canal-plan",),
    PlanPart.PUMPS: ("overhaul",),
    PlanPart.STRUCTURES: structures.FORECASTS,
    PlanPart.CREWS: staff.CREW_STUDIES,
    PlanPart.INSPECTORS: ("inspection-rounds",),
}


def advised_lines(district: District, year: int) -> Iterator[PlanLine]:
    """Unsaved lines. Where two sources call for the same work, the first is taken."""
    seen, outdated = set(), {}
    for line in chain.from_iterable(source(district, year) for source in _SOURCES):
        if line.key in seen:
            continue
        seen.add(line.key)
        if line.run:
            if line.run not in outdated:
                outdated[line.run] = line.run.is_outdated
            line.run_was_outdated = outdated[line.run]
        yield line


def has_newer_results(plan: WorksPlan) -> bool:
    runs = Run.objects.of(plan.district).done(*chain.from_iterable(_KINDS.values()))
    return runs.filter(system__isnull=False, finished__gt=plan.gathered).exists()


def starting_points() -> list[tuple[PlanPart, list[Analysis[Any, Any]]]]:
    """The analyses behind each part of a plan."""
    return [(part, [analysis_of(kind) for kind in kinds]) for part, kinds in _KINDS.items()]
