"""`repair-budget` against the plain formulation, at ten times the size, and against both rankings."""

import statistics
import time
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from benchmarks.measure import peak_mb, report
from benchmarks.networks import branching_network
from melior.parsing import parse
from melior.repairs import RepairBudgetInput, RepairBudgetResult, repair_budget


def with_a_quarter_of_the_money(elements: int, seed: int) -> dict[str, Any]:
    data = branching_network(elements, 2 * elements, seed)
    return {**data, "budget": sum(element["cost"] for element in data["elements"]) // 4}


def compute(data: dict[str, Any]) -> RepairBudgetResult:
    return repair_budget(parse(RepairBudgetInput, data))


def plain_gain(data: dict[str, Any]) -> float:
    """A 0/1 variable for each element, and a continuous one for each climb of each plot."""
    place = {element["code"]: index for index, element in enumerate(data["elements"])}
    level = [element["reliability"] for element in data["elements"]]
    gains, lesser, greater = [0.0] * len(level), [], []
    for plot in data["plots"]:
        ladder = sorted((place[code] for code in plot["elements"]), key=level.__getitem__)
        for rung, element in enumerate(ladder):
            above = level[ladder[rung + 1]] if rung + 1 < len(ladder) else 1
            for needed in [element, len(gains) - 1] if rung else [element]:
                lesser.append(len(gains))
                greater.append(needed)
            gains.append(plot["area_ha"] * (above - level[element]))
    identity = sparse.eye_array(len(gains), format="csr")
    costs = np.pad([element["cost"] for element in data["elements"]], (0, len(gains) - len(level)))
    found = milp(
        -np.array(gains),
        integrality=np.arange(len(gains)) < len(level),
        bounds=Bounds(0, 1),
        constraints=[
            LinearConstraint(identity[lesser] - identity[greater], ub=0),
            LinearConstraint(costs, ub=data["budget"]),
        ],
        options={"mip_rel_gap": 1e-9},
    )
    return -found.fun / sum(plot["area_ha"] for plot in data["plots"])


def against_the_plain_formulation() -> None:
    for seed in range(3):
        data = with_a_quarter_of_the_money(2_000, seed)
        start = time.perf_counter()
        result = compute(data)
        middle = time.perf_counter()
        gain = plain_gain(data)
        own_s, plain_s = middle - start, time.perf_counter() - middle
        assert result.optimal
        np.testing.assert_allclose(result.reliability - result.reliability_now, gain, rtol=1e-7)
        report(f"repair-budget, 2,000 elements and 4,000 plots, network {seed}, proven, s", own_s)
        report("  share of the plain formulation's time", own_s / plain_s, at_most=1)


def at_ten_times_the_size() -> None:
    data = with_a_quarter_of_the_money(20_000, seed=0)
    start = time.perf_counter()
    result = compute(data)
    report("repair-budget, 20,000 elements and 40,000 plots, s", time.perf_counter() - start)
    gap = (result.bound - result.reliability) / (result.bound - result.reliability_now)
    report("  short of its bound, % of the gain (0 when proven)", 100 * gap, at_most=0.5)


def against_the_rankings() -> None:
    results = [compute(with_a_quarter_of_the_money(200, seed)) for seed in range(20)]
    for place, ranking in enumerate(results[0].rankings):
        lost = [
            100 * (r.reliability - r.rankings[place].reliability) / (r.reliability - r.reliability_now)
            for r in results
        ]
        report(f"Gain lost by ranking on {ranking.rule}, 20 networks of 200, mean %", statistics.mean(lost))
        report("  least, %", min(lost))
        report("  most, %", max(lost))


def main() -> None:
    against_the_plain_formulation()
    report("  peak memory, MB", peak_mb(at_ten_times_the_size), at_most=2000)
    against_the_rankings()


if __name__ == "__main__":
    main()
