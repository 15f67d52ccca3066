"""Servicing a field of drainage wells: how many wells, how often to visit them, how many crews, and where.

The methods follow Kh. I. Yakubov, V. G. Nasonov and V. T. Nasyrov, recommendations on servicing the equipment
of vertical drainage systems (SANIIRI, Tashkent, 1985). numba is loaded by the first simulation, not by this
import.
"""

from melior.wells.count import WellCountInput, WellCountResult, well_count
from melior.wells.crew_study import CrewOption, CrewsInput, CrewsResult, crews
from melior.wells.geometry import Projection, density_per_km2, even_disc, nearest, strays
from melior.wells.panels import NomogramCurve, NomogramPanel
from melior.wells.rounds import InspectionRoundsInput, InspectionRoundsResult, RoundsCost, inspection_rounds
from melior.wells.simulator import StopHours
from melior.wells.zone_plan import Arrangement, ServiceZonesResult, ZoneCentre
from melior.wells.zone_sites import ServiceZonesInput
from melior.wells.zone_sizing import ZoneSizeInput, ZoneSizeResult, zone_size
from melior.wells.zoning import service_zones, stray_warning

__all__ = [
    "Arrangement",
    "CrewOption",
    "CrewsInput",
    "CrewsResult",
    "InspectionRoundsInput",
    "InspectionRoundsResult",
    "NomogramCurve",
    "NomogramPanel",
    "Projection",
    "RoundsCost",
    "ServiceZonesInput",
    "ServiceZonesResult",
    "StopHours",
    "WellCountInput",
    "WellCountResult",
    "ZoneCentre",
    "ZoneSizeInput",
    "ZoneSizeResult",
    "crews",
    "density_per_km2",
    "even_disc",
    "inspection_rounds",
    "nearest",
    "service_zones",
    "stray_warning",
    "strays",
    "well_count",
    "zone_size",
]
