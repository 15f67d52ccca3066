from django.http import HttpRequest

from apps.accounts.access import member_of
from apps.core.resources import Panel
from apps.operations.models import Stop, WorkOrder


def actions_panel(request: HttpRequest, order: WorkOrder) -> Panel | None:
    may_act = order.is_open and member_of(request).is_engineer
    return Panel("dispatch/actions.html", {"order": order}) if may_act else None


def jobs_panel(request: HttpRequest, stop: Stop) -> Panel | None:
    orders = list(stop.work_orders.select_related("element", "crew"))
    return Panel("dispatch/jobs_of_stop.html", {"orders": orders}) if orders else None
