"""Servicing a field of drainage wells: how many wells, how often to visit them, how many crews, and where.

The methods follow Kh. I. Yakubov, V. G. Nasonov and V. T. Nasyrov, recommendations on servicing the equipment
of vertical drainage systems (SANIIRI, Tashkent, 1985). numba is loaded by the first simulation, not by this
import.
"""

from melior.wells.count import WellCountInput, WellCountResult, well_count
from melior.wells.crew_study import CrewsInput, CrewsResult, crews
from melior.wells.rounds import InspectionRoundsInput, InspectionRoundsResult, inspection_rounds
from melior.wells.zone_plan import ServiceZonesResult
from melior.wells.zone_sites import ServiceZonesInput
from melior.wells.zone_sizing import ZoneSizeInput, ZoneSizeResult, zone_size
from melior.wells.zoning import service_zones

__all__ = [
    "CrewsInput",
    "CrewsResult",
    "InspectionRoundsInput",
    "InspectionRoundsResult",
    "ServiceZonesInput",
    "ServiceZonesResult",
    "WellCountInput",
    "WellCountResult",
    "ZoneSizeInput",
    "ZoneSizeResult",
    "crews",
    "inspection_rounds",
    "service_zones",
    "well_count",
    "zone_size",
]
