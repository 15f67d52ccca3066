"""Whatever breaks on a server, a run ends done, once, or failed with a reason."""

import os
import signal

from apps.core.jobs.sweep import MOST_ATTEMPTS
from tests.fixtures.servers import wait_for
from tests.stack.cases import LONG, QUICK, add_system, assert_quick_is_done, caught, has_system, submit


def test_a_run_whose_worker_is_killed_is_done_by_the_next(stack):
    run = caught(stack, QUICK)
    stack.worker.stop(signal.SIGKILL)
    stack.gate.open()
    assert stack.api.status(run) == "running"
    stack.worker.start()
    assert_quick_is_done(stack, run, attempts=2)


def test_a_run_that_kills_its_worker_each_time_fails_and_the_next_is_done(stack):
    run = caught(stack, QUICK, "die")
    ended = stack.api.ended(run)
    assert ended["status"] == "failed"
    assert "broke off each time" in ended["error"]
    stack.gate.open()
    assert_quick_is_done(stack, submit(stack.api, QUICK))
    assert len(stack.gate.visitors(run)) == MOST_ATTEMPTS


def test_a_run_is_accepted_while_redis_is_silent_or_down_and_done_when_it_is_back(stack):
    stack.redis.process.send_signal(signal.SIGSTOP)
    runs = [submit(stack.api, QUICK)]
    stack.redis.stop()
    runs.append(submit(stack.api, QUICK))
    assert not stack.is_healthy("redis")
    assert [stack.api.status(run) for run in runs] == ["queued", "queued"]
    stack.redis.start()
    for run in runs:
        assert_quick_is_done(stack, run)


def test_queued_runs_outlive_an_emptied_redis(stack):
    runs = [caught(stack, QUICK), submit(stack.api, QUICK), submit(stack.api, QUICK)]
    wait_for(lambda: stack.redis.ask("LLEN", "quick") >= 2)
    stack.redis.ask("FLUSHALL")
    stack.gate.open()
    for run in runs:
        assert_quick_is_done(stack, run)


def test_a_message_delivered_twice_computes_once(stack):
    runs = [caught(stack, QUICK), submit(stack.api, QUICK)]
    message = wait_for(lambda: stack.redis.ask("LINDEX", "quick", 0))
    # The long lane has two idle processes, which take these copies at the same moment.
    stack.redis.ask("LPUSH", "long", message, message)
    stack.redis.ask("LPUSH", "quick", message)
    wait_for(lambda: stack.gate.visitors(runs[1]))
    stack.gate.open()
    wait_for(lambda: not stack.redis.ask("EXISTS", "quick", "long", "unacked"))
    for run in runs:
        assert_quick_is_done(stack, run)


def test_a_run_and_the_records_outlive_a_crash_of_postgresql(stack):
    add_system(stack.api, "before")
    run = caught(stack, QUICK)
    stack.db.stop()
    assert not stack.is_healthy("db")
    assert not stack.is_healthy("web")
    wait_for(lambda: "No sweep" in stack.worker.log)
    stack.db.start()
    stack.gate.open()
    assert_quick_is_done(stack, run)
    add_system(stack.api, "after")
    assert has_system(stack.api, "before")


def test_a_cancelled_run_frees_its_worker(stack):
    run = caught(stack, QUICK)
    stack.api.write(f"runs/{run}/cancel/")
    caught(stack, QUICK)  # the lane has one process
    assert stack.api.status(run) == "cancelled"


def test_a_run_past_its_time_limit_fails_and_is_killed_even_if_it_never_reports(stack):
    stack.worker.stop()
    with stack.new_worker(MELIORWEB_TIME_LIMIT_S="3"):
        runs = [caught(stack, LONG, "hold"), caught(stack, QUICK, "hang")]
        for run in runs:
            ended = stack.api.ended(run)
            assert ended["status"] == "failed"
            assert "time limit" in ended["error"]
        [process] = stack.gate.visitors(runs[1])
        wait_for(lambda: not _exists(process))


def _exists(process):
    try:
        os.kill(process, 0)
    except ProcessLookupError:
        return False
    return True
