"""A sweep for the nomograms on two single-thread Celery workers, against one."""

import json
from datetime import datetime
from typing import Any

from benchmarks.measure import report
from melior.wells.syrdarya import PUMP_TERMS
from tests.fixtures.stack import Api, Stack

SWEEP = PUMP_TERMS | {"density_per_km2": 0.36}
TURNS = 3


def sweep(api: Api, **changes: Any) -> tuple[float, str]:
    """The seconds from asking to the stored result, by the server's clock, and that result."""
    run = api.ended(api.submit("zone-size", SWEEP | changes))
    if run["status"] != "done":
        raise RuntimeError(run["error"])
    taken = datetime.fromisoformat(run["finished"]) - datetime.fromisoformat(run["created"])
    return taken.total_seconds(), json.dumps(run["result"], sort_keys=True)


def warm_sweep(api: Api) -> tuple[float, str]:
    sweep(api, failures=2000)  # a new worker first loads the compiled simulator
    return sweep(api)


def main() -> None:
    with Stack(LONG_PROCESSES="1", QUICK_PROCESSES="0", MELIORWEB_THREADS="1") as stack:
        api, on_one, on_two = stack.found("region"), [], []
        for _ in range(TURNS):
            on_one.append(warm_sweep(api))
            with stack.new_worker():
                on_two.append(warm_sweep(api))
    (one_s, _result), (two_s, _result) = min(on_one), min(on_two)
    report("zone-size with both nomograms, one worker, s", one_s)
    report("zone-size with both nomograms, two workers, s", two_s)
    report("two workers against one, times as fast", one_s / two_s, at_least=1.6)
    report("different results among all the sweeps", len({found for _, found in on_one + on_two}), at_most=1)


if __name__ == "__main__":
    main()
