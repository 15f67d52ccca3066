"""From an approved plan to work orders. The caller holds the district's lock."""

from datetime import date

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.operations.jobs.planned import open_planned
from apps.operations.models import WorkOrder
from apps.plans.models import PlanLine, PlanStatus, WorksPlan


def lines_without_orders(plan: WorksPlan) -> QuerySet[PlanLine]:
    jobs = plan.lines.filter(left_out=False, work_order=None, element__isnull=False, element__retired=None)
    return jobs.exclude(work="")


def open_orders(plan: WorksPlan, *, user: User) -> int:
    """Give every job of the plan a work order, and return how many are new. Asking twice opens none."""
    if plan.status != PlanStatus.APPROVED:
        raise ValidationError(_("Work orders are opened only from the approved plan of a year."))
    lines = list(lines_without_orders(plan).select_related("element__system"))
    opened = open_planned([_order_for(line) for line in lines], user=user)
    for line, order in zip(lines, opened.orders, strict=True):
        line.work_order = order
    PlanLine.objects.bulk_update(lines, ["work_order"], batch_size=500)
    return opened.new


def _order_for(line: PlanLine) -> WorkOrder:
    return WorkOrder(
        element=line.element,
        kind=line.work,
        trade=line.trade,
        due=line.due or date(line.plan.year, 12, 31),
        planned_cost=line.cost,
        note=f"{line.plan}. {line.reason}",
    )
