from collections.abc import Iterator

from apps.accounts.models import District
from apps.analyses.kinds.repairs.records import faulty_elements
from apps.operations.models import WorkKind
from apps.plans.models import PlanLine, PlanPart
from apps.plans.sources.lines import job, newest_runs
from melior.messages import say


def chosen_repairs(district: District, year: int) -> Iterator[PlanLine]:
    """The best set for each system's budget, less what has been repaired since it was chosen."""
    for run, system in newest_runs(district, "repair-budget"):
        faulty = {element.code: element for element in faulty_elements(system)}
        for repair in run.analysis.result_of(run).repairs:
            if element := faulty.get(repair.element):
                values = {"condition": round(element.condition, 2), "area": round(repair.area_helped_ha, 1)}
                if repair.required:
                    grounds = say(
                        "Required by the engineer. Reliability {condition}, helps {area} ha.", **values
                    )
                else:
                    grounds = say(
                        "Chosen for the budget. Reliability {condition}, helps {area} ha.", **values
                    )
                yield job(
                    PlanPart.REPAIRS, WorkKind.REPAIR, element, grounds=grounds, run=run, cost=repair.cost
                )
