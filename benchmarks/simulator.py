"""The simulator against the same model in SimPy: agreement, speed, threads, memory and growth."""

import math
import statistics
import time
from typing import Any

from benchmarks.measure import peak_mb, report, seconds
from benchmarks.simpy_model import Centre
from melior.runner import Runner
from melior.wells import CrewsInput, crews
from melior.wells.syrdarya import PUMP_TERMS

ZONE = PUMP_TERMS | {"units": 295, "density_per_km2": 0.4, "crews": [3]}
SMALL_ZONE = ZONE | {"units": 40, "density_per_km2": 0.03, "life": {"mean_h": 500, "shape": 1.6}}

AGREEMENT_CASES = {
    "oldest first": ZONE,
    "nearest first": SMALL_ZONE | {"dispatch": "nearest-first"},
    "priority": SMALL_ZONE | {"dispatch": "priority", "priorities": list(range(40))},
    "overloaded, nearest first": SMALL_ZONE | {"dispatch": "nearest-first", "crews": [2]},
    "jobs of several days": SMALL_ZONE | {"repair": {"mean_h": 20, "cv": 1}, "crews": [12]},
    "round the clock": SMALL_ZONE | {"shift": {"hours": 24, "days_per_week": 7}, "crews": [1]},
}


def simpy_failures_per_s() -> float:
    """The best of several runs, as for the simulator."""
    rates = []
    for seed in range(5):
        centre, start = Centre(CrewsInput(**ZONE), seed), time.perf_counter()
        centre.availability(crews=3, warm_up_h=1, hours=600_000)
        rates.append(centre.failures / (time.perf_counter() - start))
    return max(rates)


def failures_per_s(threads: int, **changes: Any) -> float:
    case = CrewsInput(**ZONE | {"failures": 16_000_000} | changes)
    return case.failures / seconds(lambda: crews(case, Runner(threads)))


def simulate(failures: int) -> None:
    crews(CrewsInput(**ZONE, failures=failures))


def report_agreement(name: str, data: dict[str, Any]) -> None:
    case = CrewsInput(**data, failures=4_000_000)
    ours = crews(case).options[0].availability
    life_h, hours = case.life.mean_h, 5000 * case.life.mean_h / len(case.points_km)
    theirs = [Centre(case, seed).availability(case.crews[0], 5 * life_h, hours) for seed in range(30)]
    mean, error = statistics.mean(theirs), statistics.stdev(theirs) / math.sqrt(len(theirs))
    report(
        f"{name}: {ours:.5f} against SimPy's {mean:.5f}, in standard errors",
        abs(ours - mean) / error,
        at_most=3,
    )


def main() -> None:
    for name, data in AGREEMENT_CASES.items():
        report_agreement(name, data)
    simpy, one, two = simpy_failures_per_s(), failures_per_s(threads=1), failures_per_s(threads=2)
    report("SimPy, thousand failures a second", simpy / 1e3)
    report("One thread, million failures a second", one / 1e6)
    report("One thread, times SimPy", one / simpy, at_least=250)
    report("Two threads, times one", two / one, at_least=1.7)
    report("Nearest first, million failures a second", failures_per_s(1, dispatch="nearest-first") / 1e6)
    larger = failures_per_s(1, units=2950, density_per_km2=4, crews=[30])
    report("Ten times the units and crews, cost of a failure", one / larger, at_most=2)
    report("Peak memory at 1 million failures, MB", peak_mb(simulate, 1_000_000))
    report("Peak memory at 50 million failures, MB", peak_mb(simulate, 50_000_000), at_most=400)


if __name__ == "__main__":
    main()
