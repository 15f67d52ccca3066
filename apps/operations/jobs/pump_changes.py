"""A pump change ends one installation and starts the next."""

from dataclasses import dataclass
from datetime import date

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from apps.core import display
from apps.operations.jobs.checking import save_checked
from apps.register.models import Element, Installation, Pump, PumpType


@dataclass(frozen=True, kw_only=True)
class PumpChange:
    new_pump: str = ""
    """The serial number of the pump that goes in."""
    new_pump_type: PumpType | None = None
    """Given only for a pump that is not in the register yet, so that a slip of the pen adds none."""
    old_pump: Pump | None = None
    """Needed only where several are in service, as at a pump station."""
    old_pump_sound: bool = False
    old_pump_running_h: float | None = None


def pumps_in(well: Element) -> QuerySet[Installation]:
    return Installation.objects.filter(Installation.IN_SERVICE, well=well).select_related("pump__pump_type")


def change_pump(well: Element, day: date, change: PumpChange, *, is_overhaul: bool) -> None:
    """After an overhaul, which is no failure, the same pump goes back in unless another is named."""
    old = _coming_out(well, change.old_pump)
    pump = old.pump if old and is_overhaul and not change.new_pump else _going_in(well, change)
    if old:
        old.removed, old.failed = day, not (is_overhaul or change.old_pump_sound)
        if old.installed:
            _refuse_impossible_spell(old.installed, day, change.old_pump_running_h)
        if change.old_pump_running_h is not None:
            old.running_h, old.running_h_at = change.old_pump_running_h, day
        save_checked(old, "old_pump_running_h")
    elif change.old_pump_running_h is not None:
        raise ValidationError({"old_pump_running_h": _("No pump is recorded as in service here.")})
    if elsewhere := pump.installations.filter(Installation.IN_SERVICE).first():
        text = _("A pump cannot be in two wells at once, and this one is in service: %(installation)s.")
        raise ValidationError({"new_pump": text % {"installation": elsewhere}})
    save_checked(Installation(system=well.system, pump=pump, well=well, installed=day), "new_pump")


def _coming_out(well: Element, named: Pump | None) -> Installation | None:
    spells = list(pumps_in(well).filter(pump=named) if named else pumps_in(well))
    if named and not spells:
        raise ValidationError({"old_pump": _("This pump is not in service here.")})
    if len(spells) > 1:
        raise ValidationError({"old_pump": _("Several pumps are in service here. Say which came out.")})
    return spells[0] if spells else None


def _refuse_impossible_spell(installed: date, removed: date, running_h: float | None) -> None:
    if removed < installed:
        raise ValidationError({"repaired": _("The pump that came out was installed after this day.")})
    most_h = 24 * ((removed - installed).days + 1)
    if running_h and running_h > most_h:
        text = _("The pump was installed on %(day)s, so it has run %(hours)s h at most.")
        values = {"day": display.plain(installed), "hours": display.number(most_h)}
        raise ValidationError({"old_pump_running_h": text % values})


def _going_in(well: Element, change: PumpChange) -> Pump:
    if not change.new_pump:
        raise ValidationError({"new_pump": _("Give the serial number of the pump that went in.")})
    pump = Pump.objects.of(well.district).filter(serial=change.new_pump).first()
    if pump is None and change.new_pump_type is None:
        text = _(
            "There is no pump “%(serial)s” in the register. Check the number, or give its type to add it."
        )
        raise ValidationError({"new_pump": text % {"serial": change.new_pump}})
    if pump is None:
        pump = Pump(district=well.district, serial=change.new_pump, pump_type=change.new_pump_type)
        save_checked(pump, "new_pump")
    elif change.new_pump_type not in (None, pump.pump_type):
        text = _("This pump is registered with another type: %(type)s.")
        raise ValidationError({"new_pump_type": text % {"type": pump.pump_type}})
    return pump
