"""How the time of `availability-log` grows with the log: from JSON data, through checks, to result."""

from typing import Any

import numpy as np

from benchmarks.measure import peak_mb, report, seconds
from melior.kinds import KINDS

KIND = KINDS["availability-log"]
WELLS = [f"W{number}" for number in range(2000)]
YEARS = 10


def made_up_log(size: int, *, as_fleet: bool) -> dict[str, Any]:
    """Stops in no order, in local time with clock changes, under a schedule of summer watering."""
    random = np.random.default_rng(1)
    starts = np.datetime64("2015-01-01T00:00") + random.integers(YEARS * 365 * 1440, size=size)
    ends = starts + 120 + random.exponential(600, size).astype(int)
    columns = {
        "kind": random.choice(["repair", "maintenance", "outage"], size).tolist(),
        "start": np.datetime_as_string(starts).tolist(),
        "end": np.datetime_as_string(ends).tolist(),
        "element": random.choice(WELLS, size).tolist(),
        "cause": random.choice(["Bearing", "Winding", "Cable", "No power"], size).tolist(),
    }
    return {
        "start": "2015-01-01",
        "timezone": "Europe/Berlin",
        "interval_months": 1,
        "interval_count": 12 * YEARS,
        "stops": [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)],
        "fleet": WELLS if as_fleet else None,
        "schedule": [
            {"from": f"{year}-03-15", "to": f"{year}-11-15", "starts_at": "06:00", "hours_per_day": 20}
            for year in range(2015, 2015 + YEARS)
        ],
    }


def timings(*, as_fleet: bool) -> tuple[float, float]:
    """Ten short logs and one long one, in turns, so that other load has the same chance to disturb each."""
    short, long = (made_up_log(size, as_fleet=as_fleet) for size in (100_000, 1_000_000))
    works = (lambda: [KIND.compute(short) for _ in range(10)], lambda: KIND.compute(long))
    ten_short, one_long = np.min([[seconds(work, repeats=1) for work in works] for _ in range(4)], axis=0)
    return ten_short / 10, one_long


def work_out_a_million() -> None:
    KIND.compute(made_up_log(1_000_000, as_fleet=True))


def main() -> None:
    for name, as_fleet in (("a fleet of 2,000 wells", True), ("one network", False)):
        small, large = timings(as_fleet=as_fleet)
        report(f"availability-log, {name}, 100,000 stops, s", small)
        report(f"availability-log, {name}, a million stops, s", large)
        report(f"availability-log, {name}, time for ten times the stops", large / small, at_most=13)
    report("availability-log, a million stops with their JSON data, peak MB", peak_mb(work_out_a_million))


if __name__ == "__main__":
    main()
