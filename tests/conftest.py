import gc

import pytest
from hypothesis import HealthCheck, settings

from hatch_build import compile_translations

pytest_plugins = [
    "tests.fixtures.districts",
    "tests.fixtures.browser",
    "tests.fixtures.commands",
    "tests.fixtures.phones",
    "tests.fixtures.databases",
]

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")

# At Python's own threshold, the collector keeps walking all that is imported, for a twelfth of the time.
gc.set_threshold(50_000)


def pytest_configure(config):
    if not hasattr(config, "workerinput"):  # once, before xdist starts its workers
        compile_translations(config.rootpath)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: not item.get_closest_marker("starts_first"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """A skipped test proves nothing, so it fails."""
    return _fail_if_skipped((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _fail_if_skipped((yield))


def _fail_if_skipped(report):
    if report.skipped:
        report.outcome, report.longrepr = "failed", f"Tests may not be skipped: {report.longrepr}"
    return report
