"""Work on all cores, while the calling thread reports progress and so can be cancelled."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from melior.runner import Runner

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

_REPORT_EVERY_S = 0.25


def in_threads(function: Callable[[Task], Outcome], tasks: Sequence[Task], runner: Runner) -> list[Outcome]:
    """The outcomes in the order of the tasks. Threads suffice, since the compiled code lets go of the GIL."""
    pool = ThreadPoolExecutor(runner.threads, thread_name_prefix="simulator")
    try:
        futures = [pool.submit(function, task) for task in tasks]
        while running := wait(futures, timeout=_REPORT_EVERY_S).not_done:
            runner.report(1 - len(running) / len(futures))
        runner.report(1)
        return [future.result() for future in futures]
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
