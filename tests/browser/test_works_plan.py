from playwright.sync_api import expect

from tests.apps.analyses.kinds.repairs.records import pair_and_single


def test_from_a_budget_to_the_work_orders_of_an_approved_plan(visit, engineer, system):
    pair_and_single(system)
    page = visit(engineer)
    page.goto("/analyses/repair-budget/")
    page.get_by_label("Budget").fill("120")
    page.get_by_role("group", name="Required repairs").get_by_label("C · Side canal").check()
    page.get_by_label("Number of trials").fill("3")
    page.get_by_role("button", name="Run the analysis").click()

    # Left free, 120 would buy A and B. With C required, the 50 that remain buy only half of that pair.
    expect(page.locator(".decision")).to_contain_text("Make 1 repair (C) for 70")
    expect(page.get_by_role("row", name="Required: C")).to_contain_text("0.2000")
    expect(page.locator(".chart.drawn")).to_have_count(3)

    page.get_by_role("main").get_by_role("link", name="Works plans").click()
    page.get_by_role("link", name="Draw up a plan").click()
    page.get_by_label("Budget").fill("120")
    page.get_by_role("button", name="Draw up the plan").click()
    page.get_by_role("link", name="Approve").click()
    page.get_by_role("button", name="Approve the plan").click()
    page.get_by_role("button", name="Open the work orders").click()
    expect(page.get_by_role("status")).to_have_text("Work orders opened: 1.")

    page.get_by_role("link", name="Waiting").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Planned repair · C")
    page.goto("/work-orders/")
    expect(page.locator("tbody tr")).to_have_count(1)
