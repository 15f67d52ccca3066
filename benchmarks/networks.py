"""Made-up branching networks for the repair benchmarks."""

from typing import Any

import numpy as np


def branching_network(elements: int, plots: int, seed: int) -> dict[str, Any]:
    """A random tree of faulty elements. A plot depends on one of them and on all above it."""
    random = np.random.default_rng(seed)
    paths = [["E0"]]
    for index in range(1, elements):
        paths.append([f"E{index}", *paths[random.integers(index)]])
    conditions = random.uniform(0.3, 1, elements).round(3).tolist()
    costs = random.lognormal(8, 0.8, elements).round().tolist()
    areas = random.uniform(5, 120, plots).round(1).tolist()
    return {
        "elements": [
            {"code": f"E{index}", "reliability": conditions[index], "cost": costs[index]}
            for index in range(elements)
        ],
        "plots": [
            {"code": f"P{index}", "area_ha": area, "elements": paths[random.integers(elements)]}
            for index, area in enumerate(areas)
        ],
    }
