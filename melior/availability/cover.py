"""The part of a line that a set of spans covers, each point counted once."""

import numpy as np

from melior.arrays import Integers


class Cover:
    """Disjoint pieces, in order, that cover the same points as the spans given."""

    def __init__(self, starts: Integers, ends: Integers) -> None:
        # How many spans hold a point depends only on the starts and the ends before it, not on their
        # pairing. So the two can be sorted apart, and each piece begins no earlier than the last one ends.
        self.starts, self.ends = np.sort(starts), np.sort(ends)
        np.maximum(self.starts[1:], self.ends[:-1], out=self.starts[1:])

    @property
    def lengths(self) -> Integers:
        return self.ends - self.starts

    def length_before(self, points: Integers) -> Integers:
        if not self.starts.size:
            return np.zeros_like(points)
        whole = np.searchsorted(self.ends, points)
        next_start = np.append(self.starts, np.iinfo(np.int64).max)[whole]
        return np.append(0, self.lengths.cumsum())[whole] + points - np.minimum(points, next_start)


def total_length_before(starts: Integers, ends: Integers, points: Integers) -> Integers:
    """As `Cover.length_before`, but where spans overlap, each of them counts."""
    return _distance_past(starts, points) - _distance_past(ends, points)


def _distance_past(marks: Integers, points: Integers) -> Integers:
    """For each point, the sum of its distances from all marks before it."""
    marks = np.sort(marks)
    passed = np.searchsorted(marks, points)
    return passed * points - np.append(0, marks.cumsum())[passed]
