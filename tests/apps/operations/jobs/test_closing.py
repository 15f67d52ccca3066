from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from apps.operations.conditions import with_condition
from apps.operations.jobs.assigning import assign, cancel
from apps.operations.jobs.closing import Closing, close
from apps.operations.jobs.faults import report_stopped
from apps.operations.models import CanalWork, Inspection, Stop, WorkOrder
from apps.register.models import Element, Installation, Pump
from tests.apps.operations.jobs.field import ago, crew, element, fault, install, planned, pump, seen

DAY = timezone.localdate  # of a moment, in the district's zone


def spells():
    return list(Installation.objects.order_by("pk").values_list("pump__serial", "removed", "failed"))


def stops():
    return list(Stop.objects.order_by("start").values_list("kind", "start", "end"))


def test_closing_ends_the_stop_and_logs_the_testing_as_maintenance(well):
    order = fault(well, 10)
    close(order, Closing(arrived=ago(7), repaired=ago(4), testing_minutes=60, cause="Bearing", cost=850))
    stop, order = Stop.objects.get(kind="repair"), WorkOrder.objects.get()
    assert stops() == [("repair", ago(10), ago(4)), ("maintenance", ago(4), ago(3))]
    assert (stop.arrived, stop.repaired, stop.cause, stop.cost) == (ago(7), ago(4), "Bearing", 850)
    assert (order.status, order.finished, order.cost) == ("done", ago(4), 850)


def test_times_typed_to_the_minute_may_fall_in_the_minute_of_the_report(well):
    reported = ago(3) + timedelta(seconds=40)
    close(report_stopped(well, reported).order, Closing(arrived=ago(3), repaired=ago(3)))
    assert stops() == [("repair", reported, reported)]


def test_an_end_sent_by_telemetry_stands(system, well):
    order = fault(well, 10)
    assign(order, crew(system, "C1"))
    order.stop.end = ago(3)
    order.stop.save()
    with pytest.raises(ValidationError, match="working again"):
        close(order, Closing(repaired=ago(2)))
    close(WorkOrder.objects.get(), Closing(repaired=ago(4)))
    assert stops() == [("repair", ago(10), ago(3))]


@pytest.mark.parametrize("sound", [False, True])
def test_a_pump_change_ends_one_installation_and_starts_the_next(district, well, sound):
    old, spare, overhaul = install(well, "A"), pump(district, "B"), planned(well, "overhaul")
    close(fault(well), Closing(repaired=ago(4), new_pump="B", old_pump_sound=sound, old_pump_running_h=2100))
    old.refresh_from_db()
    overhaul.refresh_from_db()
    assert spells() == [("A", DAY(ago(4)), not sound), ("B", None, False)]
    assert (old.running_h, overhaul.status) == (2100, "cancelled")
    assert spare.installations.values_list("well", "installed").get() == (well.pk, DAY(ago(4)))


def test_a_new_pump_is_registered_only_with_its_type(well):
    pump_type = install(well, "A").pump.pump_type
    close(fault(well), Closing(repaired=ago(4), new_pump="B", new_pump_type=pump_type))
    assert Pump.objects.get(serial="B").pump_type == pump_type


def test_a_station_with_several_pumps_must_name_the_one_that_came_out(system):
    station = element(system, "S1", "pump station")
    install(station, "A")
    second, order = install(station, "B").pump, fault(station)
    with pytest.raises(ValidationError, match="Say which came out"):
        close(order, Closing(repaired=ago(4), new_pump="B"))
    close(WorkOrder.objects.get(), Closing(repaired=ago(4), new_pump="B", old_pump=second))
    assert spells() == [("A", None, False), ("B", DAY(ago(4)), True), ("B", None, False)]


@pytest.mark.parametrize(
    ("values", "field", "words"),
    [
        ({"repaired": ago(11)}, "repaired", "was found later"),
        ({"arrived": ago(11)}, "arrived", "was found later"),
        ({"arrived": ago(2)}, "repaired", "before the crew arrived"),
        ({"repaired": ago(-3)}, "repaired", "in the future"),
        ({"testing_minutes": 600}, "testing_minutes", "in the future"),
        ({"new_pump": "busy"}, "new_pump", "two wells at once"),
        ({"new_pump": "undated"}, "new_pump", "two wells at once"),
        ({"new_pump": "slip"}, "new_pump", "no pump “slip”"),
        ({"old_pump_running_h": 5}, "new_pump", "Give the serial number"),
    ],
)
def test_a_faulty_report_names_its_field_and_changes_nothing(district, system, well, values, field, words):
    install(well, "A")
    other = install(element(system, "W2"), "busy").well
    Installation.objects.create(system=system, well=other, pump=pump(district, "undated"), running_h=9)
    order, before = fault(well, 10), spells()
    with pytest.raises(ValidationError) as refusal:
        close(order, Closing(**{"repaired": ago(4), **values}))
    assert words in refusal.value.message_dict[field][0]
    assert (stops(), spells()) == ([("repair", ago(10), None)], before)
    assert WorkOrder.objects.get().status == "waiting"


def test_an_overhaul_ends_an_installation_without_a_failure(well):
    install(well, "A")
    close(planned(well, "overhaul"), Closing(arrived=ago(6), repaired=ago(3), testing_minutes=60))
    assert spells() == [("A", DAY(ago(3)), False), ("A", None, False)]
    assert stops() == [("maintenance", ago(6), ago(2))]


def test_a_planned_repair_is_an_assessment_of_one(system):
    gate = element(system, "G1", "gate", reliability=0.6)
    Inspection.objects.create(element=gate, date=ago(3) + timedelta(seconds=30), reliability=0.4)
    close(planned(gate, "repair"), Closing(repaired=ago(3)))
    assert (with_condition(Element.objects.all()).get().condition, stops()) == (1, [])


@pytest.mark.parametrize("kind", ["capital", "current", "preventive", "brush"])
def test_a_finished_canal_job_is_one_canal_work(system, kind):
    canal = element(system, "K1", "canal")
    for cost in (100, 120):
        close(planned(canal, kind), Closing(repaired=ago(3), cost=cost))
    assert list(CanalWork.objects.values_list("work", "date", "cost")) == [(kind, DAY(ago(3)), 120)]


def test_a_value_that_would_be_lost_is_refused(system):
    with pytest.raises(ValidationError) as refusal:
        close(planned(element(system, "K1", "canal"), "brush"), Closing(repaired=ago(3), new_pump="A"))
    assert list(refusal.value.message_dict) == ["new_pump"]


def test_a_well_seen_stopped_after_the_repair_gets_a_new_job(well):
    order = fault(well, 30)
    seen(well, "stopped", 5)
    assert close(order, Closing(repaired=ago(20))).status == "waiting"
    assert stops() == [("repair", ago(30), ago(20)), ("repair", ago(5), None)]


@pytest.mark.parametrize(("outcome", "still_open"), [("end", [False]), ("remove", []), ("keep", [True])])
def test_cancelling_settles_the_stop(well, outcome, still_open):
    order = fault(well)
    with pytest.raises(ValidationError, match="what becomes of its stop"):
        cancel(order)
    cancel(order, stop=outcome, reason="Called off")
    assert [end is None for _kind, _start, end in stops()] == still_open
    assert WorkOrder.objects.values_list("status", "note").get() == ("cancelled", "Called off")


def test_a_closed_job_takes_no_more_actions(system, well):
    order = fault(well)
    close(order, Closing(repaired=ago(4)))
    for act in (cancel, lambda job: assign(job, None), lambda job: close(job, Closing(repaired=ago(3)))):
        with pytest.raises(ValidationError, match="already closed"):
            act(order)
