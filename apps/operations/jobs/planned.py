"""Work that is planned, not reported: repairs, canal works, overhauls and inspections."""

from collections.abc import Sequence
from typing import NamedTuple

from apps.accounts.models import User
from apps.core.bulk import create_all
from apps.operations.models import WorkOrder
from apps.operations.stakes import stakes_of


class Opened(NamedTuple):
    orders: list[WorkOrder]
    """For each wanted job, in the same order, the work order that stands for it: new or already open."""
    new: int


def open_planned(wanted: Sequence[WorkOrder], *, user: User | None = None) -> Opened:
    """Save those of the jobs whose element has no open one of that kind. Call it in the district's lock."""
    systems, kinds = {job.element.system_id for job in wanted}, {job.kind for job in wanted}
    already = WorkOrder.objects.filter(WorkOrder.OPEN, system__in=systems, kind__in=kinds)
    standing = {(order.element_id, order.kind): order for order in already}
    new = {key: job for job in reversed(wanted) if (key := (job.element_id, job.kind)) not in standing}
    stakes = stakes_of(job.element for job in new.values())
    for job in new.values():
        job.area_ha, job.wells = stakes[job.element_id]
    for order in create_all(list(reversed(new.values())), user=user):
        standing[order.element_id, order.kind] = order
    return Opened([standing[job.element_id, job.kind] for job in wanted], len(new))
