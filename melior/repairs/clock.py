"""The time allowed for a search, shared out among its parts."""

import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

from melior.runner import Runner

T = TypeVar("T")


class Clock:
    def __init__(self, limit_s: float, runner: Runner) -> None:
        self._limit_s, self._runner = limit_s, runner
        self._end = time.monotonic() + limit_s

    @property
    def left_s(self) -> float:
        return max(self._end - time.monotonic(), 0)

    def tick(self) -> bool:
        """Report progress, which lets the runner cancel, and say whether any time is left."""
        left_s = self.left_s
        self._runner.report(1 - min(left_s / self._limit_s, 1) if left_s else 1)
        return left_s > 0

    def part(self, start: float, end: float) -> "Clock":
        """The clock of the stage from `start` to `end` of the work. Time that it saves goes to later ones."""
        return Clock(self.left_s * (end - start) / (1 - start), self._runner.within(start, end))

    def shared(self, tasks: Sequence[T]) -> Iterator[tuple[T, "Clock"]]:
        """Each task with an even share of the time, for as long as there is any."""
        for index, task in enumerate(tasks):
            if not self.left_s:
                return
            yield task, self.part(index / len(tasks), (index + 1) / len(tasks))
