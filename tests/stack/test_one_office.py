"""`meliorweb serve` on SQLite, killed and crowded."""

import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.fixtures.stack import Api, Office
from tests.stack.cases import GATED, QUICK, add_system, assert_quick_is_done, caught, has_system, submit
from tests.stack.gate import Gate

WRITERS, RECORDS_EACH = 16, 5


@pytest.fixture(scope="module")
def office():
    with Office(**GATED, MELIORWEB_HTTPS="1") as office:
        office.gate, office.api = Gate(office.folder), Api(office.port, office.run("token", "admin").strip())
        yield office


def test_it_works_behind_a_proxy_that_ends_tls(office):
    def status(scheme):
        headers = {"X-Forwarded-Proto": scheme}
        return office.api.get(
            f"{office.api.site}/sign-in/", headers=headers, allow_redirects=False
        ).status_code

    assert (status("https"), status("http")) == (200, 301)


def test_runs_and_records_outlive_a_killed_server(office):
    runs = [caught(office, QUICK), submit(office.api, QUICK)]
    add_system(office.api, "saved")
    office.web.stop(signal.SIGKILL)
    office.gate.open()
    office.web.start()
    assert_quick_is_done(office, runs[0], attempts=2)
    assert_quick_is_done(office, runs[1])
    assert has_system(office.api, "saved")


def test_many_writers_at_once_lose_nothing(office, tmp_path):
    add_system(office.api, "busy")

    def codes(writer):
        return [f"{writer}-{number}" for number in range(RECORDS_EACH)]

    def by_api(writer):
        api = Api(office.port, office.api.token)
        for code in codes(writer):
            api.write("elements/", system="busy", code=code, type="well")
        return submit(api, QUICK)

    def by_command(writer):
        table = tmp_path / f"{writer}.csv"
        table.write_text("code,type\n" + "".join(f"{code},well\n" for code in codes(writer)))
        office.run("import", "elements", str(table), "--system", "busy")

    with ThreadPoolExecutor(WRITERS + 2) as pool:
        imports = pool.map(by_command, "ab")
        runs = list(pool.map(by_api, range(WRITERS)))
        list(imports)
    saved = office.api.read("elements/?system=busy&page_size=200")["results"]
    assert sorted(e["code"] for e in saved) == sorted(c for w in [*"ab", *range(WRITERS)] for c in codes(w))
    for run in runs:
        assert_quick_is_done(office, run)
