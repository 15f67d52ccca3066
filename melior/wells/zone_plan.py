"""The result of `service-zones`."""

from melior.messages import Message
from melior.schema import Result
from melior.wells.simulator import StopHours


class ZoneCentre(Result):
    code: str | None
    """Of the given place or of today's centre. None where the search chose the spot."""
    x_km: float
    """For sites in degrees: east of their middle."""
    y_km: float
    latitude: float | None
    longitude: float | None
    crews: int
    sites: list[str]
    farthest_km: float
    """In a straight line."""
    availability: float | None
    """None for one of today's centres that has no sites."""
    idle_wells: float
    busy_share: float
    overloaded: bool
    stop_hours: StopHours | None
    annual_cost: float
    """Of its idle wells, its crews and the centre itself."""


class Arrangement(Result):
    centres: list[ZoneCentre]
    crews: int
    availability: float
    idle_wells: float
    annual_cost: float
    annual_cost_bounds: tuple[float, float]
    """90% bounds for the error of the simulation."""


class StraySite(Result):
    code: str
    distance_km: float
    """To the nearest other site."""


class ServiceZonesResult(Arrangement):
    """The proposed arrangement, largest zone first, and those that it is set against."""

    site_count: int
    current_annual_cost: float | None
    annual_saving: float | None
    single_centre_annual_cost: float | None
    current: Arrangement | None
    """None if it was not given, or leaves a site out of reach."""
    single_centre: Arrangement | None
    """None if no one centre reaches all the sites."""
    strays: list[StraySite]
    """Sites far from all others, which may be slips in the coordinates."""
    zones_tried: int
    warnings: list[Message]
