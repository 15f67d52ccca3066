from django.db.models import Prefetch

from apps.accounts.models import District
from apps.core.resources import Panel
from apps.operations.jobs.board import hours_since
from apps.operations.models import Stop, WorkOrder

_SHOWN = 5


def down_now(district: District) -> Panel:
    """The stops that are still open, the longest first, each with its job."""
    stops = Stop.objects.of(district).filter(end=None)
    jobs = Prefetch(
        "work_orders", WorkOrder.objects.filter(WorkOrder.OPEN).select_related("crew"), "open_jobs"
    )
    longest = stops.order_by("start").prefetch_related("element", "system", jobs)[:_SHOWN]
    rows = [(stop, hours_since(stop.start)) for stop in longest]
    return Panel("dashboard/cards/down_now.html", {"count": stops.count(), "rows": rows})
