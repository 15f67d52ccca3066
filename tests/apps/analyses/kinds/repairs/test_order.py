from datetime import date

import pytest

from apps.analyses.models import Run
from apps.analyses.runs import run_now
from apps.operations.models import Inspection
from tests.apps.analyses.kinds.repairs.records import (
    add_element,
    add_plot,
    pair_and_single,
    report_of,
    section,
)
from tests.fixtures.districts import work_off


def order(system):
    return run_now("repair-order", {}, system=system)


@pytest.mark.parametrize(("whole_way", "expected"), [(True, 0.4), (False, 0.9)])
def test_a_plot_depends_on_the_way_of_the_water_only_where_the_system_says_so(system, whole_way, expected):
    system.plots_depend_on_ancestors = whole_way
    head = add_element(system, "head", 0.4)
    disused = add_element(system, "disused", 0.1, parent=head, retired=date(2020, 1, 1))
    add_plot(system, "P", 10, *(add_element(system, code, 0.9, parent=disused) for code in "AB"))
    assert order(system).result["reliability"] == pytest.approx(expected)


def test_the_latest_inspection_overrides_the_baseline_and_outdates_the_result(system):
    elements = pair_and_single(system)
    before = order(system)
    assert not before.is_outdated
    Inspection.objects.create(element=elements["C"], yield_loss_percent=0)
    assert before.is_outdated
    assert [step["element"] for step in order(system).result["steps"]] == ["A", "B"]


def test_the_page_opens_with_the_first_repair_and_counts_the_unassessed(system, pages):
    pair_and_single(system, value_per_ha=1000)
    add_element(system, "D")
    pages.post("/analyses/repair-order/", {"rule": "gain"})
    work_off()
    run = Run.objects.get()
    page = pages.get(run.get_absolute_url()).text
    assert (
        "Repair “C · Side canal” first: it raises the system&#x27;s reliability from 0.5750 to 0.6875."
        in page
    )
    assert "count as sound: 1 of 4" in page
    assert section(run, "The order of repairs").rows[0][2:] == pytest.approx(
        (0.7, 0.1125, 0.6875, 60, 18_000, 70, 70)
    )


def test_a_first_repair_that_gains_nothing_alone_names_its_partner(system):
    add_plot(system, "P", 10, add_element(system, "A", 0.5), add_element(system, "B", 0.5))
    assert "once “B” is done too" in report_of(order(system)).decision


@pytest.mark.parametrize(
    ("reliability", "said"), [(1, "Nothing needs repair"), (0.5, "No repair would save")]
)
def test_a_system_with_nothing_to_gain_is_an_answer(system, pages, reliability, said):
    add_element(system, "A", reliability)
    add_plot(system, "P", 10)
    assert said in pages.get(order(system).get_absolute_url()).text


def test_what_the_records_lack_is_told_in_the_users_words(system, pages):
    def refusal(**data):
        return str(pages.post("/analyses/repair-order/", data).context["form"].errors)

    assert "This system has no plots" in refusal()
    add_plot(system, "P1", 10, add_element(system, "K-1", 0.5), value_per_ha=5)
    assert "without a repair cost: 1 (K-1)" in refusal(rule="gain-per-cost")
    add_plot(system, "P2", 10)
    assert "These have none: P2" in refusal()


def test_a_run_without_a_system_has_a_page(api, pages):
    plots = [{"code": "P", "area_ha": 1, "elements": ["<b>A"]}]
    given = {"elements": [{"code": "<b>A", "reliability": 0.5}], "plots": plots}
    pk = api.post("/api/v1/runs/", {"kind": "repair-order", "input": given}).json()["id"]
    work_off()
    page = pages.get(f"/runs/{pk}/").text
    assert "Repair “&lt;b&gt;A” first" in page
    assert "<b>A" not in page
