import pytest
from django.utils import timezone

from apps.core.bulk import create_all
from apps.core.display import plain
from apps.operations.models import Stop, WorkOrder
from apps.register.models import Installation, System
from tests.apps.operations.jobs.field import ago, crew, element, fault, install, planned, typed
from tests.fixtures.districts import pages_of


def url(order, action):
    return f"/work-orders/{order.pk}/{action}/"


def test_a_crew_is_sent_and_called_back_and_the_filters_stay(system, well, pages):
    order, team = fault(well), crew(system, "C1")
    assert "Send C1" in pages.get("/board/").text
    assert pages.post(url(order, "assign") + "?trade=pumps", {"crew": team.pk}).url == "/board/?trade=pumps"
    assert WorkOrder.objects.values_list("status", "crew").get() == ("assigned", team.pk)
    assert "C1 is sent" in pages.get("/").text
    pages.post(url(order, "assign"), {"crew": "", "seen": team.pk})
    assert WorkOrder.objects.values_list("status", "assigned").get() == ("waiting", None)


def test_the_second_of_two_dispatchers_is_told(system, well, pages):
    order, first, second = fault(well), crew(system, "C1"), crew(system, "C2")
    pages.post(url(order, "assign"), {"crew": first.pk})
    assert "just given this job to C1" in pages.post(url(order, "assign"), {"crew": second.pk}).text
    assert WorkOrder.objects.get().crew == first


def test_a_crew_of_another_district_cannot_be_sent(well, pages, outsider):
    theirs = crew(System.objects.create(district=outsider.district, code="s"), "C1")
    assert pages.post(url(fault(well), "assign"), {"crew": theirs.pk}).context["form"].errors
    assert WorkOrder.objects.get().crew is None


def test_a_job_is_closed_as_people_type(well, pages):
    order, old = fault(well), install(well, "A")
    report = {"arrived": typed(ago(6)), "repaired": typed(ago(4)), "cost": "1 250.5", "new_pump": " B "}
    assert (
        pages.post(url(order, "close"), {**report, "new_pump_type": old.pump.pump_type_id}).url == "/board/"
    )
    assert Stop.objects.values_list("end", "cost").get() == (ago(4), 1250.5)
    assert Installation.objects.get(removed=None).pump.serial == "B"


@pytest.mark.parametrize(
    ("field", "value"),
    [
        *[("repaired", text) for text in (lambda: typed(ago(20)), lambda: typed(ago(-5)), "", "soon")],
        *[("testing_minutes", text) for text in ("-1", "1e99", "nan")],
        ("new_pump", "elsewhere"),
        ("old_pump_running_h", "-4"),
        ("arrived", "25:00"),
        ("cost", "-1"),
    ],
)
def test_a_fault_is_shown_beside_its_field_and_the_rest_stays(system, well, pages, field, value):
    install(well, "A")
    install(element(system, "W2"), "elsewhere")
    report = {
        "repaired": typed(ago(4)),
        "cause": "Burnt winding",
        field: value() if callable(value) else value,
    }
    response = pages.post(url(fault(well), "close"), report)
    assert list(response.context["form"].errors) == [field]
    assert 'value="Burnt winding"' in response.text
    assert Stop.objects.get().end is None


def test_work_before_the_fault_is_told_when_the_fault_was_found(well, pages):
    form = pages.post(url(fault(well), "close"), {"repaired": typed(ago(20))}).context["form"]
    assert form.errors == {"repaired": [f"The fault was found later than this: {plain(ago(10))}."]}


def test_a_pump_cannot_have_run_longer_than_it_was_in_the_well(well, pages):
    order, report = fault(well), {"repaired": typed(timezone.now()), "new_pump": "A"}
    install(well, "A", days_ago=9)
    refused = pages.post(url(order, "close"), {**report, "old_pump_running_h": "241"})
    assert "240 h at most" in refused.context["form"].errors["old_pump_running_h"][0]
    pages.post(url(order, "close"), {**report, "old_pump_running_h": "240"})
    assert Installation.objects.get(failed=True).running_h == 240


def test_a_time_alone_means_today(well, pages):
    pages.post(url(fault(well, 48), "close"), {"arrived": " 0:00", "repaired": "00:00"})
    midnight = timezone.localtime().replace(hour=0, minute=0, second=0, microsecond=0)
    assert Stop.objects.values_list("arrived", "end").get() == (midnight, midnight)


def test_a_fault_reported_by_two_callers_is_one_stop_and_one_job(well, inspector):
    pages = pages_of(inspector)
    first = pages.post("/board/fault/", {"element": "W1", "at": typed(ago(3)), "note": "Silent"}, follow=True)
    second = pages.post("/board/fault/", {"element": " W1", "part": "Control", "note": "Smoke"}, follow=True)
    assert ("The fault is logged" in first.text, "This joins a stop" in second.text) == (True, True)
    assert Stop.objects.values_list("start", "end").get() == (ago(3), None)
    assert WorkOrder.objects.values_list("trade", "note").get() == ("control stations", "Silent\nSmoke")


def test_a_reported_fault_is_refused_beside_its_field(district, feeder, well, pages):
    def faulty(**values):
        return list(pages.post("/board/fault/", {"element": "W1"} | values).context["form"].errors)

    assert (faulty(element="W9"), faulty(at=typed(ago(-5)))) == (["element"], ["at"])
    Stop.objects.create(element=feeder, kind="outage", start=ago(1))
    assert faulty() == ["part"]
    twin = element(System.objects.create(district=district, code="east"), "W1")
    assert faulty() == ["system"]
    pages.post("/board/fault/", {"element": "W1", "system": "east"})
    assert WorkOrder.objects.get().element == twin


def test_a_form_sent_twice_closes_the_job_once(well, pages):
    order, report = fault(well), {"repaired": typed(ago(4)), "testing_minutes": "20"}
    pages.post(url(order, "close"), report)
    assert "is already closed" in pages.post(url(order, "close"), report).text
    assert Stop.objects.count() == 2
    assert pages.get(url(order, "close")).url == order.get_absolute_url()


def test_planned_work_is_asked_only_what_it_needs(system, pages):
    order = planned(element(system, "K1", "canal"), "brush")
    assert list(pages.get(url(order, "close")).context["form"].fields) == ["repaired", "cost", "crew", "note"]
    assert pages.post(url(order, "cancel"), {"reason": "No money"}).url == "/board/"
    assert WorkOrder.objects.get().status == "cancelled"


def test_stops_without_a_job_get_one_in_a_step(well, pages):
    create_all([Stop(element=well, kind="repair", start=ago(3))])
    assert "with no work order: 1" in pages.get("/board/").text
    assert "with no work order" not in pages.post("/board/open-missing/", follow=True).text
    assert WorkOrder.objects.get().element == well


def test_a_power_cut_is_logged_once_for_its_feeder_and_ended(feeder, well, inspector):
    pages, cut = pages_of(inspector), {"feeders": [feeder.pk], "start": typed(ago(3))}
    backwards = pages.post("/board/power-cut/", {**cut, "end": typed(ago(4))})
    assert list(backwards.context["form"].errors) == ["end"]
    assert "Outages now" in pages.post("/board/power-cut/", cut, follow=True).text
    assert "already logged" in pages.post("/board/power-cut/", {**cut, "start": typed(ago(2))}).text
    stop = Stop.objects.get(element=feeder, kind="outage")
    assert "Outages now" not in pages.post(f"/stops/{stop.pk}/end-outage/", follow=True).text
    assert not WorkOrder.objects.exists()


def test_a_refresh_sends_the_lanes_alone_and_names_stay_text(system, pages):
    fault(element(system, "W1", name="<b>bold</b>"), note="<i>note</i>")
    crew(system, "<u>C</u>")
    lanes = pages.get("/board/?system=nowhere&waiting=x", headers={"HX-Request": "true"}).text
    assert "&lt;b&gt;bold" in lanes
    assert not any(tag in lanes for tag in ("<html", "<b>", "<i>", "<u>"))


@pytest.mark.parametrize("action", ["assign", "close", "cancel"])
def test_only_the_districts_engineers_dispatch(well, inspector, outsider, action):
    address = url(fault(well), action)
    assert [pages_of(member).post(address).status_code for member in (inspector, outsider)] == [403, 404]


def test_the_board_shows_a_job_to_its_district_and_the_buttons_to_engineers(
    well, engineer, inspector, outsider
):
    order = fault(well)
    links = [order.get_absolute_url(), url(order, "assign"), url(order, "close")]
    boards = [pages_of(member).get("/board/").text for member in (engineer, inspector, outsider)]
    assert [[link for link in links if link in board] for board in boards] == [links, links[:1], []]
