"""`availability-log`: how available was the network or the fleet, from its log of stops?

Intervals run from local midnight, and hours are elapsed hours. A stop is cut at the edges of intervals,
and only its scheduled hours count. Where stops overlap, repair wins over maintenance, and that over outage.
"""

from collections.abc import Iterator
from datetime import date

import numpy as np

from melior.availability.indicators import AvailabilityIndicators, AvailabilityResult, indicators, warnings
from melior.availability.ledger import Ledger
from melior.availability.log_input import AvailabilityLogInput, ElementGroup
from melior.availability.moments import HOUR_MS, NEVER
from melior.messages import Message, say
from melior.schema import Result

LISTED = 10
"""So many of the commonest causes, and of the worst elements, are in a result."""

_LARGEST_NETWORK = 20


class GroupAvailability(AvailabilityIndicators):
    name: str
    element_count: int


class StopCause(Result):
    cause: str
    stops: int
    """Those that start within the period, of any kind."""
    failures: int
    stopped_h: float
    """Their scheduled hours within the period, each stop counted in full even where stops overlap."""


class ElementLoss(Result):
    element: str
    failures: int
    repair_h: float
    maintenance_h: float
    outage_h: float


class AvailabilityLogResult(AvailabilityResult):
    last_day: date
    """Of the period, or of the log if that ends sooner."""
    fleet_size: int | None
    """Undefined where the whole was treated as one unit."""
    groups: list[GroupAvailability]
    causes: list[StopCause]
    """The commonest, told apart without regard to letter case and spacing."""
    worst_elements: list[ElementLoss]
    """By hours of repair."""


def availability_log(case: AvailabilityLogInput) -> AvailabilityLogResult:
    """Sum a log of stops by interval, and work out the same indicators as `availability`."""
    ledger = Ledger(case)
    intervals = ledger.intervals()
    totals = indicators(intervals, int(ledger.is_failure.sum()), case.confidence)
    return AvailabilityLogResult(
        **dict(totals),
        intervals=intervals,
        last_day=case.last_day,
        fleet_size=len(case.fleet) if case.fleet else None,
        groups=[_group(group, ledger, case.confidence) for group in case.groups or []],
        causes=_commonest_causes(case, ledger),
        worst_elements=_worst_elements(ledger),
        warnings=[*(warnings(totals) if totals.availability is None else []), *_log_warnings(case, ledger)],
    )


def _group(group: ElementGroup, ledger: Ledger, confidence: float) -> GroupAvailability:
    intervals = ledger.intervals(group.elements)
    totals = indicators(intervals, sum(interval.failures or 0 for interval in intervals), confidence)
    return GroupAvailability(**dict(totals), name=group.name, element_count=len(group.elements))


def _commonest_causes(case: AvailabilityLogInput, ledger: Ledger) -> list[StopCause]:
    texts = [stop.get("cause") or "" for stop in case.stops]
    names, number_of = _merge_spellings(texts)
    rows = ledger.starts_within[: len(texts)].nonzero()[0]
    numbers = np.fromiter(map(number_of.__getitem__, texts), np.int64, len(texts))[rows]
    stops, failures, stopped_ms = (
        np.bincount(numbers, weights, len(names))
        for weights in (None, ledger.is_failure[rows], (ledger.end - ledger.start)[rows])
    )
    stops[0] = 0  # those that give no cause
    return [
        StopCause(cause=names[n], stops=stops[n], failures=failures[n], stopped_h=stopped_ms[n] / HOUR_MS)
        for n in np.lexsort((-stopped_ms, -stops))[:LISTED]
        if stops[n]
    ]


def _merge_spellings(texts: list[str]) -> tuple[list[str], dict[str, int]]:
    """Each cause as first spelt, the empty one first, and for each text the number of its cause."""
    names, numbers, number_of = [""], {"": 0}, {}
    for text in dict.fromkeys(texts):
        name = " ".join(text.split())
        number_of[text] = numbers.setdefault(name.casefold().replace("ё", "е"), len(names))
        if number_of[text] == len(names):
            names.append(name)
    return names, number_of


def _worst_elements(ledger: Ledger) -> list[ElementLoss]:
    repair_h, maintenance_h, outage_h = ledger.lost_h_by_element()
    failures = np.bincount(ledger.lane[ledger.is_failure], minlength=len(ledger.codes))
    return [
        ElementLoss(
            element=code,
            failures=failures[lane],
            repair_h=repair_h[lane],
            maintenance_h=maintenance_h[lane],
            outage_h=outage_h[lane],
        )
        for lane in np.lexsort((-failures, -repair_h))[: LISTED + 1]
        if (code := ledger.codes[lane]) is not None and (repair_h[lane] or failures[lane])
    ][:LISTED]


def _log_warnings(case: AvailabilityLogInput, ledger: Ledger) -> Iterator[Message]:
    has_hours = (ledger.end > ledger.start)[: len(case.stops)]
    if open_stops := int((has_hours & (case.stops_ms[1] == NEVER)).sum()):
        yield say("Stops that have no end yet, and are counted as still going on: {count}.", count=open_stops)
    if not has_hours.any():
        yield say("No stop falls in the scheduled hours of this period. Check that the log covers it.")
    if not case.fleet and len(ledger.codes) > _LARGEST_NETWORK:
        yield say(
            "A stop of any one of {count} elements is counted as a stop of the whole. "
            "If they work independently, as wells do, treat them as a fleet.",
            count=len(ledger.codes),
        )
