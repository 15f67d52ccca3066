import pytest

from tests.apps.operations.jobs.field import element


@pytest.fixture
def feeder(system):
    return element(system, "F1", "power line")


@pytest.fixture
def well(system, feeder):
    return element(system, "W1", powered_by=feeder, latitude=40, longitude=68)
