"""Which repairs are the best for this year's money?

A ranking spends money badly when repairs pay off only together: two equally bad culverts on one plot gain
nothing singly. So the set is chosen as a whole:

    maximise R(set)  subject to  cost(set) <= budget,  required in the set,  excluded out of it,

with Lukyanova's system reliability R (see `network`). `search` finds the set and proves it best.
"""

import numpy as np

from melior.arrays import Mask
from melior.messages import Message, say
from melior.repairs.budget_input import RepairBudgetInput
from melior.repairs.budget_result import RepairBudgetResult, RepairRanking
from melior.repairs.clock import Clock
from melior.repairs.goals import TOLERANCE
from melior.repairs.network import Network
from melior.repairs.planner import Planner
from melior.repairs.reasons import reasons
from melior.repairs.search import Choice, Found
from melior.repairs.system import listed
from melior.repairs.what_if import WhatIf
from melior.runner import Runner


def repair_budget(case: RepairBudgetInput, runner: Runner | None = None) -> RepairBudgetResult:
    clock = Clock(case.time_limit_s, runner or Runner())
    network = Network.of(case)
    planner = Planner(Choice(network, _marked(case, case.required), _marked(case, case.excluded)))
    found = planner.best(case.budget, clock.part(0, 0.5) if case.asks_more else clock)

    chosen, what_if = found.repaired, WhatIf(case, planner, found.repaired)
    now, reached = network.level(network.no_repairs), network.level(chosen)
    bound = reached if found.optimal else min(found.bound + TOLERANCE, planner.full_reliability)
    rise = network.plot_levels(chosen) - network.plot_levels(network.no_repairs)
    harvest_value = case.harvest_value
    return RepairBudgetResult(
        chosen=case.codes(chosen),
        cost=network.spent(chosen),
        reliability=reached,
        optimal=found.optimal,
        bound=bound,
        rankings=[
            RepairRanking(rule=rule, reliability=network.level(bought), cost=network.spent(bought))
            for rule, bought in planner.ranked(case.budget).items()
        ],
        budget=case.budget,
        reliability_now=now,
        area_ha=case.area_ha,
        area_helped_ha=network.area_ha[rise > 0].sum(),
        harvest_saved_ha=network.area_ha @ rise,
        harvest_value=harvest_value,
        harvest_saved=None if harvest_value is None else harvest_value * (reached - now),
        full_cost=planner.full_cost,
        full_reliability=planner.full_reliability,
        repairs=reasons(case, network, chosen),
        ruling_prices=what_if.ruling_prices(clock.part(0.5, 0.6)),
        changes=what_if.changes(clock.part(0.6, 0.7)),
        next_gain=what_if.next_gain(clock.part(0.7, 0.72)),
        target=what_if.target(clock.part(0.72, 0.76)),
        curve=what_if.curve(clock.part(0.76, 0.86 if case.sensitivity else 1)),
        sensitivity=what_if.sensitivity(clock.part(0.86, 1)),
        warnings=[*_warnings(case, network, found, bound), *what_if.warnings(), *case.warnings()],
    )


def _marked(case: RepairBudgetInput, codes: list[str]) -> Mask:
    marked = set(codes)
    return np.array([element.code in marked for element in case.elements], bool)


def _warnings(case: RepairBudgetInput, network: Network, found: Found, bound: float) -> list[Message]:
    warnings = []
    if not found.optimal:
        warnings.append(
            say(
                "The time allowed was too short to prove this set the best. No set can reach more "
                "than {bound}.",
                bound=round(bound, 6),
            )
        )
    if idle := case.codes(found.repaired & ~network.useful(found.repaired)):
        warnings.append(
            say("These required repairs add nothing within this budget: {codes}.", codes=listed(idle))
        )
    return warnings
