"""Pumps near their overhaul age, and their work orders."""

from collections.abc import Collection
from datetime import timedelta
from decimal import Decimal
from typing import NamedTuple

from django.utils import timezone

from apps.accounts.models import District, User
from apps.analyses.kinds.pumps.due import PumpInService, pumps_by_hours_left
from apps.analyses.models import Run
from apps.core.fields import MoneyField
from apps.operations.jobs.planned import Opened, open_planned
from apps.operations.models import WorkKind, WorkOrder
from apps.register.models import Element

NEAR_H = 720
"""A month of running, which is time enough to arrange a crew and a spare pump."""


class DuePump(NamedTuple):
    pump: PumpInService
    well: Element
    order: WorkOrder | None
    """The open overhaul at its well."""


def due_pumps(district: District) -> list[DuePump]:
    """The most urgent first. A pump whose well is not recorded is left out, since no crew can be sent."""
    overhauls = WorkOrder.objects.of(district).filter(WorkOrder.OPEN, kind=WorkKind.OVERHAUL)
    ordered = {order.element_id: order for order in overhauls}
    return [
        DuePump(pump, well, ordered.get(well.pk))
        for pump in pumps_by_hours_left(district)
        if pump.hours_left <= NEAR_H and (well := pump.installation.well)
    ]


def order_overhauls(district: District, installations: Collection[int] | None, user: User | None) -> Opened:
    """For the due pumps whose installations are named, or for all. Call it in the district's lock."""
    chosen = [
        due
        for due in due_pumps(district)
        if installations is None or due.pump.installation.pk in installations
    ]
    runs = Run.objects.filter(pk__in={due.pump.run.pk for due in chosen})
    prices = dict(runs.values_list("pk", "input__planned_cost"))
    return open_planned([_job(due, prices[due.pump.run.pk]) for due in chosen], user=user)


def _job(due: DuePump, price: float) -> WorkOrder:
    """It falls due on the day that a pump which never stops would reach its period."""
    return WorkOrder(
        element=due.well,
        kind=WorkKind.OVERHAUL,
        due=timezone.localdate() + timedelta(hours=max(due.pump.hours_left, 0)),
        planned_cost=round(Decimal(price), 2) if price < MoneyField.most else None,
        note=f"{due.pump.installation.pump} · {due.pump.installation.pump.pump_type}",
    )
