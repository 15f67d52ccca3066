"""From an approved plan to work orders. The caller holds the district's lock."""

from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.bulk import create_all
from apps.operations.models import WorkOrder, WorkStatus
from apps.plans.models import PlanLine, PlanStatus, WorksPlan


def lines_without_orders(plan: WorksPlan) -> QuerySet[PlanLine]:
    jobs = plan.lines.filter(left_out=False, work_order=None, element__isnull=False, element__retired=None)
    return jobs.exclude(work="")


def open_orders(plan: WorksPlan, *, user: User) -> int:
    """Give every job of the plan a work order, and return how many are new. Asking twice opens none."""
    if plan.status != PlanStatus.APPROVED:
        raise ValidationError(_("Work orders are opened only from the approved plan of a year."))
    lines = list(lines_without_orders(plan).select_related("element", "system"))
    orders = _orders_in_hand(plan)
    new = {line.key: _order_for(line) for line in lines if line.key not in orders}
    orders |= zip(new, create_all(list(new.values()), user=user), strict=True)
    for line in lines:
        line.work_order = orders[line.key]
    PlanLine.objects.bulk_update(lines, ["work_order"], batch_size=500)
    return len(new)


def _orders_in_hand(plan: WorksPlan) -> dict[tuple[Any, ...], WorkOrder]:
    """Those that are open already, or were done since an earlier revision of this plan ordered them."""
    same_year = PlanLine.objects.of(plan.district).filter(plan__year=plan.year).values("work_order")
    in_hand = Q(status__in=[WorkStatus.WAITING, WorkStatus.ASSIGNED]) | Q(
        status=WorkStatus.DONE, pk__in=same_year
    )
    return {
        (order.element_id, order.kind): order for order in WorkOrder.objects.of(plan.district).filter(in_hand)
    }


def _order_for(line: PlanLine) -> WorkOrder:
    return WorkOrder(
        system=line.system,
        element=line.element,
        kind=line.work,
        trade=line.trade,
        due=line.due or date(line.plan.year, 12, 31),
        planned_cost=line.cost,
        note=f"{line.plan}. {line.reason}",
    )
