import pytest

from apps.operations.models import Stop
from apps.register.models import Installation, System
from tests.apps.operations.jobs.field import ago, crew, fault, install


def act(api, order, action, **values):
    return api.post(f"/api/v1/work-orders/{order.pk}/{action}/", values, format="json")


def test_a_job_goes_from_the_board_to_done(system, well, api):
    install(well, "A")
    order, team = fault(well), crew(system, "C1", latitude=40)
    [card] = api.get("/api/v1/work-orders/board/").json()["waiting"]["cards"]
    assert (card["order"]["id"], card["suggested"]["code"]) == (order.pk, "C1")
    assert act(api, order, "assign", crew="C1").json()["status"] == "assigned"
    [candidate] = api.get(f"/api/v1/work-orders/{order.pk}/crews/").json()
    assert (candidate["id"], candidate["jobs"]) == (team.pk, 1)
    report = {
        "repaired": ago(2),
        "arrived": None,
        "cost": "12.50",
        "new_pump": "B",
        "new_pump_type": "ЭЦВ 10",
    }
    closed = act(api, order, "close", **report).json()
    assert (closed["status"], closed["crew"], closed["cost"]) == ("done", "C1", "12.50")
    assert (Stop.objects.get().end, Installation.objects.get(failed=True).pump.serial) == (ago(2), "A")
    assert "already closed" in act(api, order, "close", **report).json()["non_field_errors"][0]


@pytest.mark.parametrize(
    ("action", "values", "field"),
    [
        ("assign", {"crew": "nobody"}, "crew"),
        ("assign", {}, "crew"),
        ("cancel", {}, "stop"),
        ("close", {"repaired": ago(20)}, "repaired"),
        ("close", {"repaired": "9999-12-31T23:59:00Z", "testing_minutes": 60}, "repaired"),
        ("close", {"repaired": ago(2), "testing": 5}, "testing"),
        ("close", {"repaired": ago(2), "old_pump": "nothing"}, "old_pump"),
    ],
)
def test_a_refusal_names_its_field(well, api, action, values, field):
    response = act(api, fault(well), action, **values)
    assert (response.status_code, list(response.json())) == (400, [field])


def test_a_false_alarm_leaves_the_log(well, api):
    cancelled = act(api, fault(well), "cancel", stop="remove").json()
    assert (cancelled["status"], cancelled["stop"], Stop.objects.count()) == ("cancelled", None, 0)


def test_a_crews_code_that_systems_share_means_the_jobs_own(district, system, well, api, pages):
    order = fault(well)
    for code in ("east", "west"):
        crew(System.objects.create(district=district, code=code), "C1")
    assert "Several systems" in act(api, order, "assign", crew="C1").json()["crew"][0]
    own = crew(system, "C1")
    act(api, order, "assign", crew="C1")
    assert own.work_orders.get() == order
    assert api.patch(f"/api/v1/work-orders/{order.pk}/", {"crew": "C1"}, format="json").status_code == 200
    field = pages.get(f"/work-orders/{order.pk}/edit/").context["form"].fields["crew"]
    assert field.clean("C1") == own
