"""The cards of the overview. Each reads a few rows or a run's summary, however large the district is."""

from collections.abc import Callable

from apps.accounts.models import District
from apps.core.resources import Panel
from apps.dashboard.cards.availability_trend import availability_trend
from apps.dashboard.cards.down_now import down_now
from apps.dashboard.cards.next_repairs import next_repairs
from apps.dashboard.cards.overdue_inspections import overdue_inspections
from apps.dashboard.cards.pumps_due import pumps_due
from apps.dashboard.cards.structures_due import structures_due
from apps.dashboard.cards.well_service import well_service

CARDS: list[Callable[[District], Panel | None]] = [
    down_now,
    next_repairs,
    structures_due,
    well_service,
    availability_trend,
    pumps_due,
    overdue_inspections,
]
