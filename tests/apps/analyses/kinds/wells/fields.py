"""Made-up well fields."""

from apps.analyses import runs
from apps.core.bulk import create_all
from apps.register.models import Crew, Element, ServiceCentre

QUICK = {"failures": 2000}


def add_wells(system, count=12, prefix="W", latitude=40.0, longitude=68.0, **fields):
    """In rows of four, a hundredth of a degree apart."""
    return create_all(
        [
            Element(
                system=system,
                code=f"{prefix}{number}",
                type="well",
                latitude=latitude + number // 4 / 100,
                longitude=longitude + number % 4 / 100,
                **fields,
            )
            for number in range(count)
        ]
    )


def add_centre(system, code="base", crews=1, trade="pumps", latitude=40.0, longitude=68.0, **crew_fields):
    centre = ServiceCentre.objects.create(system=system, code=code, latitude=latitude, longitude=longitude)
    for number in range(crews):
        Crew.objects.create(centre=centre, code=f"{code}-{number}", trade=trade, **crew_fields)
    return centre


def two_groups(system):
    """Too far apart for one centre."""
    return add_wells(system, prefix="A"), add_wells(system, prefix="B", latitude=43.0)


def study(kind, system, **given):
    quick = QUICK if kind in ("crews", "zone-size", "service-zones") else {}
    return runs.run_now(kind, quick | given, system=system)
