"""Making a zone plan the register's arrangement for its trade."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import count
from typing import Any

import numpy as np
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.analyses.kinds.wells.field import WellField, positions_of
from apps.analyses.models import Run
from apps.core import bulk
from apps.register.models import Assignment, Crew, ServiceCentre, System, Trade
from melior.wells import ServiceZonesResult
from melior.wells.geometry import Projection
from melior.wells.zone_plan import ZoneCentre

_SAME_PLACE_KM = 1
_PREFIXES: dict[str, str] = {Trade.PUMPS: "P", Trade.CONTROL_STATIONS: "C", Trade.POWER_LINES: "L"}


@dataclass
class ZoneChange:
    centre: ServiceCentre
    """Unsaved, if it is a new one."""
    units: int
    elements: list[int]
    kept_crews: list[Crew] = field(default_factory=list)
    moved_crews: list[Crew] = field(default_factory=list)
    new_crews: int = 0


class Adoption:
    """What adopting a plan would change in the register as it is now. Make it inside the district's lock."""

    def __init__(self, run: Run, system: System, result: ServiceZonesResult) -> None:
        self.system, self.trade, self.terms = system, Trade(run.facts["trade"]), run.input
        self.field = WellField(system)
        units = {unit.code: unit for unit in self.field.units(self.trade)}
        planned = {code for centre in result.centres for code in centre.sites}
        self.unplanned = [code for code in units if code not in planned]
        self.gone = sorted(planned - units.keys())

        free, codes = self.field.centres(), self._free_codes(ServiceCentre)
        self.zones = []
        for proposed in result.centres:
            own = [units[code] for code in proposed.sites if code in units]
            centre = _take_centre_at(proposed, free) or self._new_centre(proposed, next(codes))
            self.zones.append(
                ZoneChange(centre, len(own), [member for unit in own for member in unit.members])
            )
        self.spare_crews = self._share_out_crews([centre.crews for centre in result.centres])

    def carry_out(self, user: User, *, with_crews: bool) -> None:
        before = {
            *self.field.assigned_centres(self.trade).values(),
            *(c.centre_id for c in self.field.crews(self.trade)),
        }
        for zone in self.zones:
            if zone.centre.pk is None:
                zone.centre.full_clean()
                zone.centre.save()
        self._assign(user)
        if with_crews:
            self._staff(user)
        self._retire_unused(before, user)

    def _free_codes(self, model: type[ServiceCentre | Crew]) -> Iterator[str]:
        taken = set(model.objects.filter(system=self.system).values_list("code", flat=True))
        prefix = _PREFIXES[self.trade] + ("Z" if model is ServiceCentre else "")
        return (code for number in count(1) if (code := f"{prefix}-{number}") not in taken)

    def _new_centre(self, proposed: ZoneCentre, code: str) -> ServiceCentre:
        name = _("Service centre: %(trade)s") % {"trade": self.trade.label}
        return ServiceCentre(
            system=self.system, code=code, name=name, latitude=proposed.latitude, longitude=proposed.longitude
        )

    def _share_out_crews(self, wanted: list[int]) -> list[Crew]:
        """A crew stays where it is if it is needed there. Returns those that no zone needs."""
        spare = self.field.crews(self.trade)
        for zone, crews in zip(self.zones, wanted, strict=True):
            zone.kept_crews = [crew for crew in spare if crew.centre_id == zone.centre.pk][:crews]
            spare = [crew for crew in spare if crew not in zone.kept_crews]
        for zone, crews in zip(self.zones, wanted, strict=True):
            missing = crews - len(zone.kept_crews)
            zone.moved_crews, spare = spare[:missing], spare[missing:]
            zone.new_crews = missing - len(zone.moved_crews)
        return spare

    def _assign(self, user: User) -> None:
        stored = {a.element_id: a for a in Assignment.objects.filter(system=self.system, trade=self.trade)}
        centres = {element: zone.centre for zone in self.zones for element in zone.elements}
        new, changed = [], []
        for element, centre in centres.items():
            if element not in stored:
                new.append(
                    Assignment(system=self.system, element_id=element, trade=self.trade, centre=centre)
                )
            elif stored[element].centre_id != centre.pk:
                stored[element].centre = centre
                changed.append(stored[element])
        bulk.create_all(new, user=user)
        bulk.update_all(changed, ["centre"], user=user)

    def _staff(self, user: User) -> None:
        codes, moved, new = self._free_codes(Crew), [], []
        for zone in self.zones:
            for crew in zone.moved_crews:
                crew.centre = zone.centre
                moved.append(crew)
            new += [
                Crew(code=next(codes), centre=zone.centre, **self._crew_terms())
                for _n in range(zone.new_crews)
            ]
        for crew in new:
            crew.full_clean()
        bulk.update_all(moved, ["centre"], user=user)
        bulk.create_all(new, user=user)

    def _crew_terms(self) -> dict[str, Any]:
        return {
            "system": self.system,
            "trade": self.trade,
            "shift_hours": self.terms["shift"]["hours"],
            "days_per_week": self.terms["shift"]["days_per_week"],
            "annual_cost": Decimal(f"{self.terms['crew_annual_cost']:.2f}"),
        }

    def _retire_unused(self, centre_ids: set[int], user: User) -> None:
        """The trade's former centres, unless a crew or an element of any trade is still theirs."""
        staffed = Crew.objects.filter(system=self.system, retired=None).values("centre")
        serving = Assignment.objects.filter(system=self.system, element__retired=None).values("centre")
        unused = list(
            ServiceCentre.objects.filter(pk__in=centre_ids).exclude(pk__in=staffed).exclude(pk__in=serving)
        )
        for centre in unused:
            centre.retired = timezone.localdate()
        bulk.update_all(unused, ["retired"], user=user)


def _take_centre_at(proposed: ZoneCentre, free: list[ServiceCentre]) -> ServiceCentre | None:
    """Take out of the list the centre that already stands at the proposed spot, if there is one."""
    placed = [centre for centre in free if positions_of([centre])]
    if not placed:
        return None
    around = Projection.around(np.array([[proposed.latitude, proposed.longitude]]))
    gaps_km = np.linalg.norm(around.to_km(np.array(positions_of(placed))), axis=1)
    if gaps_km.min() > _SAME_PLACE_KM:
        return None
    free.remove(centre := placed[gaps_km.argmin()])
    return centre
