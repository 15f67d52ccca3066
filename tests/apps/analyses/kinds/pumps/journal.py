"""Made-up lines of a pumps' journal."""

from apps.core.bulk import create_all
from apps.register.models import Element, Installation, Pump, PumpType

PRICES = {"planned_cost": 210, "failure_cost": 850}


def add_pumps(system, hours, pump_type="A", **fields):
    """A pump and its installation for each of the hours. They have failed, unless `fields` say otherwise."""
    district = system.district
    kind = PumpType.objects.get_or_create(district=district, name=pump_type)[0]
    first = Pump.objects.count()
    pumps = create_all(
        [Pump(district=district, serial=f"S{first + n}", pump_type=kind) for n in range(len(hours))]
    )
    return create_all(
        [
            Installation(system=system, pump=pump, running_h=running_h, **{"failed": True, **fields})
            for pump, running_h in zip(pumps, hours, strict=True)
        ]
    )


def add_well(system, **fields):
    return Element.objects.create(system=system, code=f"W{Element.objects.count()}", type="well", **fields)


def add_running(system, running_h, pump_type="A", **well):
    return add_pumps(system, [running_h], pump_type, failed=False, well=add_well(system, **well))[0]
