from django.utils import timezone

from apps.accounts.models import District
from apps.core.resources import Panel
from apps.operations.models import Stop

_SHOWN = 5


def down_now(district: District) -> Panel:
    """The stops that are still open, the longest first."""
    stops, now = Stop.objects.of(district).filter(end=None), timezone.now()
    longest = stops.order_by("start").prefetch_related("element", "system")[:_SHOWN]
    rows = [(stop, (now - stop.start).total_seconds() / 3600) for stop in longest]
    return Panel("dashboard/cards/down_now.html", {"count": stops.count(), "rows": rows})
