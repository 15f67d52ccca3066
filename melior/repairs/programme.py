"""The choice among climbs as a mixed-integer programme, solved by HiGHS.

With x_e in {0, 1} for each repair and y_k in [0, 1] for each climb:

    y_k <= x of its element,    y_k <= y of its parent,
    reliability = base + sum(gain_k * y_k),    cost = base + sum(c_e * x_e).
"""

import math
from concurrent.futures import ThreadPoolExecutor, wait
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, OptimizeResult, milp

from melior.arrays import Floats, Indices, Mask
from melior.repairs.climbs import Climbs
from melior.repairs.clock import Clock
from melior.repairs.goals import Goal, merit

_SCALE = 2.0**20
"""HiGHS has absolute tolerances near 1e-6, so the objective and the goal's row are brought to this size."""
_OPTIMAL, _INFEASIBLE = 0, 2


class Answer(NamedTuple):
    chosen: Indices
    """The best elements found, on top of those taken before."""
    bound: float
    """No choice among these climbs has more merit. Minus infinity once none is better than `chosen`."""


def solve(climbs: Climbs, goal: Goal, clock: Clock) -> Answer:
    nothing = climbs.candidates[:0]
    if not climbs.gain.any() or climbs.base_reliability >= goal.least_reliability > -math.inf:
        return Answer(nothing, -math.inf)
    count = len(climbs.candidates)
    loss = np.r_[goal.per_cost * climbs.cost, -goal.per_reliability * climbs.gain]
    scale = _SCALE / abs(loss).sum()
    rows = [_precedence(climbs), _goal_row(climbs, goal)]
    while clock.tick():
        found = _run_highs(loss * scale, count, rows, clock)
        if found.x is None:
            return Answer(nothing, -math.inf if found.status == _INFEASIBLE else math.inf)
        chosen = found.x[:count] > 0.5
        if _is_allowed(climbs, goal, chosen):
            base = goal.per_reliability * climbs.base_reliability - goal.per_cost * climbs.base_cost
            bound = -math.inf if found.status == _OPTIMAL else base - found.mip_dual_bound / scale
            return Answer(climbs.candidates[chosen], bound)
        # HiGHS takes 0.999999 for 1, so its set can miss the goal by a hair.
        rows.append(_ruling_out(climbs, goal, chosen))
    return Answer(nothing, math.inf)


def _precedence(climbs: Climbs) -> LinearConstraint:
    count = len(climbs.candidates)
    climb = count + np.arange(len(climbs.gain))
    has_parent = climbs.parent >= 0
    lesser = np.r_[climb, climb[has_parent]]
    greater = np.r_[climbs.candidate, count + climbs.parent[has_parent]]
    identity = sparse.eye_array(count + len(climb), format="csr")
    return LinearConstraint(identity[lesser] - identity[greater], ub=0)


def _goal_row(climbs: Climbs, goal: Goal) -> LinearConstraint:
    if goal.most_cost < math.inf:
        row, most = np.r_[climbs.cost, 0 * climbs.gain], goal.most_cost - climbs.base_cost
    else:
        row, most = np.r_[0 * climbs.cost, -climbs.gain], climbs.base_reliability - goal.least_reliability
    # By a power of two, which keeps whole costs in exact proportion.
    power = math.frexp(_SCALE)[1] - math.frexp(abs(row).max())[1]
    return LinearConstraint(np.ldexp(row, power), ub=math.ldexp(most, power))


def _is_allowed(climbs: Climbs, goal: Goal, chosen: Mask) -> bool:
    gain = climbs.gains_in_turn(np.argsort(~chosen))[: chosen.sum()].sum()
    cost = climbs.cost[chosen].sum()
    return merit(goal, climbs.base_reliability + gain, climbs.base_cost + cost) > -math.inf


def _ruling_out(climbs: Climbs, goal: Goal, chosen: Mask) -> LinearConstraint:
    """A row that bars a set which misses the goal, and no set which meets it."""
    if goal.most_cost < math.inf:
        as_dear = chosen | (climbs.cost >= climbs.cost[chosen].max(initial=0))
        return LinearConstraint(np.r_[as_dear, 0 * climbs.gain], ub=chosen.sum() - 1)
    return LinearConstraint(np.r_[~chosen, 0 * climbs.gain], lb=1)


def _run_highs(loss: Floats, count: int, rows: list[LinearConstraint], clock: Clock) -> OptimizeResult:
    """HiGHS cannot be interrupted, so it gets a thread. If the study is cancelled, it ends at its limit."""
    pool = ThreadPoolExecutor(1, "highs")
    solving = pool.submit(
        milp,
        loss,
        integrality=np.arange(len(loss)) < count,
        bounds=Bounds(0, 1),
        constraints=rows,
        options={"mip_rel_gap": 0, "time_limit": clock.left_s},
    )
    pool.shutdown(wait=False)
    while wait([solving], timeout=0.5).not_done:
        clock.tick()
    return solving.result()
