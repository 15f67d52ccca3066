"""What changing a pump has cost, and how long it took, by the stops that go with its removals."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, time
from statistics import fmean

from django.db.models import QuerySet
from django.utils import timezone

from apps.analyses.analysis import Suggestion
from apps.operations.models import Stop, StopKind
from melior.messages import say

_LATEST = 100


def prices_on_record(installations: QuerySet) -> dict[str, Suggestion]:
    """The mean price and downtime of the latest failures and overhauls, as far as the log has them."""
    suggestions = {}
    for name, failed in (("failure", True), ("planned", False)):
        stops = list(_stops_at_removal(installations, failed=failed))
        if costs := [float(stop.cost) for stop in stops if stop.cost is not None]:
            suggestions[f"{name}_cost"] = _mean_of(costs, digits=2)
        if hours := [(stop.end - stop.start).total_seconds() / 3600 for stop in stops if stop.end]:
            suggestions[f"{name}_downtime_h"] = _mean_of(hours, digits=1)
    return suggestions


def _mean_of(values: list[float], digits: int) -> Suggestion:
    origin = say("The mean of the latest such pump changes in the log ({count}).", count=len(values))
    return Suggestion(round(fmean(values), digits), origin)


def _stops_at_removal(installations: QuerySet, *, failed: bool) -> Iterator[Stop]:
    removed = installations.filter(failed=failed, removed__isnull=False, well__isnull=False)
    days = defaultdict(list)
    for well, day in removed.order_by("-removed").values_list("well", "removed")[:_LATEST]:
        days[well].append(day)
    if not days:
        return
    since = timezone.make_aware(datetime.combine(min(map(min, days.values())), time()))
    kind = StopKind.REPAIR if failed else StopKind.MAINTENANCE
    for stop in Stop.objects.filter(element__in=list(days), kind=kind, end__gte=since).order_by():
        first, last = timezone.localdate(stop.start), timezone.localdate(stop.end)
        if any(first <= day <= last for day in days[stop.element_id]):
            yield stop
