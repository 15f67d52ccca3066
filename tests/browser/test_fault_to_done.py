"""A fault passes from the inspector to the dispatcher, and the analyses learn of it by themselves."""

from datetime import datetime, time, timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from apps.analyses.runs import run_now
from apps.operations.models import Inspection, Stop
from apps.register.models import Crew, Element, Installation, Pump, PumpType, ServiceCentre
from tests.fixtures import phones

HOUR = timedelta(hours=1)
SCHEDULED_H = 2 * 10 * 24  # two wells, ten days, no schedule


@pytest.fixture
def fault_day(visit, district):
    """Its midnight."""
    return datetime.combine(timezone.localdate() - timedelta(days=6), time(), district.zone)


@pytest.fixture
def field(system, district, fault_day):
    """Two wells, a 12-hour repair of the second, three pumps that failed and one that runs in the first."""
    place = {"system": system, "latitude": 40.5, "longitude": 68.7}
    first, second = (Element.objects.create(**place, code=code, type="well") for code in ("W-1", "W-2"))
    Stop.objects.create(element=second, kind="repair", start=fault_day - 48 * HOUR, end=fault_day - 36 * HOUR)
    centre = ServiceCentre.objects.create(**place, code="base")
    Crew.objects.create(system=system, centre=centre, code="C-1", trade="pumps")
    kind = PumpType.objects.create(district=district, name="ЭЦВ 10")
    *worn, running, _spare = (
        Pump.objects.create(district=district, pump_type=kind, serial=f"P-{number}") for number in range(1, 6)
    )
    for pump, running_h in zip(worn, (1000, 3000, 5000), strict=True):
        Installation.objects.create(system=system, pump=pump, running_h=running_h, failed=True)
    installed = fault_day.date() - timedelta(days=100)
    Installation.objects.create(system=system, pump=running, well=first, installed=installed)
    return system


def availability(system, fault_day):
    period = {"start": f"{fault_day - timedelta(days=5):%Y-%m-%d}", "interval_days": 10, "interval_count": 1}
    result = run_now("availability-log", period | {"treat_as": "fleet"}, system=system).result
    return {
        name: result[name] for name in ("failures", "repair_h", "maintenance_h", "work_h", "availability")
    }


def life_sample(system):
    """The ages at failure, and those of the pumps that still run."""
    records = run_now("life-fit", {}, system=system).input["records"]
    return [sorted(r["age"] for r in records if r["failed"] is failed) for failed in (True, False)]


def hours_since(moment):
    return (timezone.now() - moment) / HOUR


def typed(moment):
    return f"{moment:%Y-%m-%d %H:%M}"


def report_with_no_signal(phone, found):
    phones.open_round(phone).context.set_offline(True)
    phone.reload()
    phones.open_form(phone, "W-1")
    phone.get_by_label("Note").fill("Hums, but gives no water")
    phones.add_photo(phone)
    phone.get_by_text("Time and coordinates").tap()
    phone.get_by_label("Date and time").fill(typed(found))
    phones.save_as(phone, "Stopped")
    expect(phone.get_by_text("Waiting on this phone: 1")).to_be_visible()
    assert not Inspection.objects.exists()
    phone.context.set_offline(False)
    phones.expect_standing(phone, "W-1", "Recorded")


def assign_and_close(desk, arrived, repaired):
    desk.goto("/board/")
    expect(desk.locator("#waiting")).to_contain_text("Hums, but gives no water")
    desk.get_by_role("button", name="Send C-1").click()
    desk.locator("#assigned").get_by_role("link", name="W-1").click()
    expect(desk.get_by_role("img", name="Photo 1")).to_have_js_property("naturalWidth", 400)
    desk.get_by_role("link", name="Close the job").click()
    report = {
        "arrived": typed(arrived),
        "repaired": typed(repaired),
        "testing_minutes": "30",
        "new_pump": "P-5",
    }
    for name, value in report.items():
        desk.fill(f"[name={name}]", value)
    desk.get_by_role("button", name="Close the job").click()
    expect(desk.locator("#done")).to_contain_text("W-1")


def test_a_fault_reported_offline_changes_the_analyses_by_its_stop_and_its_pump(
    visit, inspector, engineer, field, fault_day
):
    assert availability(field, fault_day) == pytest.approx(
        {"failures": 1, "repair_h": 12, "maintenance_h": 0, "work_h": 468, "availability": 468 / SCHEDULED_H}
    )
    assert life_sample(field) == [
        [1000, 3000, 5000],
        [pytest.approx(2400 + hours_since(fault_day), abs=0.05)],
    ]

    report_with_no_signal(visit(inspector, **phones.ON_A_PHONE), found=fault_day + 8 * HOUR)
    assign_and_close(visit(engineer), arrived=fault_day + 10 * HOUR, repaired=fault_day + 14 * HOUR)

    # Six hours of repair and half an hour of testing.
    assert availability(field, fault_day) == pytest.approx(
        {
            "failures": 2,
            "repair_h": 18,
            "maintenance_h": 0.5,
            "work_h": 461.5,
            "availability": 461.5 / (461.5 + 18),
        }
    )
    # The old pump ran its 100 days. The new one has run since that day, less the same six and a half hours.
    assert life_sample(field) == [
        [1000, 2400, 3000, 5000],
        [pytest.approx(hours_since(fault_day) - 6.5, abs=0.05)],
    ]
    phones.forgive_failed_requests(visit)
