"""docker-compose.yml, run as plain processes."""

import os
import re
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest
import redis
import requests

from tests.fixtures.servers import LOOPBACK, wait_for
from tests.fixtures.stack import COMPOSE, ROOT
from tests.stack.cases import QUICK, assert_quick_is_done, caught, submit


def test_a_run_goes_through_redis_to_a_celery_worker_and_is_read_from_the_api(stack):
    run = submit(stack.api, QUICK)
    assert_quick_is_done(stack, run)
    [process] = stack.gate.visitors(run)
    assert os.getpgid(process) == stack.worker.process.pid
    assert "Task meliorweb.take_turn" in stack.worker.log
    assert stack.neighbour.get(f"{stack.api.site}/api/v1/runs/{run}/").status_code == 404


@pytest.mark.parametrize("service", ["web", "worker", "db", "redis"])
def test_the_health_check_passes(stack, service):
    assert wait_for(lambda: stack.is_healthy(service))


def test_pages_come_styled_and_only_over_https_and_under_the_name_given(stack):
    def get(path, **headers):
        return stack.api.get(f"{stack.api.site}{path}", headers=headers, allow_redirects=False)

    page = get("/sign-in/", Host="water.example")
    assert get(re.search(r'href="([^"]+\.css)', page.text)[1]).headers["Content-Type"].startswith("text/css")
    assert get("/sign-in/", **{"X-Forwarded-Proto": None}).headers["Location"].startswith("https://")
    assert get("/sign-in/", Host="other.example").status_code == requests.codes.bad_request


def test_no_password_has_a_default_and_only_the_web_port_is_published_on_loopback(stack):
    text = (ROOT / "docker-compose.yml").read_text(encoding="utf-8")
    assert set(re.findall(r"\$\{\w*PASSWORD(..)", text)) == {":?"}
    with (
        pytest.raises(redis.AuthenticationError),
        redis.Redis(LOOPBACK, stack.redis.port, retry=None) as client,
    ):
        client.ping()
    [published] = [port for service in COMPOSE["services"].values() for port in service.get("ports", [])]
    assert published.startswith(f"{LOOPBACK}:")


def test_the_image_runs_as_a_user_of_its_own_and_keeps_its_data_in_a_volume():
    steps = dict(re.findall(r"^([A-Z]+) (.*)", (ROOT / "Dockerfile").read_text(encoding="utf-8"), re.M))
    assert steps["USER"] == "meliorweb"
    assert f"MELIORWEB_DATA_DIR={steps['VOLUME']} " in steps["ENV"]
    for service in ("web", "worker", "migrate"):
        assert COMPOSE["services"][service]["volumes"] == [f"data:{steps['VOLUME']}"]


def test_a_worker_that_is_told_to_stop_finishes_the_run_in_hand(stack):
    run = caught(stack, QUICK)
    with ThreadPoolExecutor() as pool:
        status = pool.submit(stack.worker.stop, signal.SIGTERM)
        wait_for(lambda: "Warm shutdown" in stack.worker.log)
        stack.gate.open()
        assert status.result() == 0
    assert_quick_is_done(stack, run)
