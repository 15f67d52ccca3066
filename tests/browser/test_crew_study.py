from playwright.sync_api import expect

from apps.dashboard.demo.syrdarya import add_field


def test_a_crew_study_shows_its_progress_and_ends_with_the_nomogram(visit, engineer):
    add_field(engineer.district)
    page = visit(engineer)
    page.goto("/analyses/crews/")
    expect(page.get_by_label("Crews today")).to_have_value("6")

    # A study that would take minutes is still running on any machine, and can be cancelled.
    page.get_by_label("Failures to simulate").fill("1000000000")
    page.get_by_role("button", name="Run the analysis").click()
    expect(page.locator("progress[value]")).to_be_visible()
    page.get_by_role("button", name="Cancel the run").click()
    expect(page.get_by_text("This run was cancelled.")).to_be_visible()

    page.get_by_role("link", name="Change the input").click()
    page.get_by_label("Failures to simulate").fill("50000")
    page.get_by_role("button", name="Run the analysis").click()
    expect(page.locator(".decision")).to_contain_text("crews in place of 6")
    panels = page.locator(".nomogram .chart.drawn")
    expect(panels).to_have_count(3)
    # Curves for one, two, three and the best number of crews, and the trace of the case.
    expect(panels.first.locator(".scatterlayer .js-line")).to_have_count(5)
