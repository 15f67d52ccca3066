"""The `meliorweb` command as a real process, from an empty data folder."""

import json
import socket

import pytest

from tests.fixtures.commands import ROOT
from tests.fixtures.serving import Reader, Served

TABLES = ROOT / "apps/dashboard/demo/tables"
PUMP = {"shape": 2.5, "scale_h": 12, "planned_cost": 5000, "failure_cost": 5000}


def test_the_published_tables_give_the_published_figures(installation):
    def load(table, file, system):
        installation.output("import", table, TABLES / file, "--system", system, "--create")

    load("elements", "turya-elements.csv", "t")
    load("plots", "turya-plots.csv", "t")
    order = installation.json("analyse", "repair-order", "--system", "t")
    assert order["reliability"] == pytest.approx(0.7022, abs=1e-4)
    assert [step["element"] for step in order["steps"][:6]] == ["9", "2", "5", "1", "15", "16"]

    load("intervals", "azov-intervals.csv", "a")
    found = installation.json("analyse", "availability", "--system", "a", "--set", "failures=79")
    assert found["availability"] == pytest.approx(0.9615, abs=5e-5)

    load("pumps", "saniiri-pumps.csv", "s")
    fit = installation.json("analyse", "life-fit", "--system", "s")
    assert (fit["shape"], fit["scale"]) == pytest.approx((1.6643, 4606.7), rel=2e-5)

    assert "Its systems: a, s, t" in installation.refusal("analyse", "life-fit", "--system", "x")
    assert "failures" in installation.refusal(
        "analyse", "availability", "--system", "a", "--set", "failures=-1"
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_compute_reads_json_as_notepad_saves_it_and_leaves_nothing(installation, tmp_path, encoding):
    (tmp_path / "in.json").write_text(json.dumps(PUMP), encoding=encoding)
    assert installation.json("compute", "overhaul", tmp_path / "in.json")["period_h"] is None
    assert not installation.folder.exists()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (None, "Cannot read"),
        ("{", "line 1"),
        ("[" * 100_000, "nested"),
        (json.dumps(PUMP | {"shape": 0}), "shape"),
        ('{"shape": 1, "shape": 2}', "“shape” is listed twice"),
    ],
    ids=["missing", "broken", "bottomless", "impossible", "repeated"],
)
def test_compute_refuses_with_the_cause(installation, tmp_path, text, cause):
    if text:
        (tmp_path / "in.json").write_text(text)
    assert cause in installation.refusal("compute", "overhaul", tmp_path / "in.json")


def test_the_first_start_prints_a_login_and_a_second_district_needs_naming(installation):
    with Served(installation.command("serve", "--port=0"), installation.env) as server:
        assert server.url.startswith("http://127.0.0.1:")
        assert "Welcome" in Reader(server.url).sign_in("admin", server.printed("Password:"))

        installation.output("district", "east", "--admin", "admin", "--timezone", "Europe/Minsk")
        assert "--district" in installation.refusal("token", "admin")
        token = installation.output("token", "admin", "--district", "east").strip()
        seen = json.loads(Reader(server.url, Authorization=f"Token {token}").text("/api/v1/districts/"))
        assert [(d["code"], d["timezone"]) for d in seen["results"]] == [("east", "Europe/Minsk")]


def test_a_port_that_is_taken_is_refused_before_the_data_is_touched(installation):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "--port" in installation.refusal("serve", f"--port={taken.getsockname()[1]}")
    assert not list(installation.folder.glob("*.sqlite3"))
