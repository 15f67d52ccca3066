import signal

import pytest

from tests.fixtures.servers import wait_for
from tests.fixtures.stack import Stack
from tests.stack.cases import GATED
from tests.stack.gate import Gate


@pytest.fixture(scope="package")
def _stack():
    with Stack(**GATED) as stack:
        stack.gate, stack.api, stack.neighbour = (
            Gate(stack.folder),
            stack.found("north"),
            stack.found("south"),
        )
        yield stack


@pytest.fixture
def stack(_stack):
    """All services up and idle, whatever the test before did to them."""
    for service in (_stack.db, _stack.redis, _stack.worker):
        service.start()
    _stack.redis.process.send_signal(signal.SIGCONT)
    _stack.gate.open()
    for api in (_stack.api, _stack.neighbour):
        wait_for(
            lambda api=api: not any(api.read(f"runs/?status={s}")["results"] for s in ("queued", "running"))
        )
    yield _stack
    print(_stack.worker.log[-4000:], _stack.web.log[-4000:])  # pytest shows them if the test fails
