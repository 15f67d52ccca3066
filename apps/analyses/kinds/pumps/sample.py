"""Which pumps a run is about, and their lives so far."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _
from pydantic import model_validator

from apps.analyses.analysis import Selection
from apps.operations.models import Stop
from apps.operations.pump_hours import running_hours_of
from apps.register.models import Element, Installation, Pump, PumpType, Schedule, System
from melior.errors import refuse
from melior.messages import Message, say
from melior.schema import Amount, Code, Flag

SOURCE = _(
    "Kh. I. Yakubov, V. G. Nasonov and V. T. Nasyrov, recommendations on servicing the equipment of "
    "vertical drainage systems (SANIIRI, Tashkent, 1985)."
)
_READ = (Installation, Stop, Schedule, Element)


class Water(Selection):
    """Limits on what a well's water holds, in g/l. Both ends are included."""

    salinity_from: Amount | None = None
    salinity_to: Amount | None = None
    sand_from: Amount | None = None
    sand_to: Amount | None = None

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        for name, (least, most) in self._limits.items():
            if least is not None and most is not None and most < least:
                refuse(f"{name}_to", "The upper limit is below the lower one.")
        return self

    @property
    def _limits(self) -> dict[str, tuple[float | None, float | None]]:
        return {"salinity": (self.salinity_from, self.salinity_to), "sand": (self.sand_from, self.sand_to)}

    def admits(self, well: Element | None) -> bool:
        """A well that was not measured passes only where there is no limit."""
        for name, (least, most) in self._limits.items():
            value = getattr(well, f"{name}_g_l", None)
            if (least, most) != (None, None) and (
                value is None or value < (least or 0) or (most is not None and value > most)
            ):
                return False
        return True


class PumpSelection(Water):
    pump_type: Code | None = None
    pool_systems: Flag | None = None
    """Take the pumps of every system of the district."""

    @property
    def water(self) -> dict[str, float]:
        return self.model_dump(include=set(Water.model_fields), exclude_none=True)

    def installations(self, system: System) -> QuerySet:
        """Of any type, and in any water."""
        return Installation.objects.of(system.district) if self.pool_systems else system.installations.all()

    def types_on_offer(self, system: System) -> list[PumpType]:
        used = self.installations(system).order_by().values("pump__pump_type")
        return list(PumpType.objects.of(system.district).filter(pk__in=used))

    def type_meant(self, system: System) -> PumpType | None:
        """The one named, else the only one on offer."""
        if self.pump_type:
            return PumpType.objects.of(system.district).filter(name=self.pump_type).first()
        types = self.types_on_offer(system)
        return types[0] if len(types) == 1 else None

    def required_type(self, system: System) -> PumpType:
        if found := self.type_meant(system):
            return found
        names = ", ".join(pump_type.name for pump_type in self.types_on_offer(system))
        if not names:
            refuse("", "This system has no pumps on record. Import the pumps' journal first.")
        if self.pump_type:
            refuse(
                "pump_type",
                "There is no type “{name}”. Choose one of: {names}.",
                name=self.pump_type,
                names=names,
            )
        refuse("pump_type", "Pumps of different types wear differently. Choose one of: {names}.", names=names)


@dataclass(frozen=True)
class PumpSample:
    records: list[dict[str, Any]]
    notes: list[Message]


def pump_sample(system: System, selection: PumpSelection, pump_type: PumpType) -> PumpSample:
    of_type = selection.installations(system).filter(pump__pump_type=pump_type).select_related("well")
    spells = [spell for spell in of_type.order_by("pk") if selection.admits(spell.well)]
    if not spells:
        refuse("pump_type", "No pump of the type “{name}” fits this choice.", name=pump_type.name)
    hours = running_hours_of(spells)
    stillborn = [spell for spell in spells if spell.failed and not hours[spell.pk]]
    for spell in stillborn:
        if spell.running_h is not None:
            refuse(
                "",
                "Pump {serial} is recorded as failed after 0 hours. Correct its hours.",
                serial=spell.pump.serial,
            )
    notes = []
    if stillborn:
        text = say(
            "Failures left out because no running hours lie between their dates: {count}. "
            "Enter their hours to include them.",
            count=len(stillborn),
        )
        notes.append(text)
    if left_out := of_type.count() - len(spells):
        notes.append(
            say("Installations left out for their well's salinity or sand: {count}.", count=left_out)
        )
    counted = (spell for spell in spells if hours[spell.pk] or not spell.failed)
    return PumpSample([{"age": hours[spell.pk], "failed": spell.failed} for spell in counted], notes)


def facts_of(selection: PumpSelection, pump_type: PumpType | None) -> dict[str, Any]:
    """What later pages need to find the same pumps again."""
    if pump_type is None:
        return {}
    return {
        "pump_type": pump_type.name,
        "pump_type_id": pump_type.pk,
        "pooled": bool(selection.pool_systems),
        "water": selection.water,
        "group": f"{pump_type.pk} {selection.water}",  # a newer run of the same group replaces an older one
    }


def records_mark(system: System, parameters: Mapping[str, Any]) -> dict[str, Any]:
    systems = System.objects.of(system.district) if parameters.get("pool_systems") else [system]
    marks = {f"{model.route} {each.pk}": model.last_change(each) for each in systems for model in _READ}
    # A new pump elsewhere in the district changes nothing here, but a pump's type may be corrected.
    corrections = Pump.history.filter(district=system.district_id, history_type="~").order_by("-history_id")
    marks[Pump.route] = corrections.values_list("history_id", flat=True).first()
    return {name: mark for name, mark in marks.items() if mark is not None}
