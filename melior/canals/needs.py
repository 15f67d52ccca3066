"""Which needs of a canal does a schedule leave unmet?

The cheapest strategy is not the advice: clearing the bed neither mends slopes nor cuts brush. Without a
canal to judge by, a need is unmet when no work ever serves it. With one, the schedule is held to the
same limits as the optimal plan.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Literal

import numpy as np

from melior.arrays import Floats
from melior.canals.silting import CURRENT_REPAIR_SHARE, WORKING_SHARE, Silt, Silting
from melior.canals.strategies import Schedule
from melior.canals.works import CLEARS_BED, RENEWS_SLOPES, AgeLimit, Depth, PassDepth, Work
from melior.messages import Message, say
from melior.schema import Input, Probability, Result


class TypicalCanal(Input):
    """A new canal and its limits, named as in `canal-plan`."""

    depth_m: Depth
    silting: Silting
    floor: Probability
    pass_depth_m: PassDepth
    slope_life_years: AgeLimit
    brush_every_years: AgeLimit


class UnmetNeed(Result):
    need: Literal["bed", "slopes", "brush", "heavier_repair"]
    message: Message


class SawTooth(Result):
    """Reliability over time. The year of a clearing comes twice: before the work, and after."""

    years: list[float]
    reliability: list[float]


def unmet_needs(schedule: Schedule, horizon_years: float, canal: TypicalCanal | None) -> list[UnmetNeed]:
    if canal is None:
        return list(_never_served(schedule))
    return [*_limits_broken(schedule, horizon_years, canal), *_works_too_light(schedule, canal)]


def saw_tooth(schedule: Schedule, horizon_years: float, canal: TypicalCanal) -> SawTooth:
    years: list[float] = []
    ages: list[float] = []
    for start, end in pairwise([0, *_dates(schedule, CLEARS_BED), horizon_years]):
        stretch = np.append(np.arange(0, end - start, 0.5), end - start)
        ages += stretch.tolist()
        years += (start + stretch).tolist()
    reliability = Silt.after(np.array(ages), canal.silting).reliability(canal.depth_m)
    return SawTooth(years=years, reliability=reliability.round(6).tolist())


def bed_ages(schedule: Schedule, work: Work) -> Floats:
    """How long silt has gathered each time that a repair is done."""
    clearings = np.array([0, *_dates(schedule, CLEARS_BED)], dtype=float)
    years = np.array(schedule.get(work, []), dtype=float)
    return years - clearings[np.maximum(np.searchsorted(clearings, years) - 1, 0)]


def _dates(schedule: Schedule, works: Iterable[Work]) -> list[float]:
    return sorted({year for work in works for year in schedule.get(work, [])})


def _longest_gap(schedule: Schedule, works: Sequence[Work], horizon_years: float) -> float:
    return round(max(end - start for start, end in pairwise([0, *_dates(schedule, works), horizon_years])), 9)


def _never_served(schedule: Schedule) -> Iterator[UnmetNeed]:
    if not _dates(schedule, CLEARS_BED):
        yield UnmetNeed(need="bed", message=say("The bed is never cleared."))
    if not _dates(schedule, RENEWS_SLOPES):
        yield UnmetNeed(need="slopes", message=say("The slopes are never mended."))
    if not schedule.get("brush"):
        yield UnmetNeed(need="brush", message=say("Brush is never cut."))


def _limits_broken(schedule: Schedule, horizon_years: float, canal: TypicalCanal) -> Iterator[UnmetNeed]:
    never = {unmet.need: unmet for unmet in _never_served(schedule)}
    silt = Silt.after(_longest_gap(schedule, CLEARS_BED, horizon_years), canal.silting)
    if (lowest := float(silt.reliability(canal.depth_m))) < canal.floor:
        message = say("Reliability falls to {lowest}, below the floor.", lowest=int(lowest * 100) / 100)
        yield UnmetNeed(need="bed", message=message)
    if (gap := _longest_gap(schedule, RENEWS_SLOPES, horizon_years)) > canal.slope_life_years:
        message = say("The slopes go unmended for too long (years: {gap}).", gap=gap)
        yield never.get("slopes") or UnmetNeed(need="slopes", message=message)
    if (gap := _longest_gap(schedule, ["brush"], horizon_years)) > canal.brush_every_years:
        message = say("Brush goes uncut for too long (years: {gap}).", gap=gap)
        yield never.get("brush") or UnmetNeed(need="brush", message=message)


def _works_too_light(schedule: Schedule, canal: TypicalCanal) -> Iterator[UnmetNeed]:
    shares: dict[Work, float] = {"preventive": WORKING_SHARE, "current": CURRENT_REPAIR_SHARE}
    if not all(
        Silt.after(bed_ages(schedule, work), canal.silting).mean_is_under(share, canal.depth_m).all()
        for work, share in shares.items()
    ):
        message = say("By the time of a repair, the silt is too deep for that kind of repair.")
        yield UnmetNeed(need="heavier_repair", message=message)
