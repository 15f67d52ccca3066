"""`repair-order` against recomputing the whole system in NumPy for every candidate."""

from typing import Any

import numpy as np

from benchmarks.measure import peak_mb, report, seconds
from benchmarks.networks import branching_network
from melior.kinds import KINDS

compute = KINDS["repair-order"].compute


def levels_by_recomputing(data: dict[str, Any]) -> list[float]:
    """The system's reliability after each step."""
    place = {element["code"]: index for index, element in enumerate(data["elements"])}
    level = np.array([element["reliability"] for element in data["elements"]])
    links = np.array([place[code] for plot in data["plots"] for code in plot["elements"]])
    starts = np.cumsum([0] + [len(plot["elements"]) for plot in data["plots"][:-1]])
    area = np.array([plot["area_ha"] for plot in data["plots"]])
    share = area / area.sum()
    alone = (1 - level) * np.bincount(links, np.repeat(share, np.diff([*starts, len(links)])), len(level))

    def if_repaired(element: int) -> float:
        trial = level.copy()
        trial[element] = 1
        return round(float(share @ np.minimum.reduceat(trial[links], starts)), 13)

    reached = []
    while faulty := np.flatnonzero(level < 1).tolist():
        best, _, minus_element = max((if_repaired(e), alone[e], -e) for e in faulty)
        level[-minus_element] = 1
        reached.append(best)
    return reached


def rank_large_network() -> None:
    compute(branching_network(10_000, 20_000, seed=0))


def main() -> None:
    small, large = branching_network(1_000, 2_000, seed=0), branching_network(10_000, 20_000, seed=0)
    expected: list[float] = []
    plain_s = seconds(lambda: expected.extend(levels_by_recomputing(small)), repeats=1)
    np.testing.assert_allclose(
        [step["reliability"] for step in compute(small).model_dump()["steps"]], expected
    )
    small_s, large_s = seconds(lambda: compute(small), repeats=9), seconds(lambda: compute(large))

    report("repair-order, 1,000 elements and 2,000 plots, with checking the input, s", small_s)
    report("  recomputing in NumPy for every candidate, s", plain_s)
    report("  times as fast", plain_s / small_s, at_least=100)
    report("repair-order, ten times the size, times as long", large_s / small_s, at_most=20)
    report("  peak memory, MB", peak_mb(rank_large_network), at_most=500)


if __name__ == "__main__":
    main()
