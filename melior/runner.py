"""How a long study reports progress, is cancelled, and shares out its work."""

import os
from collections.abc import Callable, Sequence
from typing import TypeVar

from pydantic import BaseModel

Part = TypeVar("Part", bound=BaseModel)
Outcome = TypeVar("Outcome", bound=BaseModel)


class Runner:
    """Runs a study in this process and tells nobody. A worker passes a subclass that does more."""

    def __init__(self, threads: int | None = None) -> None:
        self.threads = threads or os.cpu_count() or 1

    def report(self, done: float) -> None:
        """Note the share of the study that is done, from 0 to 1. A subclass cancels by raising.

        Call it from the thread that the study was started in, at least once a second.
        """

    def map(
        self,
        function: Callable[[Part, "Runner"], Outcome],
        parts: Sequence[Part],
        span: tuple[float, float] = (0, 1),
    ) -> list[Outcome]:
        """Work out independent parts, in order, while the study's progress moves across `span`.

        A subclass may send them to other machines. So `function` is a module-level function of `melior`
        with annotated types, and a part holds all that decides its outcome, its seed too.
        """
        start, end = span
        step = (end - start) / max(len(parts), 1)
        outcomes = []
        for index, part in enumerate(parts):
            outcomes.append(function(part, self.within(start + index * step, start + (index + 1) * step)))
            self.report(start + (index + 1) * step)
        return outcomes

    def within(self, start: float, end: float) -> "Runner":
        """A runner for one stage, whose 0 to 1 is this one's `start` to `end`."""
        return _Stage(self, start, end)


class _Stage(Runner):
    def __init__(self, whole: Runner, start: float, end: float) -> None:
        super().__init__(whole.threads)
        self._whole, self._start, self._length = whole, start, end - start

    def report(self, done: float) -> None:
        self._whole.report(self._start + done * self._length)

    def map(
        self,
        function: Callable[[Part, Runner], Outcome],
        parts: Sequence[Part],
        span: tuple[float, float] = (0, 1),
    ) -> list[Outcome]:
        start, end = (self._start + share * self._length for share in span)
        return self._whole.map(function, parts, (start, end))
