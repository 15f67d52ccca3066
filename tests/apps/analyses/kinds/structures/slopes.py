"""Made-up structures, with their records dated in years before today."""

from apps.operations.models import Inspection, Measurement
from apps.register.models import Element, WatchedParameter
from tests.apps.analyses.kinds.driving import morning_of, years_ago


def add_structure(system, code="CD-1", *, age=8, structure="check_dam"):
    return Element.objects.create(
        system=system,
        code=code,
        type="erosion structure",
        structure=structure,
        commissioned=age and years_ago(age),
    )


def watch(element, name, limit, readings, **fields):
    """`readings` are by years ago."""
    parameter = WatchedParameter.objects.create(element=element, name=name, limit=limit, **fields)
    for ago, value in readings.items():
        inspection, _ = Inspection.objects.get_or_create(element=element, date=morning_of(years_ago(ago)))
        Measurement.objects.create(inspection=inspection, parameter=parameter, value=value)
    return parameter
