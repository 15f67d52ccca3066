"""Small runs with known results, and a site whose computations pass the gate."""

from pathlib import Path

import pytest

from melior.wells.syrdarya import PUMP_TERMS
from tests.fixtures.servers import wait_for
from tests.stack import gate

GATED = {
    "launcher": Path(gate.__file__),
    "MELIORWEB_HEARTBEAT_S": "0.5",
    "MELIORWEB_API_RATE": "10000/second",
}

QUICK, LONG, SWEEP = "availability", "crews", "zone-size"
CASES = {
    QUICK: {"intervals": [{"days": 10, "hours_per_day": 10, "repair_h": 4}], "failures": 1},
    LONG: PUMP_TERMS | {"positions_km": [[0, 0], [1, 1]], "crews": [1], "failures": 2000},
    SWEEP: PUMP_TERMS | {"density_per_km2": 0.36, "crews": [1, 2, 3], "failures": 2000, "nomograms": False},
}


def submit(api, kind):
    return api.submit(kind, CASES[kind])


def caught(site, kind, order="hold"):
    """A new run that a worker has in hand, and that stands at the gate."""
    site.gate.order(kind, order)
    run = submit(site.api, kind)
    wait_for(lambda: site.gate.visitors(run))
    return run


def assert_quick_is_done(site, run, *, attempts=1):
    """4 of 100 scheduled hours went on repairs."""
    ended = site.api.ended(run)
    assert (ended["status"], ended["error"]) == ("done", None)
    assert ended["result"]["intervals"][0]["availability"] == pytest.approx(0.96)
    assert len(site.gate.visitors(run)) == attempts


def add_system(api, code):
    api.write("systems/", code=code, name=code)


def has_system(api, code):
    return code in [system["code"] for system in api.read(f"systems/?q={code}")["results"]]
