"""What is at stake while an element is down: the land and the wells behind it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from django.db.models import Q

from apps.operations.power import MOST_LISTED_IDS
from apps.register.models import Element, ElementType, Plot, System


class Stake(NamedTuple):
    area_ha: float
    wells: int


def stakes_of(elements: Iterable[Element]) -> dict[int, Stake]:
    """By each element's id, in a few queries a system.

    Behind an element lies all that it powers and, where the system's plots depend on the whole way of the
    water, all that is downstream. Each plot counts once.
    """
    by_system = defaultdict(list)
    for element in elements:
        by_system[element.system_id].append(element)
    return {pk: stake for own in by_system.values() for pk, stake in _stakes_in(own[0].system, own).items()}


def _stakes_in(system: System, elements: list[Element]) -> dict[int, Stake]:
    ids = {element.pk for element in elements}
    links = ["powered_by", "parent"] if system.plots_depend_on_ancestors else ["powered_by"]
    # Most faults are of a well or a last reach. Nothing hangs on those, so the network need not be read.
    read_all = len(ids) > MOST_LISTED_IDS or _anything_hangs_on(ids, links)
    network = Element.objects.filter(Q(system=system) if read_all else Q(pk__in=ids), retired=None).order_by()
    wells, dependants = set(), defaultdict(list)
    for pk, element_type, *sources in network.values_list("pk", "type", *links):
        if element_type == ElementType.WELL:
            wells.add(pk)
        for source in sources:
            dependants[source].append(pk)

    plots, areas_ha = defaultdict(list), {}
    served = Plot.elements.through.objects.filter(Q(plot__system=system) if read_all else Q(element__in=ids))
    for element, plot, area_ha in served.values_list("element", "plot", "plot__area_ha"):
        plots[element].append(plot)
        areas_ha[plot] = area_ha

    def stake(root: int) -> Stake:
        behind = _reached(root, dependants)
        land = {plot for element in behind for plot in plots.get(element, ())}
        return Stake(sum(areas_ha[plot] for plot in land), len(behind & wells))

    return {pk: stake(pk) for pk in ids}


def _anything_hangs_on(ids: set[int], links: list[str]) -> bool:
    return any(Element.objects.filter(**{f"{link}__in": ids}).exists() for link in links)


def _reached(root: int, dependants: Mapping[int, list[int]]) -> set[int]:
    reached, edge = {root}, {root}
    while edge := {pk for source in edge for pk in dependants.get(source, ())} - reached:
        reached |= edge
    return reached
