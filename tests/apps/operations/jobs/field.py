"""A made-up well field for the tests of dispatching."""

from datetime import timedelta

from django.utils import timezone

from apps.operations.jobs.faults import report_stopped
from apps.operations.models import Inspection, WorkOrder
from apps.register.models import Crew, Element, Installation, Plot, Pump, PumpType, ServiceCentre


def ago(hours):
    """On a whole hour, so that two calls in one test agree."""
    return _THIS_HOUR - timedelta(hours=hours)


_THIS_HOUR = timezone.now().replace(minute=0, second=0, microsecond=0)


def typed(moment):
    return f"{timezone.localtime(moment):%Y-%m-%d %H:%M}"


def element(system, code, type="well", area_ha=None, **fields):
    made = Element.objects.create(system=system, code=code, type=type, **fields)
    if area_ha:
        Plot.objects.create(system=system, code=code, area_ha=area_ha).elements.add(made)
    return made


def crew(system, code, trade="pumps", latitude=None, **fields):
    """With a centre of its own on the 68th meridian. It works round the clock."""
    longitude = None if latitude is None else 68
    centre = ServiceCentre.objects.create(system=system, code=code, latitude=latitude, longitude=longitude)
    shift = {"shift_hours": 24, "days_per_week": 7}
    return Crew.objects.create(centre=centre, code=code, trade=trade, **shift | fields)


def pump(district, serial):
    pump_type = PumpType.objects.get_or_create(district=district, name="ЭЦВ 10")[0]
    return Pump.objects.create(district=district, serial=serial, pump_type=pump_type)


def install(well, serial, days_ago=100, **fields):
    day = timezone.localdate() - timedelta(days_ago)
    machine = pump(well.district, serial)
    return Installation.objects.create(system=well.system, well=well, pump=machine, installed=day, **fields)


def fault(place, hours_ago=10, **report):
    return report_stopped(place, ago(hours_ago), **report).order


def planned(place, kind, **fields):
    return WorkOrder.objects.create(element=place, kind=kind, **fields)


def seen(place, state, hours_ago, **fields):
    return Inspection.objects.create(element=place, state=state, date=ago(hours_ago), **fields)
