"""Which feeders and transformers an element depends on. Their stops are outages for it."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from apps.register.models import Element

MOST_LISTED_IDS = 500
"""A few elements are read by their ids. For more, it is quicker to read their whole systems."""


def consumers_by_source(elements: Collection[int], system_ids: Iterable[int]) -> dict[int, list[int]]:
    """For each source of power, those of the elements that it feeds, directly or not. All are ids."""
    source_of = _sources(elements, system_ids)
    consumers = defaultdict(list)
    for element in elements:
        seen, source = {element}, source_of.get(element)
        while source is not None and source not in seen:
            consumers[source].append(element)
            seen.add(source)
            source = source_of.get(source)
    return dict(consumers)


def _sources(elements: Collection[int], system_ids: Iterable[int]) -> dict[int, int]:
    """What powers these elements, and what powers that in turn."""
    links = Element.objects.exclude(powered_by=None).order_by().values_list("pk", "powered_by")
    if len(elements) > MOST_LISTED_IDS:
        return dict(links.filter(system__in=list(system_ids)))
    source_of: dict[int, int] = {}
    level = set(elements)
    while level:
        found = dict(links.filter(pk__in=level))
        source_of |= found
        level = set(found.values()) - source_of.keys()
    return source_of
