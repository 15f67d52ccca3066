"""The product as it is installed: from a wheel or a git address, outside the checkout."""

import ast
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
from importlib.metadata import packages_distributions, requires
from pathlib import Path

import pytest

from meliorweb import __version__
from tests.fixtures.commands import ROOT, Installation
from tests.fixtures.serving import Reader, Served

PACKAGES = ("apps", "melior", "meliorweb")
ONE_UNIT = {
    "positions_km": [[0, 0]],
    "life": {"mean_h": 90},
    "repair": {"mean_h": 10, "cv": 0},
    "shift": {"hours": 24, "days_per_week": 7},
    "inspection_period_h": 0,
    "speed_kmh": 30,
    "well_annual_cost": 1,
    "crew_annual_cost": 1,
    "crews": [1],
    "seed": 1,
}


def run(*command, folder=None):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture
def repository(tmp_path):
    """The checkout's files as a fresh clone has them: nothing compiled."""
    folder = tmp_path / "repository"
    for name in run("git", "ls-files", "-z", "-co", "--exclude-standard", folder=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    return folder


def install(source, folder):
    """Install into a new environment, which borrows the dependencies of this one. Returns its packages."""
    venv.create(folder)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": folder}))
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    options = ["--no-deps", "--no-build-isolation", "--no-index", "--ignore-installed", "--no-compile"]
    run(folder / "bin/python", "-m", "pip", "install", *options, source)
    return packages


def test_the_wheel_serves_the_demo_in_russian_with_styles_charts_and_a_simulation(repository, tmp_path):
    run(sys.executable, "-m", "hatchling", "build", "--target=wheel", folder=repository)
    install(next(repository.glob("dist/*.whl")), tmp_path / "environment")
    shutil.rmtree(repository)
    command, env = tmp_path / "environment/bin/meliorweb", Installation(tmp_path / "data").env

    with Served([command, "serve", "--demo", "--port=0"], env) as server:
        reader = Reader(server.url, **{"Accept-Language": "ru"})
        overview = reader.sign_in(server.printed("Login:"), server.printed("Password:"))
        assert "<h1>Обзор</h1>" in overview
        assert "--accent" in reader.text(re.search(r'rel="stylesheet" href="(.+?)"', overview)[1])
        assert "plotly.js" in reader.text(re.search(r'data-plotly="(.+?)"', overview)[1])[:200]
        assert 'class="chart"' in reader.text("/runs/1/")

        token = subprocess.check_output([command, "token", "admin"], env=env, text=True).strip()
        study = Reader(server.url, Authorization=f"Token {token}").finished_run(kind="crews", input=ONE_UNIT)
        assert study["result"]["options"][0]["availability"] == pytest.approx(90 / (90 + 10), abs=0.002)

        server.stop()
        server.start()
        assert "Preparing the demo" not in server.log
        assert (server.printed("Login:"), server.printed("Password:")) == ("admin", None)


def test_a_git_address_installs_with_its_translations(repository, tmp_path):
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for step in (["init", "-q"], ["add", "-A"], [*author, "commit", "-qm", "All"]):
        run("git", *step, folder=repository)
    packages = install(f"git+{repository.as_uri()}", tmp_path / "environment")
    assert (packages / "meliorweb/locale/ru/LC_MESSAGES/django.mo").stat().st_size > 10_000
    assert (packages / "meliorweb/templates/base.html").exists()
    assert run(tmp_path / "environment/bin/meliorweb", "--version", folder=tmp_path).strip() == __version__
    assert (packages / f"meliorweb-{__version__}.dist-info").exists()


def imported_modules():
    for file in (file for package in PACKAGES for file in (ROOT / package).rglob("*.py")):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield node.module.partition(".")[0]


def distribution(requirement):
    return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")


def test_whatever_the_source_imports_is_installed_with_it():
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    direct = set(map(distribution, declared))
    brought = {distribution(r) for name in direct for r in requires(name) or () if "extra" not in r}
    owners = packages_distributions()
    foreign = set(imported_modules()) - {*PACKAGES, *sys.stdlib_module_names, "django_stubs_ext"}
    assert {
        m for m in foreign if not set(map(distribution, owners[m])) & (direct | brought | {"redis"})
    } == set()


def test_the_source_imports_nothing_that_only_unix_has():
    assert set(imported_modules()).isdisjoint(
        {"fcntl", "grp", "pty", "pwd", "resource", "termios", "gunicorn"}
    )
