import pytest

from tests.apps.analyses.kinds.repairs.records import pair_and_single
from tests.apps.plans.plans import choose_repairs, draft


@pytest.fixture
def elements(system):
    return pair_and_single(system)


@pytest.fixture
def plan(system, elements):
    choose_repairs(system)
    return draft(system.district)
