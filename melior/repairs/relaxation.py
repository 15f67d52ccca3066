"""A bound on the best set of repairs, and the repairs that are beyond doubt.

Share out each climb's gain, in any way, among the repairs that it needs. A set of repairs then gains no
more than the sum of its credits u, which turns the problem into a knapsack. For any price of money,

    reliability(set) - price * cost(set) <= surplus - sum of |u_e - price * c_e| over the set's departures,

where the surplus belongs to the set of all repairs with u_e > price * c_e, and a departure is a repair
added to that set or left out of it. A repair with a large margin |u_e - price * c_e| is therefore settled.

The bound holds for every sharing. It is tightest when repairs that need each other have equal credit per
cost, so each round moves credit toward those that have less.
"""

from dataclasses import dataclass

import numpy as np

from melior.arrays import Floats, Indices
from melior.repairs.climbs import Climbs
from melior.repairs.clock import Clock
from melior.repairs.goals import Goal

_ROUNDS = 100
_LEAST_ROUNDS = 10
"""Made even when time is up, since they cost little and bring the bound within about 1%."""
_TINY = 1e-100


@dataclass(frozen=True)
class Relaxation:
    """All arrays are of places among the candidates."""

    guess: Indices
    """The repairs with the best credit for their cost, as many as the goal calls for."""
    worthwhile: Indices
    """The repairs whose credit is above their price."""
    doubtful: Indices
    """All repairs, from the smallest margin up."""
    bounds: Floats
    """The most merit of any set, then of a set that departs on any of `doubtful[k:]` for k = 0, 1..."""


def relax(climbs: Climbs, goal: Goal, clock: Clock) -> Relaxation:
    cost = np.maximum(climbs.cost, _TINY)
    credit = _even_credits(climbs, cost, clock)
    order = np.argsort(-credit / cost, kind="stable")
    spent = climbs.base_cost + _running(cost[order])

    steps = goal.last_step(climbs.base_reliability + _running(credit[order]), spent)
    critical = min(steps if goal.per_reliability else max(steps - 1, 0), len(order) - 1)
    price = max(float(credit[order[critical]] / cost[order[critical]]), _TINY)
    profit = credit - price * cost
    surplus = climbs.base_reliability - price * climbs.base_cost + profit[profit > 0].sum()
    doubtful = np.argsort(abs(profit), kind="stable")
    return Relaxation(
        guess=order[: goal.last_step(climbs.base_reliability + _running(climbs.gains_in_turn(order)), spent)],
        worthwhile=order[:critical],
        doubtful=doubtful,
        bounds=goal.bound(surplus - np.r_[0, abs(profit[doubtful]), np.inf], price),
    )


def _running(amounts: Floats) -> Floats:
    return np.r_[0, amounts.cumsum()]


def _even_credits(climbs: Climbs, cost: Floats, clock: Clock) -> Floats:
    log_claim = np.zeros(len(cost))
    for done in range(_ROUNDS):
        credit = _credits(climbs, log_claim)
        if not clock.tick() and done >= _LEAST_ROUNDS:
            break
        log_claim -= np.log(np.maximum(credit / cost, _TINY))
    return credit


def _credits(climbs: Climbs, log_claim: Floats) -> Floats:
    """Share each climb's gain among its repairs in proportion to their claims."""
    own = log_claim[climbs.candidate]
    with_ancestors = own.copy()
    for tier in climbs.tiers:
        with_ancestors[tier] = np.logaddexp(own[tier], with_ancestors[climbs.parent[tier]])
    kept = np.exp(own - with_ancestors)
    received = climbs.gain.copy()
    for tier in reversed(climbs.tiers):
        np.add.at(received, climbs.parent[tier], received[tier] * (1 - kept[tier]))
    return np.bincount(climbs.candidate, received * kept, len(log_claim)).astype(float)
