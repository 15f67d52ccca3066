"""The input of `service-zones`: the sites, the places where a centre may stand, and today's centres."""

from collections.abc import Sequence
from typing import Annotated, Self

import numpy as np
from pydantic import Field, Strict, model_validator

from melior.arrays import Floats
from melior.errors import refuse, refuse_repeats
from melior.schema import Amount, Code, Input, WithDefaults
from melior.wells.geometry import Projection, distances, nearest
from melior.wells.terms import CrewCount, FieldTerms, Kilometres

MOST_SITES = 20_000
MOST_PLACES = 20_000
MOST_CENTRES = 500


class Site(Input):
    """A point with a code, given either in kilometres or in degrees."""

    code: Code
    x_km: Kilometres | None = None
    y_km: Kilometres | None = None
    latitude: Annotated[float, Strict(), Field(ge=-90, le=90)] | None = None
    longitude: Annotated[float, Strict(), Field(ge=-180, le=180)] | None = None

    @model_validator(mode="after")
    def _has_one_position(self) -> Self:
        given = [value is not None for value in (self.x_km, self.y_km, self.latitude, self.longitude)]
        if given not in ([True, True, False, False], [False, False, True, True]):
            refuse(
                "",
                "“{code}” needs coordinates: either x_km and y_km, or latitude and longitude.",
                code=self.code,
            )
        return self

    @property
    def in_degrees(self) -> bool:
        return self.latitude is not None


class CurrentCentre(Site, WithDefaults):
    crews: CrewCount
    sites: Annotated[list[Code], Field(max_length=MOST_SITES)] = []
    """A site that no centre lists goes to the nearest one."""


class ServiceZonesInput(FieldTerms):
    sites: Annotated[list[Site], Field(min_length=1, max_length=MOST_SITES)]
    centre_annual_cost: Amount = 0
    """Of keeping a centre, without its crews."""
    max_crews_per_centre: CrewCount | None = None
    places: Annotated[list[Site], Field(min_length=1, max_length=MOST_PLACES)] | None = None
    """Where a centre may stand. Anywhere, by default."""
    current_centres: Annotated[list[CurrentCentre], Field(max_length=MOST_CENTRES)] | None = None
    """Today's arrangement."""

    @model_validator(mode="after")
    def _can_be_planned(self) -> Self:
        for field in ("sites", "places", "current_centres"):
            self._refuse_odd_points(field, getattr(self, field) or [])
        self._refuse_odd_assignments()
        self.refuse_uneven_lists(len(self.sites))
        self.refuse_too_much_work(len(self.sites), options=3)
        points_km = self.to_km(self.sites)
        if self.places:
            places_km = self.to_km(self.places)
            gaps_km = np.linalg.norm(points_km - places_km[nearest(points_km, places_km)], axis=1)
            self.refuse_out_of_reach(gaps_km, lambda index: (f"sites[{index}]", self.sites[index].code))
        self._refuse_scattered(points_km)
        return self

    def _refuse_odd_points(self, field: str, points: Sequence[Site]) -> None:
        refuse_repeats(field + "[{}].code", (point.code for point in points))
        for index, point in enumerate(points):
            if point.in_degrees != self.sites[0].in_degrees:
                refuse(
                    f"{field}[{index}]",
                    "“{code}” and “{first}” must both be in kilometres or both in degrees.",
                    code=point.code,
                    first=self.sites[0].code,
                )

    def _refuse_odd_assignments(self) -> None:
        known, assigned = {site.code for site in self.sites}, set()
        for number, centre in enumerate(self.current_centres or []):
            for index, code in enumerate(centre.sites):
                field = f"current_centres[{number}].sites[{index}]"
                if code not in known:
                    refuse(field, "There is no site “{code}”.", code=code)
                if code in assigned:
                    refuse(field, "“{code}” is listed twice.", code=code)
                assigned.add(code)

    def _refuse_scattered(self, points_km: Floats) -> None:
        for _ in range(MOST_CENTRES):
            points_km = points_km[distances(points_km, points_km[0]) > self.reach_km]
            if not len(points_km):
                return
        refuse(
            "sites",
            "The sites lie so far apart that they would need about {most} centres, which is the limit. "
            "Check the units of the coordinates, the speed and the shift.",
            most=MOST_CENTRES,
        )

    @property
    def projection(self) -> Projection | None:
        """The map on which sites given in degrees are planned."""
        return Projection.around(_degrees(self.sites)) if self.sites[0].in_degrees else None

    def to_km(self, points: Sequence[Site]) -> Floats:
        if projection := self.projection:
            return projection.to_km(_degrees(points))
        return np.array([(point.x_km, point.y_km) for point in points], dtype=float)


def _degrees(points: Sequence[Site]) -> Floats:
    return np.array([(point.latitude, point.longitude) for point in points], dtype=float)
