"""Lukyanova's ranking: at each step, the repair that gains most, or most per unit of cost.

Only a plot's worst element can gain anything there, and only up to the second worst. So each plot keeps
those two, a repair revisits only its own plots, and a heap holds the gains.

Gains are summed as whole numbers. Sums of floats would drift, and break ties that are exact on paper.
"""

import heapq
import math
from array import array
from collections.abc import Iterator, MutableSequence, Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from melior.arrays import Floats, Indices, Mask
from melior.repairs.network import Network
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

    def merit(gain: int, element: int) -> int:
        numerator, denominator = ratios[costs[element]]
        return _grade(gain * denominator / numerator)

    allowed = network.reliability < 1 if barred is None else (network.reliability < 1) & ~barred
    on_tie = sorted(np.flatnonzero(allowed).tolist(), key=lambda e: -merit(ladders.gain_alone(e), e))
    waiting = {element: place for place, element in enumerate(on_tie)}

    def entry(element: int) -> int:
        """Merit and place on a tie in one number, which a heap compares much faster than a tuple."""
        return waiting[element] - merit(ladders.gain[element], element) * len(on_tie)

    heap = sorted(map(entry, on_tie))
    while waiting:
        # Gains only grow, so an element's newest entry comes out before its stale ones.
        element = on_tie[heapq.heappop(heap) % len(on_tie)]
        if waiting.pop(element, None) is None:
            continue
        gain = ladders.gain[element]
        area_ha, raised = ladders.repair(element)
        yield Ranked(element, gain / ladders.whole, ladders.reached / ladders.whole, area_ha)
        for other in raised:
            if other in waiting:
                heapq.heappush(heap, entry(other))


def _grade(merit: float) -> int:
    """A whole number that grows with the merit, and is the same for merits that tie."""
    fraction, exponent = math.frexp(merit)
    return ((exponent + 1100) << (_TIE_BITS - 1)) + round(fraction * 2**_TIE_BITS) if merit else 0


class _Ladders:
    """The gain of each single repair, kept up to date as repairs are made.

    Figures by plot and by link are packed arrays. As lists they would overflow the processor's cache.
    """

    def __init__(self, network: Network) -> None:
        count = len(network.reliability)
        # Each ladder ends in two rungs of an extra, sound element, so that there is always a second worst.
        rungs = np.insert(network.link_element, np.repeat(network.ladder_starts[1:], 2), count)
        lowest = network.ladder_starts[:-1] + 2 * np.arange(len(network.weight))
        self.rungs, self.second_rung = _packed(rungs), _packed(lowest + 1)
        self.worst, self.second = _packed(rungs[lowest]), _packed(rungs[lowest + 1])
        self.level = array("q", [round(p * _SOUND) for p in network.reliability.tolist()] + [_SOUND])
        self.weight = array("q", _whole_numbers(network.weight))
        self.area_ha = array("d", network.area_ha.tolist())
        self.repaired = bytearray(count + 1)
        by_element = np.argsort(network.link_element, kind="stable")
        self.served = _packed(network.link_plot[by_element])
        self.served_starts = _packed(np.searchsorted(network.link_element[by_element], np.arange(count + 1)))

        self.whole = sum(self.weight) * _SOUND
        self.reached = 0
        self.gain = [0] * (count + 1)
        for weight, worst, second in zip(self.weight, self.worst, self.second, strict=True):
            self.reached += weight * self.level[worst]
            self.gain[worst] += weight * (self.level[second] - self.level[worst])

    def plots(self, element: int) -> Sequence[int]:
        return self.served[self.served_starts[element] : self.served_starts[element + 1]]

    def gain_alone(self, element: int) -> int:
        """What the repair would gain if nothing else were wrong on its plots."""
        return (_SOUND - self.level[element]) * sum(map(self.weight.__getitem__, self.plots(element)))

    def repair(self, element: int) -> tuple[float, set[int]]:
        """Make an element sound. Gives the hectares that rise, and the elements whose gain has grown."""
        rungs, level = self.rungs, self.level
        self.repaired[element] = True
        self.reached += self.gain[element]
        area_ha, raised = 0.0, set()
        for plot in self.plots(element):
            worst, second = self.worst[plot], self.second[plot]
            if element == worst:
                area_ha += self.area_ha[plot] if level[second] > level[worst] else 0
                self.worst[plot] = worst = second
            elif element != second:
                continue
            rung = self.second_rung[plot] + 1
            while self.repaired[third := rungs[rung]]:
                rung += 1
            self.second_rung[plot], self.second[plot] = rung, third
            self.gain[worst] += self.weight[plot] * (level[third] - level[second])
            raised.add(worst)
        return area_ha, raised


def _packed(indices: Indices) -> MutableSequence[int]:
    return array("i", indices.astype(np.intc).tobytes())


def _whole_numbers(weights: Floats) -> list[int]:
    """Scale by a power of ten, so that decimal weights keep their exact proportions."""
    power = 13 - math.floor(math.log10(weights.max()))
    # In two halves, since the whole factor can be past the range of a float.
    return np.rint(weights * 10.0 ** (power // 2) * 10.0 ** (power - power // 2)).astype(np.int64).tolist()
