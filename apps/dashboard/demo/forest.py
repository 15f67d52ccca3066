"""A forest drainage system with Dobrynin's prices. Its reaches, soundings and works are made up."""

from datetime import date, datetime, time
from decimal import Decimal
from random import Random
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext_noop

from apps.accounts.models import District
from apps.analyses.kinds.canals.terms import PUBLISHED_PER_KM
from apps.analyses.kinds.years import shifted
from apps.analyses.runs import run_now
from apps.core.bulk import create_all
from apps.operations.models import CanalPrices, CanalWork, Inspection
from apps.register.models import Element, ElementType, System, SystemType

_SOURCE = gettext_noop(
    "The prices are Yu. A. Dobrynin's, in roubles of 1990. The reaches, soundings and works are made up."
)
_SCATTER = 0.45


class _Reach(NamedTuple):
    code: str
    parent: str
    length_m: float
    depth_m: float | None
    rate_m_per_year: float
    built_years_ago: int
    works: dict[str, int]
    """How many years ago each was done."""


_REACHES = [
    _Reach("MK-1", "", 3200, 1.8, 0.05, 31, {"current": 9, "preventive": 3, "brush": 2}),
    _Reach("MK-2", "MK-1", 2400, 1.6, 0.06, 31, {"current": 8, "preventive": 4, "brush": 5}),
    _Reach("K-1", "MK-1", 1500, 1.4, 0.055, 30, {"current": 7, "preventive": 2, "brush": 3}),
    _Reach("K-2", "MK-2", 1800, 1.4, 0.07, 30, {"capital": 12, "preventive": 5, "brush": 6}),
    _Reach("D-1", "K-1", 900, 1.2, 0.045, 29, {"current": 6, "preventive": 2, "brush": 1}),
    _Reach("D-2", "K-1", 1100, 1.2, 0.06, 29, {"current": 10, "preventive": 3, "brush": 4}),
    _Reach("D-3", "K-2", 750, 1.1, 0.08, 29, {"current": 5, "preventive": 1, "brush": 4}),
    _Reach("D-4", "K-2", 1250, 1.2, 0.05, 14, {}),
    _Reach("D-5", "MK-2", 800, 1.2, 0, 1, {}),
    _Reach("D-6", "MK-2", 950, None, 0.05, 28, {"current": 4}),
]


def add_forest(district: District) -> None:
    system = System.objects.create(
        district=district,
        code="forest",
        name="Forest drains",
        type=SystemType.FOREST_DRAINAGE,
        source=_SOURCE,
    )
    prices = {work: Decimal(str(price)) for work, price in PUBLISHED_PER_KM.items()}
    CanalPrices.objects.create(
        district=district, valid_from=date(1990, 1, 1), note="Dobrynin, 1990", **prices
    )
    draw = Random(1990)
    elements: dict[str, Element] = {}
    for reach in _REACHES:
        element = elements[reach.code] = Element.objects.create(
            system=system,
            code=reach.code,
            type={"M": ElementType.MAIN_CANAL, "K": ElementType.CANAL, "D": ElementType.DRAIN}[reach.code[0]],
            parent=elements.get(reach.parent),
            length_m=reach.length_m,
            depth_m=reach.depth_m,
            commissioned=_ago(reach.built_years_ago),
        )
        create_all(
            [CanalWork(element=element, work=work, date=_ago(ago)) for work, ago in reach.works.items()]
        )
        create_all(_soundings(element, reach, draw))
    run_now("silting-fit", {}, system=system)
    run_now("canal-care", {"basis": "ha"}, system=system)
    run_now("canal-plan", {}, system=system)


def _ago(years: float) -> date:
    """A quarter of a year further back, so that a sounding entered today is the next one."""
    return shifted(timezone.localdate(), -years - 0.25)


def _soundings(element: Element, reach: _Reach, draw: Random) -> list[Inspection]:
    """From the first repair on record: in some of the years, just before each repair, and this year."""
    cleared = {ago for work, ago in reach.works.items() if work != "brush"} or {reach.built_years_ago}
    soundings, silt_m = [], 0.0
    for ago in reversed(range(max(cleared) if reach.rate_m_per_year else 0)):
        silt_m += draw.gammavariate(1 / _SCATTER**2, reach.rate_m_per_year * _SCATTER**2)
        moment = datetime.combine(_ago(ago + 0.02), time(11), timezone.get_current_timezone())
        if ago == 0 or ago in cleared or draw.random() < 0.55:
            soundings.append(Inspection(element=element, date=moment, silt_m=round(silt_m, 2)))
        silt_m = 0 if ago in cleared else silt_m
    return soundings
