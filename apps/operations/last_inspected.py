"""Each element keeps the day of its latest inspection, so that a round is read from an index."""

from collections import defaultdict
from collections.abc import Iterable

from django.db.models import Max
from django.utils import timezone

from apps.accounts.models import District
from apps.register.models import Element

_BATCH = 900  # under the 999 parameters that the oldest SQLite takes
_READ = ("type", "retired", "inspect_every_days", "last_inspected", "inspection_due")


def refresh_last_inspected(element_ids: Iterable[int], district: District) -> None:
    """Call it after these elements' inspections have changed. It adds nothing to their history."""
    ids = list(set(element_ids))
    for start in range(0, len(ids), _BATCH):
        _refresh(ids[start : start + _BATCH], district)


def _refresh(ids: list[int], district: District) -> None:
    elements = Element.objects.filter(pk__in=ids).only(*_READ).annotate(latest=Max("inspections__date"))
    changed = defaultdict(list)
    for element in elements:
        day = element.latest and timezone.localdate(element.latest, district.zone)
        if day != element.last_inspected:
            element.last_inspected, element.inspection_due = day, None
            changed[day, element.next_inspection()].append(element.pk)
    for (day, due), alike in changed.items():
        Element.objects.filter(pk__in=alike).update(last_inspected=day, inspection_due=due)
