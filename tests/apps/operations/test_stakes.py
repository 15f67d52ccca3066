import pytest

from apps.operations.stakes import stakes_of
from apps.register.models import Plot
from tests.apps.operations.jobs.field import element


@pytest.mark.parametrize(("whole_way", "head_ha"), [(True, 1 + 20 + 300), (False, 1)])
def test_land_downstream_counts_once_and_only_where_it_depends_on_the_way(system, whole_way, head_ha):
    system.plots_depend_on_ancestors = whole_way
    head = element(system, "head", "canal", area_ha=1)
    branch = element(system, "branch", "canal", area_ha=20, parent=head)
    tail = element(system, "tail", "canal", area_ha=300, parent=branch)
    Plot.objects.get(code="tail").elements.add(branch)
    assert stakes_of([head, tail]) == {head.pk: (head_ha, 0), tail.pk: (300, 0)}
    assert stakes_of([tail]) == {tail.pk: (300, 0)}


def test_a_feeder_has_the_wells_in_use_behind_its_transformers(system):
    feeder = element(system, "F1", "power line")
    transformer = element(system, "T1", "transformer", powered_by=feeder)
    element(system, "W1", powered_by=transformer, area_ha=70)
    element(system, "W2", powered_by=feeder)
    element(system, "W3", powered_by=feeder, retired="2020-01-01")
    assert stakes_of([feeder]) == {feeder.pk: (70, 2)}
