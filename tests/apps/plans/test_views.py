import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from apps.operations.models import WorkOrder
from apps.plans.models import WorksPlan
from apps.register.models import System
from tests.apps.analyses.kinds.repairs.records import pair_and_single
from tests.apps.operations.jobs.field import crew
from tests.apps.plans.plans import choose_repairs, codes, draft, ordered
from tests.fixtures.districts import pages_of
from tests.fixtures.forms import as_shown, errors_of, opened


def said(answer):
    return " ".join(str(message) for message in answer.context["messages"])


def test_a_new_plan_gathers_the_newest_choice_and_links_to_it(system, elements, pages):
    choose_repairs(system, 70)
    run = choose_repairs(system, 80)
    page = pages.post("/plans/new/", {"year": "2031", "budget": "75"}, follow=True).text
    assert "The works of 2031 cost 80\xa0UZS, which is 5\xa0UZS over the budget." in page
    assert page.count(f'href="{run.get_absolute_url()}"') == 2
    assert codes(WorksPlan.objects.get()) == ["A", "B"]


def test_a_line_without_a_result_links_to_its_records(system, pages):
    crew(system, "C1")
    page = pages.get(draft(system.district).get_absolute_url()).text
    assert 'href="/crews/?system=main"' in page


@pytest.mark.parametrize(
    ("data", "field"),
    [
        ({"year": "31"}, "year"),
        ({"year": "2031"}, "year"),
        ({"budget": "-1"}, "budget"),
        ({"budget": ""}, "budget"),
    ],
)
def test_a_wrong_year_or_budget_or_a_second_draft_is_refused_beside_its_field(plan, pages, data, field):
    form = pages.post("/plans/new/", {"year": "2032", "budget": "5", **data}).context["form"]
    assert list(form.errors) == [field]
    assert WorksPlan.objects.count() == 1


def test_an_entered_cost_and_a_line_left_out_outlast_gathering_again(plan, system, pages):
    first, second = plan.lines.all()
    pages.post(f"/plans/{plan.pk}/lines/{first.pk}/", {"entered_cost": "55"})
    pages.post(f"/plans/{plan.pk}/lines/{second.pk}/", {"left_out": "on"})
    choose_repairs(system, 150)
    assert "There are newer results" in pages.get(plan.get_absolute_url()).text
    page = pages.post(f"/plans/{plan.pk}/gather/", follow=True)
    assert page.context["document"].whole.planned == 55 + 70
    assert "There are newer results" not in page.text


def test_a_draft_that_changed_after_it_was_read_is_not_approved(plan, pages):
    seen = {"version": pages.get(f"/plans/{plan.pk}/approve/").context["plan"].version}
    pages.post(f"/plans/{plan.pk}/edit/", {"budget": "90"})
    assert "has changed since" in said(pages.post(f"/plans/{plan.pk}/approve/", seen, follow=True))
    assert WorksPlan.objects.get().is_draft


def test_an_empty_plan_says_what_to_do_and_cannot_be_approved(district, pages):
    plan = draft(district)
    assert "Run the analyses below" in pages.get(plan.get_absolute_url()).text
    assert "nothing to approve" in said(pages.post(f"/plans/{plan.pk}/approve/", {"version": 1}, follow=True))
    pages.post(f"/plans/{plan.pk}/delete/")
    assert not WorksPlan.objects.exists()


def test_an_approved_plan_is_frozen(plan, system, elements, engineer, pages):
    ordered(plan, engineer)
    printed = pages.get(f"/plans/{plan.pk}/print/").text
    choose_repairs(system, 150)
    elements["A"].name = "Renamed"
    elements["A"].save()
    for tail in ["edit", "gather", "delete", "approve", f"lines/{plan.lines.first().pk}"]:
        answer = pages.post(f"/plans/{plan.pk}/{tail}/", {"budget": "1", "left_out": "on"}, follow=True)
        assert "An approved plan is frozen" in answer.text, tail
    assert pages.get(f"/plans/{plan.pk}/print/").text == printed


def test_a_draft_opens_no_work_orders(plan, pages):
    assert "only from the approved plan" in said(pages.post(f"/plans/{plan.pk}/work-orders/", follow=True))
    assert not WorkOrder.objects.exists()


def test_viewers_only_read_and_outsiders_find_nothing(plan, viewer, outsider):
    reading, strange = pages_of(viewer), pages_of(outsider)
    for tail in ["", "print/", "workbook/"]:
        url = f"/plans/{plan.pk}/{tail}"
        assert (reading.get(url).status_code, strange.get(url).status_code) == (200, 404), tail
    for tail in ["edit", "gather", "delete", "approve", "work-orders", f"lines/{plan.lines.first().pk}"]:
        url = f"/plans/{plan.pk}/{tail}/"
        assert (reading.post(url).status_code, strange.post(url).status_code) == (403, 404), tail
    assert not strange.get("/plans/").context["page"].rows
    assert codes(draft(outsider.district)) == []


def test_the_print_takes_the_language_asked_for(plan, pages):
    english, russian = (pages.get(f"/plans/{plan.pk}/print/?language={code}").text for code in ("en", "ru"))
    assert ('<html lang="en">' in english, "80.00" in english) == (True, True)
    assert ('<html lang="ru">' in russian, "80,00" in russian) == (True, True)
    assert pages.get(f"/plans/{plan.pk}/print/?language=xx").status_code == 404


def test_the_list_totals_and_filters_the_plans(plan, district, pages):
    draft(district, 2032)
    rows = pages.get("/plans/", {"year": "2031"}).context["page"].rows
    assert [(row, row.planned) for row in rows] == [(plan, 80)]


def test_queries_do_not_grow_with_lines_systems_or_plans(plan, district, engineer, pages, api):
    def queries(plan):
        with CaptureQueriesContext(connection) as captured:
            for tail in ["", f"{plan.pk}/", f"{plan.pk}/print/", f"{plan.pk}/workbook/"]:
                assert pages.get(f"/plans/{tail}").status_code == 200
            for tail in ["plans/", f"plans/{plan.pk}/", "plan-lines/"]:
                assert api.get(f"/api/v1/{tail}").status_code == 200
        return len(captured)

    before = queries(plan), queries(ordered(plan, engineer))
    other = System.objects.create(district=district, code="other")
    pair_and_single(other)
    choose_repairs(other, 150)
    larger = draft(district, 2032)
    assert (queries(larger), queries(ordered(larger, engineer))) == before


def test_two_people_who_edit_a_draft_both_keep_their_work(plan, pages):
    url = f"/plans/{plan.pk}/edit/"
    shown = opened(pages, url)
    pages.post(url, shown | {"budget": "90"})
    second = pages.post(url, shown | {"note": "Agreed with the region"})
    assert "Someone else changed" in errors_of(second)["__all__"]
    pages.post(url, as_shown(second.context["form"]))
    plan.refresh_from_db()
    assert (plan.budget, plan.note) == (90, "Agreed with the region")
