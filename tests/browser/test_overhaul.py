from playwright.sync_api import expect

from tests.apps.analyses.kinds.pumps.journal import add_pumps
from tests.fixtures.browser import PHONE
from tests.melior.life.samples import SANIIRI_HOURS


def test_from_the_pumps_life_to_the_traced_nomogram_on_a_phone(visit, engineer, system):
    add_pumps(system, SANIIRI_HOURS)
    page = visit(engineer, viewport=PHONE)
    page.goto("/analyses/life-fit/")
    page.get_by_role("button", name="Run the analysis").click()
    expect(page.locator(".chart.drawn .trace .point")).to_have_count(45)

    page.get_by_role("link", name="Find the overhaul period").click()
    page.get_by_label("Price of a planned overhaul").fill("214.45")
    page.get_by_label("Price of a repair after a failure").fill("924.2")
    page.get_by_role("button", name="Run the analysis").click()
    expect(page.locator(".decision")).to_contain_text("every 3,030 running hours")
    expect(page.locator(".nomogram .chart.drawn")).to_have_count(2)
    expect(page.locator(".nomogram .annotation", has_text="4,610")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
