"""Opening many jobs at once: planned repairs, canal works, overhauls and inspections."""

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
    districts, kinds = {job.element.district_id for job in wanted}, {job.kind for job in wanted}
    already = WorkOrder.objects.filter(WorkOrder.OPEN, district__in=districts, kind__in=kinds)
    standing = {(order.element_id, order.kind): order for order in already}
    new = [job for job in wanted if standing.setdefault((job.element_id, job.kind), job) is job]
    open_all(new, user=user)
    return Opened([standing[job.element_id, job.kind] for job in wanted], len(new))


def open_all(jobs: Sequence[WorkOrder], *, user: User | None = None) -> None:
    """Save new jobs, each with what is at stake behind it."""
    stakes = stakes_of(job.element for job in jobs)
    for job in jobs:
        job.area_ha, job.wells = stakes[job.element_id]
    create_all(jobs, user=user)
