"""The manual against the product."""

import doctest
import re
from importlib import import_module
from pathlib import Path

import pytest

from melior.kinds import KINDS

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
INTERFACE = ROOT / "docs/interface.md"


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links_of(page):
    """The file and the anchor of each link within the project."""
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        yield (page.parent / name).resolve() if name else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for target, anchor in links_of(page):
        assert target.exists()
        assert not anchor or anchor in anchors_of(target)


def test_the_readme_leads_to_every_page():
    assert set(PAGES[1:]) <= {target for target, _ in links_of(PAGES[0])}


def test_the_packages_export_just_the_names_that_are_promised():
    rows = re.findall(r"^\| `(melior\.\w+)` \| (`[\w` ]+`) \|$", INTERFACE.read_text(encoding="utf-8"), re.M)
    promised = {package: set(re.findall(r"\w+", names)) for package, names in rows}
    packages = {kind.path.partition(":")[0] for kind in KINDS.values()}
    assert promised == {package: set(import_module(package).__all__) for package in packages}


def test_the_python_example_runs():
    outcome = doctest.testfile(str(INTERFACE), module_relative=False, encoding="utf-8")
    assert outcome.attempted
    assert not outcome.failed
