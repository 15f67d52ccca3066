import re

from playwright.sync_api import expect

from apps.analyses.models import Run
from apps.analyses.runs import run_now
from tests.apps.analyses.kinds.canals.reaches import add_reach
from tests.apps.analyses.kinds.structures.slopes import add_structure
from tests.fixtures.browser import PHONE


def next_repair_year(page):
    figure = page.locator("#silting .figures > div", has_text="Next repair in the plan")
    return int(re.search(r"\d{4}", figure.inner_text())[0])


def test_a_deep_sounding_brings_the_next_repair_forward(visit, engineer, system):
    reach = add_reach(system, built=3, works={3: "current"}, silt={2: 0.03, 1: 0.06})
    run_now("canal-plan", {}, system=system)
    page = visit(engineer)
    page.goto(reach.get_absolute_url())
    expect(page.locator(".chart.drawn")).to_contain_text("Soundings")
    before = next_repair_year(page)

    page.get_by_role("link", name="Add a sounding").click()
    page.fill("[name=silt_m]", "0,35")
    page.press("[name=silt_m]", "Enter")
    page.wait_for_url(re.compile(r"/inspections/\d+/"))
    page.goto(reach.get_absolute_url())
    page.get_by_role("button", name="Run it again").click()
    expect(page.locator(".decision")).to_contain_text("The next work")
    page.get_by_role("link", name="D-1").first.click()
    assert next_repair_year(page) < before


def test_rows_are_added_and_removed_on_a_phone(visit, engineer, system):
    add_structure(system)
    page = visit(engineer, viewport=PHONE)
    page.goto("/analyses/load-rate/?system=main&element=CD-1")
    page.get_by_label("Excess loads to forecast for").fill("2")
    for load, rate in [("0", "0.1"), ("9", "9"), ("1", "0.2"), ("3", "0.4")]:
        page.get_by_label("Load above nominal").last.fill(load)
        page.get_by_label("Failures a year").last.fill(rate)
        page.get_by_role("button", name="Add a row").click()
    page.get_by_role("button", name="Remove").nth(1).click()
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.get_by_role("button", name="Run the analysis").click()
    expect(page.locator(".decision")).to_contain_text("fails 3.0 times as often")
    assert [row["load"] for row in Run.objects.get().input["observations"]] == [0, 1, 3]
