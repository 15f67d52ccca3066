"""What the records say of a reach: how its silt has grown, and how old its bed, slopes and brush are."""

import math
from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from django.db.models import Q
from django.utils import timezone

from apps.analyses.kinds.years import shifted, years_between
from apps.operations.models import CanalWork, Inspection
from apps.register.models import REACH_TYPES, Element, System
from melior.canals.silting import WORKING_SHARE
from melior.canals.works import CLEARS_BED, DEEPEST_M, OLDEST_YEARS, RENEWS_SLOPES

SAME_VISIT_DAYS = 30
"""Over less time than this, a difference between readings is the rod's error and not growth."""
ROD_ERROR_M = 0.05


class Sounding(NamedTuple):
    day: date
    silt_m: float
    is_clearing: bool = False


@dataclass(frozen=True)
class History:
    element: Element
    soundings: list[Sounding]
    """Oldest first."""
    works: list[tuple[date, str]]

    def days_of(self, *works: str) -> list[date]:
        return sorted({day for day, work in self.works if work in works})

    @cached_property
    def levels(self) -> list[Sounding]:
        """Soundings and clearings in order. Silt found on the day of a clearing was there before it."""
        clearings = [Sounding(day, 0, is_clearing=True) for day in self.days_of(*CLEARS_BED)]
        events = sorted([*self.soundings, *clearings], key=lambda e: (e.day, e.silt_m <= ROD_ERROR_M))
        levels: list[Sounding] = []
        for event in events:
            if (
                levels
                and not (event.is_clearing or levels[-1].is_clearing)
                and _same_visit(levels[-1], event)
            ):
                levels.pop()
            levels.append(event)
        return levels

    @cached_property
    def growths(self) -> list[dict[str, float]]:
        """The `measurements` of the silting fit: from each sounding or clearing to the next sounding."""
        pairs = [pair for pair in pairwise(self.levels) if _shows_growth(*pair)]
        # Older clearings may have gone unrecorded, so the day of building is only a last resort.
        if not pairs and self.levels and (built := self.element.commissioned):
            pairs = [pair for pair in [(Sounding(built, 0), self.levels[0])] if _shows_growth(*pair)]
        return [
            {"years": round(years_between(a.day, b.day), 6), "silt_m": round(max(b.silt_m - a.silt_m, 0), 6)}
            for a, b in pairs
        ]

    @property
    def latest(self) -> Sounding | None:
        """The last sounding, unless the bed has been cleared since."""
        return self.levels[-1] if self.levels and not self.levels[-1].is_clearing else None

    @property
    def is_silted_up(self) -> bool:
        return bool(self.latest and self.depth_m and self.latest.silt_m >= self.depth_m * WORKING_SHARE)

    @cached_property
    def own_growths(self) -> list[dict[str, float]]:
        """Those to forecast by. A silted-up reach that has stopped growing will silt again once cleared."""
        stalled = (
            self.latest and self.is_silted_up and _rate(self.growths) * OLDEST_YEARS < self.latest.silt_m
        )
        return [] if stalled else self.growths

    def clear_on(self, common_rate_m_per_year: float) -> date | None:
        """The day from which the bed's age counts.

        It is that of the last clearing, or the earlier day from which the reach's rate would have gathered
        the silt that was last sounded. So a deep sounding brings work forward at once.
        """
        days = self.days_of(*CLEARS_BED)[-1:]
        rate = _rate(self.own_growths) or common_rate_m_per_year
        if self.latest and rate > 0:
            days.append(shifted(self.latest.day, -min(self.latest.silt_m / rate, OLDEST_YEARS)))
        return min(days, default=self.element.commissioned)

    def years_since(self, clear_on: date, today: date) -> dict[str, int]:
        """In calendar years. A work never recorded dates from the building, or failing that the clearing."""

        def age(*works: str) -> int:
            return today.year - max(self.days_of(*works), default=self.element.commissioned or clear_on).year

        # Rounding down would offer a preventive repair for silt that is known to be too deep for one.
        bed = math.ceil(years_between(clear_on, today)) if self.is_silted_up else today.year - clear_on.year
        ages = {"clearing": bed, "current": age(*RENEWS_SLOPES), "brush": age("brush")}
        return {name: min(max(years, 0), OLDEST_YEARS) for name, years in ages.items()}

    def settlement_year(self, settling_years: int, year: int) -> int | None:
        """When a new canal needs its first current repair, counted from `year`."""
        built = self.element.commissioned
        if not (settling_years and built) or self.days_of(*RENEWS_SLOPES):
            return None
        due = built.year + settling_years - year
        return due if due >= 0 else None

    @property
    def depth_m(self) -> float | None:
        """`None` also for a depth that no canal has, such as one typed in centimetres."""
        depth_m = self.element.depth_m
        return depth_m if depth_m and depth_m <= DEEPEST_M else None


def _rate(growths: list[dict[str, float]]) -> float:
    years = sum(growth["years"] for growth in growths)
    return sum(growth["silt_m"] for growth in growths) / years if years else 0


def _same_visit(first: Sounding, second: Sounding) -> bool:
    return (second.day - first.day).days < SAME_VISIT_DAYS


def _shows_growth(first: Sounding, second: Sounding) -> bool:
    cleared_unrecorded = second.silt_m < min(first.silt_m / 2, first.silt_m - ROD_ERROR_M)
    return not (second.is_clearing or cleared_unrecorded or _same_visit(first, second))


def histories(system: System, only: Element | None = None) -> list[History]:
    """Of one element, or of every reach in service: canals, drains, and untyped elements with soundings."""
    scope = {"element": only} if only else {"system": system}
    sounded = Inspection.objects.filter(**scope, silt_m__lte=DEEPEST_M).order_by("date")
    soundings: dict[int, list[Sounding]] = defaultdict(list)
    for element, moment, silt_m in sounded.values_list("element", "date", "silt_m"):
        soundings[element].append(Sounding(timezone.localdate(moment), silt_m or 0))
    works: dict[int, list[tuple[date, str]]] = defaultdict(list)
    for element, day, work in CanalWork.objects.filter(**scope).values_list("element", "date", "work"):
        works[element].append((day, work))
    is_reach = Q(type__in=REACH_TYPES) | Q(type="other", pk__in=sounded.values("element"))
    reaches = [only] if only else system.elements.filter(is_reach, retired=None)
    return [History(reach, soundings[reach.pk], works[reach.pk]) for reach in reaches]
