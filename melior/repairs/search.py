"""The best set of repairs for a goal, with a proof.

The relaxation settles most repairs. HiGHS decides the most doubtful few, the core, with the rest held as
settled. The core grows until no set that departs from the settled repairs could beat the best one found.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from melior.arrays import Indices, Mask
from melior.repairs.climbs import Climbs
from melior.repairs.clock import Clock
from melior.repairs.goals import TOLERANCE, Goal, merit
from melior.repairs.network import Network
from melior.repairs.programme import solve
from melior.repairs.relaxation import relax

FIRST_CORE = 60
_GROWTH = 3
_CLIMBS_PER_SECOND = 2000
"""HiGHS overruns its time limit on a programme much larger than this allows, and still finds nothing."""


@dataclass(frozen=True)
class Choice:
    """A network, and the repairs that the engineer has ruled in or out."""

    network: Network
    required: Mask
    excluded: Mask

    def trimmed(self, repaired: Mask) -> Mask:
        """Without the repairs that add nothing, unless they are required."""
        return self.network.useful(repaired) | self.required

    @property
    def everything(self) -> Mask:
        """All the repairs that are allowed and add something."""
        return self.trimmed(~self.excluded)


class Found(NamedTuple):
    repaired: Mask
    optimal: bool
    bound: float
    """No set has more merit."""


def search(choice: Choice, goal: Goal, clock: Clock, known: Iterable[Mask] = ()) -> Found:
    """The goal must be within reach. The answer is never worse than the `known` sets."""
    network = choice.network
    taken = choice.required | ((network.cost == 0) & ~choice.excluded)
    climbs = Climbs.of(network, taken, ~choice.excluded, goal.most_cost)
    best = _Best(choice, goal, [taken, _with(taken, climbs.candidates), *known])
    ceiling = merit(goal, climbs.base_reliability + climbs.gain.sum(), climbs.base_cost)
    if best.merit >= ceiling - 2 * TOLERANCE:
        return Found(best.repaired, True, best.merit)

    relaxed = relax(climbs, goal, clock.part(0, 0.5))
    best.offer(_with(taken, climbs.candidates[relaxed.guess]))
    settled = _with(taken, climbs.candidates[relaxed.worthwhile])
    bound, size, clock = relaxed.bounds[0], min(FIRST_CORE, len(climbs.candidates)), clock.part(0.5, 1)
    while clock.tick():
        core = _with(network.no_repairs, climbs.candidates[relaxed.doubtful[:size]])
        core_climbs = Climbs.of(network, settled & ~core, core, goal.most_cost)
        if len(core_climbs.gain) > _CLIMBS_PER_SECOND * (1 + clock.left_s):
            break
        answer = solve(core_climbs, goal, clock)
        best.offer(_with(settled & ~core, answer.chosen))
        bound = min(bound, max(answer.bound, relaxed.bounds[size + 1]))
        unsettled = int((relaxed.bounds[1:] > best.merit + TOLERANCE).sum())
        if unsettled <= size:
            break
        size = min(unsettled, _GROWTH * size)
    return Found(best.repaired, bool(bound <= best.merit + 2 * TOLERANCE), max(float(bound), best.merit))


def _with(repaired: Mask, more: Indices) -> Mask:
    joined = repaired.copy()
    joined[more] = True
    return joined


class _Best:
    """The best set offered so far."""

    def __init__(self, choice: Choice, goal: Goal, sets: list[Mask]) -> None:
        self._choice, self._goal = choice, goal
        self.repaired, self.merit = choice.required, -math.inf
        for repaired in sets:
            self.offer(repaired)

    def offer(self, repaired: Mask) -> None:
        network = self._choice.network
        repaired = self._choice.trimmed(repaired)
        offered = merit(self._goal, network.level(repaired), network.spent(repaired))
        if offered > self.merit:
            self.repaired, self.merit = repaired, offered
