"""Why each repair of a set is in it: the plots that it frees, and the repairs that it needs beside it."""

from itertools import pairwise

import numpy as np

from melior.arrays import Mask
from melior.repairs.budget_input import RepairBudgetInput
from melior.repairs.budget_result import RepairReason
from melior.repairs.network import Network
from melior.repairs.ranking import ranking

_MOST_LISTED = 20


def reasons(case: RepairBudgetInput, network: Network, repaired: Mask) -> list[RepairReason]:
    links = np.flatnonzero(network.useful_links(repaired))
    links = links[np.lexsort((-network.weight[network.link_plot[links]], network.link_element[links]))]
    plot, element = network.link_plot[links], network.link_element[links]
    count = len(repaired)
    fall = network.plot_levels(repaired)[plot] - network.reliability[element]
    loss = np.bincount(element, fall * network.share[plot], count)
    area_ha = np.bincount(element, network.area_ha[plot], count)
    starts = np.searchsorted(element, np.arange(count + 1))

    level, rungs = network.reliability.tolist(), network.link_element.tolist()
    lowest_rungs = [rungs[a : min(b, a + _MOST_LISTED + 1)] for a, b in pairwise(network.ladder_starts)]
    required = set(case.required)

    def reason(repair: int) -> RepairReason:
        plots = plot[starts[repair] : starts[repair + 1]]
        listed = plots[:_MOST_LISTED].tolist()
        needs = {e for p in listed for e in lowest_rungs[p] if e != repair and level[e] <= level[repair]}
        return RepairReason(
            element=case.elements[repair].code,
            cost=network.cost[repair],
            required=case.elements[repair].code in required,
            loss_if_dropped=loss[repair],
            area_helped_ha=area_ha[repair],
            plot_count=len(plots),
            plots=[case.plots[p].code for p in listed],
            needs=[case.elements[e].code for e in sorted(needs, key=lambda e: (level[e], e))[:_MOST_LISTED]],
        )

    in_order = [step.element for step in ranking(network, case.rule, barred=~repaired)]
    sound_but_required = np.flatnonzero(repaired & (network.reliability == 1)).tolist()
    return [reason(repair) for repair in in_order + sound_but_required]
