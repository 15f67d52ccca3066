"""Made-up reaches, with their records dated in years before today."""

from apps.operations.models import CanalWork, Inspection
from apps.register.models import Element
from tests.apps.analyses.kinds.driving import morning_of, years_ago


def add_reach(system, code="D-1", *, silt=None, works=None, built=None, **fields):
    """`silt` and `works` are by years ago."""
    fields = {"type": "drain", "length_m": 2000, "depth_m": 1.2, **fields}
    reach = Element.objects.create(
        system=system, code=code, commissioned=built and years_ago(built), **fields
    )
    for ago, silt_m in (silt or {}).items():
        Inspection.objects.create(element=reach, date=morning_of(years_ago(ago)), silt_m=silt_m)
    for ago, work in (works or {}).items():
        CanalWork.objects.create(element=reach, date=years_ago(ago), work=work)
    return reach
