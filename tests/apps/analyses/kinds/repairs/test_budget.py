import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from apps.analyses.models import Run
from apps.analyses.runs import run_now
from apps.operations.models import Inspection
from melior.errors import InputError
from tests.apps.analyses.kinds.repairs.records import (
    add_element,
    add_plot,
    pair_and_single,
    report_of,
    section,
)
from tests.fixtures.districts import work_off

FORM = "/analyses/repair-budget/"
NETWORK = "The network and the chosen repairs"


def solve(system, budget, **more):
    given = {"budget": budget, "curve_points": 4, "sensitivity": {"draws": 2}, **more}
    return run_now("repair-budget", given, system=system)


def drawn(run):
    """The places of the elements in the network's chart, and the places that are ringed."""
    _lines, rings, *_classes, labels = section(run, NETWORK).figure.data
    places = {code: (x, y) for code, x, y in zip(labels.text, labels.x, labels.y, strict=True)}
    return places, set(zip(rings.x, rings.y, strict=True))


def test_the_page_gives_the_decision_and_what_other_money_would_do(system, pages):
    pair_and_single(system, value_per_ha=1000)
    run = solve(system, 80, target_reliability=0.9)
    report = report_of(run)
    assert report.decision == "Make 2 repairs (A; B) for 80\xa0UZS: reliability rises from 0.5750 to 0.8875."
    assert [figure.value for figure in report.figures[2:]] == ["100 ha", "50,000\xa0UZS", "150\xa0UZS"]
    assert section(run, "The chosen repairs, and why").rows[0][-2:] == ["P1", "B"]
    others = {row[0]: row[1:] for row in section(run, "With less money, or more").rows}
    # Half of the crop of 100 ha is lost, and 0.3 of that of 60 ha is saved.
    assert others["10% less"] == pytest.approx([72, 0.6875, -0.2, -50_000 + 18_000, "A; B", "C"])
    assert others["The least that does better"] == pytest.approx([150, 1, 0.1125, 18_000, "", "C"])
    assert section(run, "Reliability against budget").table.rows[2] == pytest.approx(
        (80, 0.8875, 0.6875, 0.6875)
    )
    assert "How sure is it?" in pages.get(run.get_absolute_url()).text


@pytest.mark.parametrize("more_faulty", [0, 40])
def test_a_repair_required_on_the_form_is_priced_and_offered_again(system, pages, more_faulty):
    pair_and_single(system)
    for number in range(more_faulty):
        add_element(system, f"X{number}", 0.9, 1)
    pages.post(FORM, {"budget": "80", "required": "C", "sensitivity__draws": "2"})
    work_off()
    run = Run.objects.get()
    assert run.result["chosen"] == ["C"]
    price = section(run, "What the required and excluded repairs cost").rows
    assert price == [pytest.approx(["Required: C · Side canal", 0.2, "C", "A; B"])]
    assert pages.get(FORM).context["form"].initial["required"] == ["C"]


def test_refusals_stand_beside_their_fields(system, pages):
    pair_and_single(system)
    errors = pages.post(FORM, {"budget": "100", "required": ["A", "C"]}).context["form"].errors
    assert "10 more than the budget" in errors["budget"][0]
    add_element(system, "D", 0.5)
    assert "without a repair cost: 1 (D)" in pages.post(FORM, {"budget": "100"}).text
    assert pages.post(FORM, {"budget": "100", "excluded": "D"}).status_code == 302


def test_a_repair_made_since_it_was_required_is_not_paid_for_again(system):
    Inspection.objects.create(element=pair_and_single(system)["C"], reliability=1)
    with pytest.raises(InputError, match="“C” is sound"):
        solve(system, 80, required=["C"])


@pytest.mark.parametrize(("budget", "said"), [(0, "This budget buys no repair"), (1e9, "Make 3 repairs")])
def test_no_money_and_too_much_have_a_page(system, pages, budget, said):
    pair_and_single(system)
    assert said in pages.get(solve(system, budget).get_absolute_url()).text


def test_the_network_is_drawn_by_plots_then_by_parents_then_on_a_map(system):
    system.plots_depend_on_ancestors = False
    elements = pair_and_single(system)
    assert drawn(solve(system, 70)) == ({"A": (0, 0), "B": (1, 0), "C": (0, 1)}, {(0, 1)})
    for code in "BC":
        elements[code].parent = elements["A"]
        elements[code].save()
    assert drawn(solve(system, 70)) == ({"A": (0, 0), "B": (1, 0), "C": (1, 1)}, {(1, 1)})
    for step, element in enumerate(elements.values()):
        element.latitude, element.longitude = 53, 27 + step
        element.save()
    assert drawn(solve(system, 70)) == ({"A": (27, 53), "B": (28, 53), "C": (29, 53)}, {(29, 53)})


def test_a_run_without_a_system_or_further_questions_has_a_page(api, pages):
    plots = [{"code": "P", "area_ha": 1, "elements": ["<b>A"]}]
    given = {"elements": [{"code": "<b>A", "reliability": 0.5, "cost": 1}], "plots": plots, "budget": 1}
    pk = api.post("/api/v1/runs/", {"kind": "repair-budget", "input": given}).json()["id"]
    work_off()
    page = pages.get(f"/runs/{pk}/").text
    assert "Make 1 repair (&lt;b&gt;A)" in page
    assert "\\u003Cb\\u003E" not in page


def test_queries_do_not_grow_with_the_system(system, pages):
    def queries():
        urls = [
            FORM,
            solve(system, 80).get_absolute_url(),
            run_now("repair-order", {}, system=system).get_absolute_url(),
        ]
        with CaptureQueriesContext(connection) as captured:
            assert {pages.get(url).status_code for url in urls} == {200}
            assert pages.post(FORM, {"budget": "80"}).status_code == 302
        return len(captured)

    head = pair_and_single(system)["A"]
    before = queries()
    for code in "DEF":
        add_plot(system, code, 5, add_element(system, code, 0.6, 1, parent=head))
    assert queries() == before
