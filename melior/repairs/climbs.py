"""The choice of repairs as a forest of climbs.

Sort a plot's elements from the worst. The plot climbs from its k-th level to the next only when the first
k are all repaired. Plots whose ladders begin alike share those climbs, so the climbs form a forest: each
needs its own element repaired and its parent made, and then adds a fixed gain to the system's reliability.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np

from melior.arrays import Floats, Indices, Mask
from melior.repairs.network import Network


@dataclass(frozen=True)
class Climbs:
    base_reliability: float
    base_cost: float
    """Both are of the repairs that were taken before this choice."""
    candidates: Indices
    """The elements that are left to choose from."""
    cost: Floats
    """By candidate."""
    candidate: Indices
    """By climb: the place of its element among the candidates."""
    parent: Indices
    """By climb: -1 for a root."""
    gain: Floats
    tiers: list[slice]
    """The climbs at each depth below the roots."""

    @classmethod
    def of(cls, network: Network, taken: Mask, allowed: Mask, most_cost: float) -> Self:
        """The climbs that remain after `taken`, need only `allowed` repairs, and can each be paid for."""
        left = ~taken[network.link_element] & (network.share[network.link_plot] > 0)
        plot, element = network.link_plot[left], network.link_element[left]
        has_next = np.diff(plot, append=-1) == 0
        level = network.reliability[element]
        rise = (np.where(has_next, np.roll(level, -1), 1) - level) * network.share[plot]
        base_cost = network.spent(taken)

        # One link of every ladder at a time, from the worst up.
        links = np.flatnonzero(np.diff(plot, prepend=-1))
        below, spent = np.full(len(links), -1), np.full(len(links), base_cost)
        keys, gains, ends = [np.empty(0, np.intp)], [np.empty(0)], [0]
        while len(links):
            spent = spent + network.cost[element[links]]
            go = allowed[element[links]] & (spent <= most_cost)
            links, below, spent = links[go], below[go], spent[go]
            key, climb = np.unique(below * len(taken) + element[links], return_inverse=True)
            keys.append(key)
            gains.append(np.bincount(climb, rise[links]).astype(float))
            go = has_next[links]
            links, below, spent = links[go] + 1, ends[-1] + climb[go], spent[go]
            ends.append(ends[-1] + len(key))

        parent, repaired = np.divmod(np.concatenate(keys), max(len(taken), 1))
        candidates, candidate = np.unique(repaired, return_inverse=True)
        return cls(
            base_reliability=network.level(taken),
            base_cost=base_cost,
            candidates=candidates,
            cost=network.cost[candidates],
            candidate=candidate,
            parent=parent,
            gain=np.concatenate(gains),
            tiers=[slice(start, end) for start, end in pairwise(ends[1:])],
        )

    def gains_in_turn(self, order: Indices) -> Floats:
        """What each candidate adds when they are repaired in this order."""
        turn = np.argsort(order)[self.candidate]
        for tier in self.tiers:
            turn[tier] = np.maximum(turn[tier], turn[self.parent[tier]])
        return np.bincount(turn, self.gain, len(order)).astype(float)
