from collections import defaultdict
from collections.abc import Iterator

from apps.accounts.models import District
from apps.plans.models import PlanLine, PlanPart
from apps.plans.sources.lines import newest_runs, yearly_cost
from apps.register.models import Crew
from melior.messages import say

CREW_STUDIES = ("crews", "service-zones")


def advised_crews(district: District, year: int) -> Iterator[PlanLine]:
    """By the newest study of each trade that covers the whole of its system."""
    for run, system in newest_runs(district, *CREW_STUDIES, each=("facts__trade", "facts__centre")):
        if "trade" not in run.facts or run.facts.get("centre"):
            continue
        crews, centres = run.summary["crews"], run.summary.get("centres", 1)
        cost = crews * run.input["crew_annual_cost"] + centres * run.input.get("centre_annual_cost", 0)
        grounds = say("Crews advised: {crews}. Service centres: {centres}.", crews=crews, centres=centres)
        yield yearly_cost(PlanPart.CREWS, system, run.facts["trade"], grounds=grounds, run=run, cost=cost)


def registered_crews(district: District, year: int) -> Iterator[PlanLine]:
    """Today's crews, for the trades that have no study. One crew without a cost leaves the sum unknown."""
    costs = defaultdict(list)
    for crew in Crew.objects.of(district).filter(retired=None, system__retired=None).select_related("system"):
        costs[crew.system, crew.trade].append(crew.annual_cost)
    for (system, trade), each in costs.items():
        grounds = say("Crews in the register: {crews}.", crews=len(each))
        cost = None if None in each else sum(each)
        yield yearly_cost(PlanPart.CREWS, system, trade, grounds=grounds, run=None, cost=cost)


def inspectors(district: District, year: int) -> Iterator[PlanLine]:
    """The visits alone. The study also counts the loss from idle wells, which is not paid out."""
    for run, system in newest_runs(district, "inspection-rounds"):
        result = run.analysis.result_of(run)
        cost = result.inspectors * run.input["inspector_hours_per_year"] * run.input["hourly_cost"]
        grounds = say(
            "A round every {hours} h. Inspectors needed: {inspectors}.",
            hours=round(result.period_h, 0),
            inspectors=round(result.inspectors, 1),
        )
        yield yearly_cost(PlanPart.INSPECTORS, system, "", grounds=grounds, run=run, cost=cost)
