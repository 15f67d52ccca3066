"""A sweep for the nomograms on two single-thread Celery workers, against one."""

import json
import time
from datetime import datetime
from statistics import median

from benchmarks.measure import report
from melior.wells.syrdarya import PUMP_TERMS
from melior.wells.terms import USUAL_FAILURES
from tests.fixtures.stack import Api, Stack

SWEEP = PUMP_TERMS | {"density_per_km2": 0.36}
FAILURES_A_SIZE = (USUAL_FAILURES, 1_000_000)
"""The default, and the most that a sweep takes."""
TURNS = 7

_UNWATCHED_S_A_FAILURE = 4 / USUAL_FAILURES
"""On two cores, asking for the status ten times a second would take time from the second worker alone."""


def sweep(api: Api, failures: int = USUAL_FAILURES) -> tuple[float, str]:
    """The seconds from asking to the stored result, by the server's clock, and that result."""
    number = api.submit("zone-size", SWEEP | {"failures": failures})
    time.sleep(failures * _UNWATCHED_S_A_FAILURE)
    run = api.ended(number)
    if run["status"] != "done":
        raise RuntimeError(run["error"])
    taken = datetime.fromisoformat(run["finished"]) - datetime.fromisoformat(run["created"])
    return taken.total_seconds(), json.dumps(run["result"], sort_keys=True)


def compare(stack: Stack, api: Api, failures: int) -> None:
    on_one, on_two = [], []
    for _ in range(TURNS):
        on_one.append(sweep(api, failures))
        with stack.new_worker():
            sweep(api)  # a new worker first loads the compiled simulator
            on_two.append(sweep(api, failures))
    one_s, two_s = (median(taken_s for taken_s, _result in sweeps) for sweeps in (on_one, on_two))
    name = f"{failures:,} failures a size"
    report(f"{name}: one worker, s", one_s)
    report(f"{name}: two workers, s", two_s)
    report(f"{name}: two workers against one, times as fast", one_s / two_s, at_least=1.6)
    report(f"{name}: different results", len({found for _, found in on_one + on_two}), at_most=1)


def main() -> None:
    with Stack(LONG_PROCESSES="1", QUICK_PROCESSES="0", MELIORWEB_THREADS="1") as stack:
        api = stack.found("region")
        sweep(api)
        for failures in FAILURES_A_SIZE:
            compare(stack, api, failures)


if __name__ == "__main__":
    main()
