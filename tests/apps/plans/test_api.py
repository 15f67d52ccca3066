from apps.operations.models import WorkOrder
from tests.apps.plans.plans import choose_repairs
from tests.fixtures.districts import api_of

PLANS = "/api/v1/plans/"


def test_a_plan_is_drawn_up_changed_approved_and_ordered(system, elements, api):
    run = choose_repairs(system)
    made = api.post(PLANS, {"year": 2031, "budget": "100"}).json()
    url = f"{PLANS}{made['id']}/"
    assert (made["status"], made["totals"]["whole"]["planned"]) == ("draft", "80.00")

    line = api.get("/api/v1/plan-lines/", {"plan": made["id"]}).json()["results"][0]
    assert (line["element"], line["run"], line["cost"]) == ("A", run.pk, "40.00")
    assert api.patch(f"/api/v1/plan-lines/{line['id']}/", {"entered_cost": 70}).json()["cost"] == "70.00"
    changed = api.patch(url, {"budget": 105}).json()
    assert changed["totals"]["left_over"] == "-5.00"

    assert api.post(f"{url}approve/", {"version": made["version"]}).status_code == 400
    assert api.post(f"{url}approve/", {"version": changed["version"]}).json()["status"] == "approved"
    assert api.post(f"{url}work-orders/").status_code == 200
    assert sorted(WorkOrder.objects.values_list("planned_cost", flat=True)) == [40, 70]
    assert api.get(f"{url}workbook/").getvalue().startswith(b"PK")


def test_an_approved_plan_refuses_every_change(plan, api):
    url = f"{PLANS}{plan.pk}/"
    api.post(f"{url}approve/")
    answers = [
        api.patch(url, {"budget": 1}),
        api.delete(url),
        api.post(f"{url}gather/"),
        api.patch(f"/api/v1/plan-lines/{plan.lines.first().pk}/", {"left_out": True}),
    ]
    assert [(answer.status_code, "frozen" in answer.text) for answer in answers] == [(400, True)] * 4


def test_bad_input_names_its_field(plan, api):
    assert api.post(PLANS, {"year": 2031, "budget": 1}).json().keys() == {"year"}
    assert api.post(PLANS, {"year": 1, "budget": -1}).json().keys() == {"year", "budget"}
    assert api.patch(f"{PLANS}{plan.pk}/", {"year": 2040}).json().keys() == {"year"}
    assert api.patch(f"{PLANS}{plan.pk}/", {"budgte": 1}).json().keys() == {"budgte"}


def test_viewers_only_read_and_outsiders_find_nothing(plan, viewer, outsider):
    reading, strange = api_of(viewer), api_of(outsider)
    for url in [f"{PLANS}{plan.pk}/", f"/api/v1/plan-lines/{plan.lines.first().pk}/"]:
        assert (reading.get(url).status_code, reading.patch(url, {}).status_code) == (200, 403)
        assert (strange.get(url).status_code, strange.patch(url, {}).status_code) == (404, 404)
