"""A made-up field of drainage wells, with its power lines, its crews and three years of history."""

from datetime import date
from random import Random

from django.utils import timezone
from django.utils.translation import gettext_noop

from apps.accounts.models import District
from apps.analyses.runs import run_now
from apps.core.bulk import create_all
from apps.dashboard.demo.well_history import PUMP_LIVES, WellHistory
from apps.register.models import (
    Assignment,
    Crew,
    Element,
    ElementType,
    ServiceCentre,
    System,
    SystemType,
    Trade,
)

WELL_FIELD_CODE = "well-field"

_SOURCE = gettext_noop(
    "Made up: these wells, their pumps, stops and prices were drawn at random for the demo."
)
_FEEDERS, _WELLS_A_FEEDER = 4, 12
_LATITUDE, _LONGITUDE = 40.62, 68.55
_WELL_ANNUAL_COST = 13_000
_CREW_COSTS = {Trade.PUMPS: 11_000, Trade.CONTROL_STATIONS: 6000, Trade.POWER_LINES: 10_000}


def add_well_field(district: District) -> None:
    system = System.objects.create(
        district=district,
        code=WELL_FIELD_CODE,
        name="Well field (made up)",
        type=SystemType.WELL_DRAINAGE,
        source=_SOURCE,
    )
    random = Random(1985)
    feeders = create_all([_feeder(system, row) for row in range(_FEEDERS)])
    wells = create_all([_well(feeders, index, random) for index in range(_FEEDERS * _WELLS_A_FEEDER)])
    _add_service(system, wells, feeders)
    WellHistory(system, random).add(wells, feeders)
    run_now("availability-log", {}, system=system)
    for name in PUMP_LIVES:
        run_now("life-fit", {"pump_type": name}, system=system)
        run_now("overhaul", {"pump_type": name, "well_annual_cost": _WELL_ANNUAL_COST}, system=system)


def _feeder(system: System, row: int) -> Element:
    return Element(
        system=system,
        code=f"F{row + 1}",
        name=f"10 kV feeder {row + 1}",
        type=ElementType.POWER_LINE,
        length_m=19_000 + 1500 * row,
        latitude=round(_LATITUDE + 0.022 * row, 4),
        longitude=_LONGITUDE,
    )


def _well(feeders: list[Element], index: int, random: Random) -> Element:
    row, place = divmod(index, _WELLS_A_FEEDER)
    return Element(
        system=feeders[row].system,
        code=f"W{index + 1:02}",
        type=ElementType.WELL,
        powered_by=feeders[row],
        latitude=round(_LATITUDE + 0.022 * row + random.uniform(-0.005, 0.005), 4),
        longitude=round(_LONGITUDE + 0.018 * (place + 1) + random.uniform(-0.005, 0.005), 4),
        depth_m=random.randrange(55, 90),
        commissioned=date(timezone.localdate().year - random.randrange(6, 25), 4, 1),
        salinity_g_l=round(random.uniform(2, 7), 1),
        sand_g_l=round(random.uniform(0, 0.25), 2),
    )


def _add_service(system: System, wells: list[Element], feeders: list[Element]) -> None:
    centre = ServiceCentre.objects.create(
        system=system,
        code="base",
        name="Service base",
        latitude=_LATITUDE + 0.03,
        longitude=_LONGITUDE + 0.06,
    )
    create_all(
        [
            Crew(
                centre=centre,
                code=f"C{number}",
                name=f"{trade.capitalize()} crew",
                trade=trade,
                annual_cost=cost,
            )
            for number, (trade, cost) in enumerate(_CREW_COSTS.items(), start=1)
        ]
    )
    served = {Trade.PUMPS: wells, Trade.CONTROL_STATIONS: wells, Trade.POWER_LINES: feeders}
    create_all(
        [Assignment(element=one, trade=trade, centre=centre) for trade in served for one in served[trade]]
    )
