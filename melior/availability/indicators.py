"""From hours of work and of stops to the indicators of reliability.

    availability = work / (work + repair)
    utilisation  = work / (work + repair + maintenance)
    MTBF         = work / failures
    MTTR         = repair / failures

An outage has its cause outside the system, so it counts neither for it nor against it.

Source: V. M. Fedorov, on assessing the reliability of the water-carrying network of irrigation systems,
Scientific Journal of KubSAU 65(01), 2011.
"""

import math
from collections.abc import Sequence
from datetime import date
from statistics import fmean

from scipy.special import gammainccinv, gammaincinv

from melior.messages import Message, say
from melior.schema import Result


class IntervalAvailability(Result):
    number: int
    start: date | None
    """The interval's first day, where known."""
    scheduled_h: float
    work_h: float
    repair_h: float
    maintenance_h: float
    outage_h: float
    failures: int | None
    """Known only from a log."""
    availability: float | None
    """Undefined in an idle interval, which is a gap and not a zero."""


class AvailabilityIndicators(Result):
    availability: float | None
    """The mean of the intervals that have one, as published."""
    pooled_availability: float | None
    """The same ratio over the sums, so that a busy interval weighs more."""
    scheduled_h: float
    work_h: float
    repair_h: float
    maintenance_h: float
    outage_h: float
    failures: int
    mtbf_h: float | None
    """Mean time between failures: hours of work per failure."""
    mtbf_bounds_h: tuple[float, float | None]
    """Two-sided. With no failures there is no upper bound."""
    mttr_h: float | None
    """Mean time to repair: hours of repair per failure."""
    utilisation: float | None


class AvailabilityResult(AvailabilityIndicators):
    intervals: list[IntervalAvailability]
    warnings: list[Message]


def work_share(work_h: float, lost_h: float) -> float | None:
    return work_h / (work_h + lost_h) if work_h + lost_h > 0 else None


def indicators(
    intervals: Sequence[IntervalAvailability], failures: int, confidence: float
) -> AvailabilityIndicators:
    work_h = math.fsum(interval.work_h for interval in intervals)
    repair_h = math.fsum(interval.repair_h for interval in intervals)
    maintenance_h = math.fsum(interval.maintenance_h for interval in intervals)
    known = [interval.availability for interval in intervals if interval.availability is not None]
    return AvailabilityIndicators(
        availability=fmean(known) if known else None,
        pooled_availability=work_share(work_h, repair_h),
        scheduled_h=math.fsum(interval.scheduled_h for interval in intervals),
        work_h=work_h,
        repair_h=repair_h,
        maintenance_h=maintenance_h,
        outage_h=math.fsum(interval.outage_h for interval in intervals),
        failures=failures,
        mtbf_h=work_h / failures if failures else None,
        mtbf_bounds_h=_mtbf_bounds_h(work_h, failures, confidence),
        mttr_h=repair_h / failures if failures else None,
        utilisation=work_share(work_h, repair_h + maintenance_h),
    )


def _mtbf_bounds_h(work_h: float, failures: int, confidence: float) -> tuple[float, float | None]:
    """`2T / chi2(1 - a/2; 2r + 2)` and `2T / chi2(a/2; 2r)`. Half of `chi2(2r)` is a gamma law of shape r."""
    tail = (1 - confidence) / 2
    upper = work_h / float(gammaincinv(failures, tail)) if failures else None
    return work_h / float(gammainccinv(failures + 1, tail)), upper


def warnings(totals: AvailabilityIndicators) -> list[Message]:
    if totals.availability is None:
        return [say("No hours of work or repair fall in this period, so there is no availability to give.")]
    if totals.repair_h > 0 and not totals.failures:
        return [say("There are hours of repair but no failures. Check the number of failures.")]
    return []
