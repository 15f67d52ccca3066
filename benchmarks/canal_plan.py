"""Planning a system's reaches over 50 years, against a plain memoised recursion. The reaches are made up.

Our time is the whole of `canal-plan`: checking the input, planning, and building the result. The
recursion's is the least cost alone, with each price and reliability worked out once.
"""

import math
import random
from functools import cache
from typing import Any

from scipy.special import gammainc, gammaincc

from benchmarks.measure import peak_mb, report, seconds
from melior.canals import CanalPlanInput, CanalPlanResult, canal_plan

HORIZON_YEARS, FLOOR, PASS_DEPTH_M, DISCOUNT_RATE = 50, 0.8, 0.2, 0.05
COSTS = {"capital": 125.5, "current": 66.5, "preventive": 13.3, "brush": 14.1}
SAMPLE_STEP = 4
"""The recursion takes minutes and shares nothing between reaches, so it is timed on every fourth."""


def made_up_reaches(count: int) -> list[dict[str, Any]]:
    draw = random.Random(4)
    reaches = []
    for number in range(count):
        cleared = draw.randint(0, 12)
        reaches.append(
            {
                "code": f"R-{number}",
                "length_km": draw.uniform(0.3, 3),
                "depth_m": draw.uniform(1, 1.8),
                "silting": {"rate_m_per_year": draw.uniform(0.03, 0.1), "cv": draw.uniform(0.3, 0.9)},
                "slope_life_years": draw.randint(12, 20),
                "brush_every_years": draw.randint(4, 6),
                "years_since": {
                    "clearing": cleared,
                    "current": cleared + draw.randint(0, 10),
                    "brush": draw.randint(0, 8),
                },
            }
        )
    return reaches


def plan(reaches: list[dict[str, Any]]) -> CanalPlanResult:
    data = {
        "horizon_years": HORIZON_YEARS,
        "floor": FLOOR,
        "pass_depth_m": PASS_DEPTH_M,
        "discount_rate": DISCOUNT_RATE,
        "costs": COSTS,
        "slope_life_years": 15,
        "brush_every_years": 6,
        "reaches": reaches,
    }
    return canal_plan(CanalPlanInput.model_validate(data))


def plan_made_up(count: int) -> None:
    plan(made_up_reaches(count))


def repairs_allowed(age: int, depth_m: float, rate: float, cv: float) -> list[tuple[float, bool]]:
    """The price of each repair that the silt allows, and whether it renews the slopes."""
    repairs = [(COSTS["capital"], True)]
    if rate * age < depth_m / 2:
        repairs.append((COSTS["current"], True))
    if age and rate * age < depth_m / 3:
        passes, k = 1.0, 1
        while (deeper := float(gammaincc(age / cv**2, k * PASS_DEPTH_M / (rate * cv**2)))) > 1e-14:
            passes, k = passes + deeper, k + 1
        repairs.append((COSTS["preventive"] * passes, False))
    return repairs


def least_cost_by_recursion(reach: dict[str, Any]) -> float:
    depth_m, rate, cv = reach["depth_m"], reach["silting"]["rate_m_per_year"], reach["silting"]["cv"]
    slope_life, brush_every = reach["slope_life_years"], reach["brush_every_years"]
    repairs = cache(lambda age: repairs_allowed(age, depth_m, rate, cv))
    holds = cache(lambda age: bool(gammainc(age / cv**2, depth_m / 3 / (rate * cv**2)) >= FLOOR))

    @cache
    def least(year: int, bed: int, slopes: int, brush: int) -> float:
        if year == HORIZON_YEARS:
            return 0
        options = [(0.0, bed + 1, slopes + 1)]
        options += [(price, 1, 1 if renews else slopes + 1) for price, renews in repairs(bed)]
        best = math.inf
        for price, next_bed, next_slopes in options:
            if next_slopes <= slope_life and holds(next_bed):
                for brush_price, next_brush in ((0, brush + 1), (COSTS["brush"], 1)):
                    if next_brush <= brush_every:
                        later = least(year + 1, next_bed, next_slopes, next_brush)
                        best = min(best, price + brush_price + later / (1 + DISCOUNT_RATE))
        return best

    since = reach["years_since"]
    cost = least(0, since["clearing"], since["current"], since["brush"])
    least.cache_clear()
    return reach["length_km"] * cost


def main() -> None:
    thousand, ten_thousand = made_up_reaches(1000), made_up_reaches(10_000)
    ours, ours_tenfold = seconds(lambda: plan(thousand)), seconds(lambda: plan(ten_thousand), repeats=3)
    costs: list[float] = []
    sample = thousand[::SAMPLE_STEP]
    plain = SAMPLE_STEP * seconds(lambda: costs.extend(map(least_cost_by_recursion, sample)), repeats=1)
    planned = plan(thousand).reaches[::SAMPLE_STEP]
    gap = max(abs(reach.cost / cost - 1) for reach, cost in zip(planned, costs, strict=True))

    report("canal-plan, 1,000 reaches over 50 years, s", ours)
    report(f"plain memoised recursion, s (scaled up from {len(sample)} of the reaches)", plain)
    report("times as fast", plain / ours, at_least=20)
    report("greatest relative gap between the two costs of a reach", gap, at_most=1e-9)
    report("peak memory for 1,000 reaches, MB", peak_mb(plan_made_up, 1000), at_most=500)
    report("canal-plan, 10,000 reaches, s", ours_tenfold)
    report("times as long for ten times the reaches", ours_tenfold / ours, at_most=12)
    report("peak memory for 10,000 reaches, MB", peak_mb(plan_made_up, 10_000))


if __name__ == "__main__":
    main()
