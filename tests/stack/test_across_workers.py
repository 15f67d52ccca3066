import os
import signal

import pytest

from melior.kinds import KINDS
from melior.runner import Runner
from tests.fixtures.servers import wait_for
from tests.stack.cases import CASES, LONG, QUICK, SWEEP, caught, submit
from tests.stack.gate import OWN_PARTS, PART


@pytest.fixture(scope="module")
def on_one_worker():
    return KINDS[SWEEP].compute(CASES[SWEEP], Runner(1)).model_dump(mode="json")


def test_a_sweep_is_spread_over_workers_and_outlives_one_of_them(stack, on_one_worker):
    stack.gate.order(OWN_PARTS, "hold")
    stack.gate.order(PART, "hold")
    run = submit(stack.api, SWEEP)
    [helper] = wait_for(lambda: stack.gate.visitors(run, PART))
    os.kill(helper, signal.SIGKILL)
    stack.gate.open(PART)
    assert stack.api.ended(run)["result"] == on_one_worker
    [owner], helpers = stack.gate.visitors(run), stack.gate.visitors(run, PART)
    assert len(helpers) == len(CASES[SWEEP]["crews"]) + 1
    assert owner not in helpers


def test_a_sweep_ends_though_no_other_worker_is_free(stack, on_one_worker):
    caught(stack, LONG)
    run = submit(stack.api, SWEEP)
    assert stack.api.ended(run)["result"] == on_one_worker
    assert stack.gate.visitors(run, PART) == []


def test_one_districts_studies_do_not_starve_another(stack):
    in_hand = [caught(stack, LONG), caught(stack, LONG)]
    backlog = [submit(stack.api, LONG) for _ in range(2)]
    assert stack.neighbour.ended(submit(stack.neighbour, QUICK))["status"] == "done"

    study = submit(stack.neighbour, LONG)
    stack.api.write(f"runs/{in_hand[0]}/cancel/")
    wait_for(lambda: stack.gate.visitors(study))
    assert [stack.api.status(run) for run in backlog] == ["queued", "queued"]
