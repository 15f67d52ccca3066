"""Which feeders and transformers an element depends on. Their stops are outages for it."""

from collections import defaultdict
from collections.abc import Iterable

from apps.register.models import Element


def consumers_by_source(elements: Iterable[int], system_ids: Iterable[int]) -> dict[int, list[int]]:
    """For each source of power, those of the elements that it feeds, directly or not. All are ids."""
    powered = Element.objects.filter(system__in=list(system_ids)).exclude(powered_by=None).order_by()
    source_of = dict(powered.values_list("pk", "powered_by"))
    consumers = defaultdict(list)
    for element in elements:
        seen, source = {element}, source_of.get(element)
        while source is not None and source not in seen:
            consumers[source].append(element)
            seen.add(source)
            source = source_of.get(source)
    return dict(consumers)
