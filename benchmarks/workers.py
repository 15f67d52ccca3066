"""A sweep for the nomograms on two single-thread Celery workers, against one."""

import json
import time
from datetime import datetime
from statistics import median

from benchmarks.measure import report
from melior.wells.syrdarya import PUMP_TERMS
from tests.fixtures.stack import Api, Stack

SWEEP = PUMP_TERMS | {"density_per_km2": 0.36}
TURNS = 7

_UNWATCHED_S = 4
"""On two cores, asking for the status ten times a second would take time from the second worker alone."""


def sweep(api: Api) -> tuple[float, str]:
    """The seconds from asking to the stored result, by the server's clock, and that result."""
    number = api.submit("zone-size", SWEEP)
    time.sleep(_UNWATCHED_S)
    run = api.ended(number)
    if run["status"] != "done":
        raise RuntimeError(run["error"])
    taken = datetime.fromisoformat(run["finished"]) - datetime.fromisoformat(run["created"])
    return taken.total_seconds(), json.dumps(run["result"], sort_keys=True)


def warm_sweep(api: Api) -> tuple[float, str]:
    sweep(api)  # a new worker first loads the compiled simulator
    return sweep(api)


def main() -> None:
    with Stack(LONG_PROCESSES="1", QUICK_PROCESSES="0", MELIORWEB_THREADS="1") as stack:
        api, on_one, on_two = stack.found("region"), [], []
        sweep(api)
        for _ in range(TURNS):
            on_one.append(sweep(api))
            with stack.new_worker():
                on_two.append(warm_sweep(api))
    one_s, two_s = (median(taken_s for taken_s, _result in sweeps) for sweeps in (on_one, on_two))
    report("zone-size with both nomograms, one worker, s", one_s)
    report("zone-size with both nomograms, two workers, s", two_s)
    report("two workers against one, times as fast", one_s / two_s, at_least=1.6)
    report("different results among all the sweeps", len({found for _, found in on_one + on_two}), at_most=1)


if __name__ == "__main__":
    main()
