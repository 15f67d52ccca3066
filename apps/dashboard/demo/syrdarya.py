"""The well field of the Syrdarya region, with six pump crews at one base as today's arrangement."""

import numpy as np
from django.utils.translation import gettext_noop

from apps.accounts.models import District
from apps.analyses.runs import run_now
from apps.core.bulk import create_all
from apps.register.models import Crew, Element, ElementType, ServiceCentre, System, SystemType, Trade
from melior.arrays import Floats
from melior.wells.geometry import Projection
from melior.wells.syrdarya import CREWS_TODAY, PUMP_TERMS, ZONES, wells_km

_SOURCE = gettext_noop(
    "The counts, densities and prices are those published by SANIIRI (Tashkent, 1985). "
    "The positions of the wells, the power lines and the volumes of water are made up."
)
_BASE = {"latitude": 40.5, "longitude": 68.6}
_WELLS_A_LINE = 20
_LINE_M = 50_000


def add_syrdarya(district: District) -> None:
    system = add_field(district)
    pumps = {"trade": Trade.PUMPS.value}
    run_now("inspection-rounds", {"current_period_h": 48}, system=system)
    run_now("crews", pumps, system=system)
    run_now("zone-size", pumps | {"failures": 30_000}, system=system)
    # The source's nomograms go up to three crews a centre.
    run_now("service-zones", pumps | {"max_crews_per_centre": 3, "failures": 40_000}, system=system)
    made_up = {"required_volume_m3": 690e6, "well_flow_m3_per_h": 160, "pumping_hours": 6000}
    prices = {"operating_cost": 7000, "capital_cost": 50_000, "capital_rate": 0.12}
    run_now("well-count", made_up | prices | {"planned_factor": 0.95, "other_factor": 0.93}, system=system)


def add_field(district: District) -> System:
    system = System.objects.create(
        district=district, code="syrdarya", name="Syrdarya", type=SystemType.WELL_DRAINAGE, source=_SOURCE
    )
    groups = [group for zone in ZONES for group in _sectors(wells_km(zone))]
    lines = create_all(
        [
            Element(system=system, code=f"L-{number}", type=ElementType.POWER_LINE, length_m=_LINE_M)
            for number in range(1, len(groups) + 1)
        ]
    )
    around_base = Projection.around(np.array([list(_BASE.values())]))
    wells = [
        Element(system=system, type=ElementType.WELL, latitude=latitude, longitude=longitude, powered_by=line)
        for line, group in zip(lines, groups, strict=True)
        for latitude, longitude in around_base.to_degrees(group).round(5).tolist()
    ]
    for number, well in enumerate(wells, 1):
        well.code = f"W-{number}"
    create_all(wells)
    base = ServiceCentre.objects.create(system=system, code="BASE", **_BASE)
    terms = {"centre": base, "trade": Trade.PUMPS, "annual_cost": PUMP_TERMS["crew_annual_cost"]}
    create_all([Crew(system=system, code=f"P-{number}", **terms) for number in range(1, CREWS_TODAY + 1)])
    return system


def _sectors(points_km: Floats) -> list[Floats]:
    """The wells of each power line: slices of the zone, as of a pie."""
    east, north = (points_km - points_km.mean(axis=0)).T
    return np.array_split(
        points_km[np.argsort(np.arctan2(north, east))], round(len(points_km) / _WELLS_A_LINE)
    )
