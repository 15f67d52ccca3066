"""Lukyanova's ranking: at each step, the repair that gains most, or most per unit of cost.

Only a plot's worst element can gain anything there, and only up to the second worst. So each plot keeps
those two, a repair revisits only its own plots, and a heap holds the gains.

Gains are summed as whole numbers. Sums of floats would drift, and break ties that are exact on paper.
"""

import heapq
import math
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from melior.repairs.network import Floats, Mask, Network
from melior.repairs.system import Rule

_SOUND = 10**14
_FREE = 1e-100
"""The cost that stands for none, so that free repairs rank among themselves by their gain."""
_TIE_BITS = 32
"""Merits that agree to about nine digits are equal, as with 1 - 2/3 and 1/3."""


class Ranked(NamedTuple):
    element: int
    gain: float
    reliability: float
    area_helped_ha: float


def ranking(network: Network, rule: Rule, barred: Mask | None = None) -> Iterator[Ranked]:
    """The faulty elements in the order of their repair. Those that are `barred` stay as they are."""
    ladders = _Ladders(network)
    costs = network.cost.tolist() if rule == "gain-per-cost" else [1.0] * len(network.cost)
    ratios = {cost: Decimal(repr(max(cost, _FREE))).as_integer_ratio() for cost in set(costs)}

    def merit(gain: int, element: int) -> float:
        numerator, denominator = ratios[costs[element]]
        fraction, exponent = math.frexp(gain * denominator / numerator)
        return math.ldexp(round(fraction * 2**_TIE_BITS), exponent)

    allowed = network.reliability < 1 if barred is None else (network.reliability < 1) & ~barred
    alone = {e: merit(ladders.gain_alone(e), e) for e in np.flatnonzero(allowed).tolist()}
    heap = [(-merit(ladders.gain[e], e), -alone[e], e) for e in alone]
    heapq.heapify(heap)
    while alone:
        # Gains only grow, so an element's newest entry comes out before its stale ones.
        element = heapq.heappop(heap)[-1]
        if alone.pop(element, None) is None:
            continue
        gain = ladders.gain[element]
        area_ha, raised = ladders.repair(element)
        yield Ranked(element, gain / ladders.whole, ladders.reached / ladders.whole, area_ha)
        for other in raised:
            if other in alone:
                heapq.heappush(heap, (-merit(ladders.gain[other], other), -alone[other], other))


class _Ladders:
    """The gain of each single repair, kept up to date as repairs are made."""

    def __init__(self, network: Network) -> None:
        count = len(network.reliability)
        # Each ladder ends in two rungs of an extra, sound element, so that there is always a second worst.
        self.level = [round(p * _SOUND) for p in network.reliability.tolist()] + [_SOUND]
        self.rungs = np.insert(network.link_element, np.repeat(network.ladder_starts[1:], 2), count).tolist()
        self.worst = (network.ladder_starts[:-1] + 2 * np.arange(len(network.weight))).tolist()
        self.second = [rung + 1 for rung in self.worst]
        self.weight = _whole_numbers(network.weight)
        self.area_ha = network.area_ha.tolist()
        self.repaired = [False] * (count + 1)
        self.plots: list[list[int]] = [[] for _ in range(count)]
        for plot, element in zip(network.link_plot.tolist(), network.link_element.tolist(), strict=True):
            self.plots[element].append(plot)

        self.whole = sum(self.weight) * _SOUND
        self.reached = 0
        self.gain = [0] * (count + 1)
        for weight, rung in zip(self.weight, self.worst, strict=True):
            worst, second = self.rungs[rung : rung + 2]
            self.reached += weight * self.level[worst]
            self.gain[worst] += weight * (self.level[second] - self.level[worst])

    def gain_alone(self, element: int) -> int:
        """What the repair would gain if nothing else were wrong on its plots."""
        return (_SOUND - self.level[element]) * sum(self.weight[plot] for plot in self.plots[element])

    def repair(self, element: int) -> tuple[float, set[int]]:
        """Make an element sound. Gives the hectares that rise, and the elements whose gain has grown."""
        rungs, level = self.rungs, self.level
        self.repaired[element] = True
        self.reached += self.gain[element]
        area_ha, raised = 0.0, set()
        for plot in self.plots[element]:
            worst, second = rungs[self.worst[plot]], rungs[self.second[plot]]
            if element == worst:
                area_ha += self.area_ha[plot] if level[second] > level[worst] else 0
                self.worst[plot], worst = self.second[plot], second
            elif element != second:
                continue
            rung = self.second[plot] + 1
            while self.repaired[rungs[rung]]:
                rung += 1
            self.second[plot] = rung
            self.gain[worst] += self.weight[plot] * (level[rungs[rung]] - level[second])
            raised.add(worst)
        return area_ha, raised


def _whole_numbers(weights: Floats) -> list[int]:
    """Scale by a power of ten, so that decimal weights keep their exact proportions."""
    power = 13 - math.floor(math.log10(weights.max()))
    # In two halves, since the whole factor can be past the range of a float.
    return np.rint(weights * 10.0 ** (power // 2) * 10.0 ** (power - power // 2)).astype(np.int64).tolist()
