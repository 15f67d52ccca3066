"""When does a polynomial that starts at 0 first reach a level?

Between its turning points a polynomial only rises or only falls, so each stretch holds at most one
crossing, and a bracketing search cannot miss it. Unlike the eigenvalue method, this keeps its accuracy
when the coefficients differ by many orders of magnitude, and it sees a curve that only touches the level.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from scipy.optimize import brentq

_NEVER_YEARS = 1e15


def first_crossing(coefficients: Sequence[float], level: float) -> float | None:
    """The least t >= 0 at which c1*t + c2*t^2 + ... equals `level`."""
    return next(_roots([-level, *coefficients]), None) if level else 0


def _value(polynomial: Sequence[float], t: float) -> float:
    total = 0.0
    for coefficient in reversed(polynomial):
        total = total * t + coefficient
    return total


def _roots(polynomial: Sequence[float]) -> Iterator[float]:
    """The positive roots in order. Coefficients run from the constant up."""
    slope = [power * coefficient for power, coefficient in enumerate(polynomial)][1:]
    if not any(slope):
        return
    value, size = partial(_value, polynomial), partial(_value, [abs(c) for c in polynomial])
    for start, end in pairwise([0, *_roots(slope), _NEVER_YEARS]):
        if abs(value(end)) <= 1e-14 * size(end):
            yield end
        elif value(start) < 0 < value(end) or value(end) < 0 < value(start):
            yield brentq(value, start, end, xtol=1e-300, maxiter=5000)
