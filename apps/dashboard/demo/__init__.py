"""The district `demo`: the published cases, and made-up records where the papers give none."""

from collections.abc import Callable

from django.db import transaction

from apps.accounts.access import local_time
from apps.accounts.models import District
from apps.dashboard.demo.azov import add_azov
from apps.dashboard.demo.forest import add_forest
from apps.dashboard.demo.jobs import add_jobs
from apps.dashboard.demo.saniiri import add_saniiri
from apps.dashboard.demo.slope import add_slope
from apps.dashboard.demo.syrdarya import add_syrdarya
from apps.dashboard.demo.turya import add_turya
from apps.dashboard.demo.well_field import add_well_field
from apps.dashboard.demo.works_plan import add_works_plan

DEMO_CODE = "demo"

_PARTS: list[Callable[[District], None]] = [
    add_turya,
    add_forest,
    add_slope,
    add_syrdarya,
    add_azov,
    add_saniiri,
    add_well_field,
    add_jobs,
]


@transaction.atomic
def add_demo() -> District:
    """All or nothing, so that a start that is cut short leaves no half of a demo."""
    district = District.objects.create(code=DEMO_CODE, name="Demo", timezone="Asia/Tashkent", currency="₽")
    with local_time(district):
        for add in _PARTS:
            add(district)
        add_works_plan(district)
    return district
