from datetime import date

import pytest

from apps.analyses.runs import run_now
from apps.register.models import PumpType, System
from melior.errors import InputError
from tests.apps.analyses.kinds.pumps.journal import add_pumps, add_running, add_well
from tests.fixtures.districts import work_off
from tests.melior.life.samples import SANIIRI_HOURS, failures


@pytest.fixture
def neighbour(district):
    return System.objects.create(district=district, code="next")


def ages(system, **given):
    return [
        (record["age"], record["failed"])
        for record in run_now("life-fit", given, system=system).input["records"]
    ]


def test_failed_and_running_pumps_of_one_type_are_the_sample(system, neighbour, outsider):
    add_pumps(system, [100, 200])
    add_running(system, 300)
    add_pumps(system, [999], "B")
    add_pumps(neighbour, [400])
    add_pumps(System.objects.create(district=outsider.district, code="far"), [888])
    own = [(100, True), (200, True), (300, False)]
    assert ages(system, pump_type="A") == own
    assert ages(system, pump_type="A", pool_systems=True) == [*own, (400, True)]


def test_the_sample_is_narrowed_by_the_wells_water(system):
    for hours, salinity, sand in (
        (1, 2, 0),
        (2, 4, 0.1),
        (3, 4.1, 0),
        (4, 3, 0.2),
        (5, None, 0),
        (6, 1.9, 0),
    ):
        add_pumps(system, [hours], well=add_well(system, salinity_g_l=salinity, sand_g_l=sand))
    add_pumps(system, [7])
    assert ages(system, salinity_from=2, salinity_to=4, sand_to=0.1) == [(1, True), (2, True)]


def test_a_pump_that_failed_on_its_first_day_is_left_out_with_a_note(system):
    add_pumps(system, [100, 200])
    add_pumps(system, [None], installed=date(2024, 4, 1), removed=date(2024, 4, 1))
    run = run_now("life-fit", {}, system=system)
    assert run.result["failures"] == 2
    assert "left out" in run.notes[0]["text"]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({}, "pump_type: .* Choose one of: A, B"),
        ({"pump_type": "C"}, "pump_type: There is no type “C”"),
        ({"pump_type": "B"}, "Pump S2 is recorded as failed after 0 hours"),
        ({"pump_type": "A", "sand_to": 1}, "No pump of the type “A” fits"),
        ({"pump_type": "A", "sand_from": 2, "sand_to": 1}, "sand_to: The upper limit is below"),
    ],
)
def test_refusals(system, given, words):
    add_pumps(system, [100, 200])
    add_pumps(system, [0], "B")
    with pytest.raises(InputError, match=words):
        ages(system, **given)


def test_only_changes_to_its_own_pumps_put_a_fit_out_of_date(system, neighbour):
    pump = add_pumps(system, [100, 200, 300])[0].pump
    own, pooled = (run_now("life-fit", {"pool_systems": pool}, system=system) for pool in (False, True))
    add_pumps(neighbour, [400])
    assert (own.is_outdated, pooled.is_outdated) == (False, True)
    pump.pump_type = PumpType.objects.create(district=system.district, name="B")
    pump.save()
    assert own.is_outdated


def test_from_the_form_to_the_page_and_on_to_the_overhaul(pages, system):
    add_pumps(system, SANIIRI_HOURS, "<i>A</i>")
    run = pages.post("/analyses/life-fit/", {"pump_type": "<i>A</i>", "pool_systems": "on"}).url
    work_off()
    page = pages.get(run)
    assert "These pumps last 4,120 running hours on average and wear out" in page.text
    assert "<i>A" not in page.text
    form = pages.get(page.context["report"].actions[0].url).context["form"]
    assert (form["pump_type"].value(), form["pool_systems"].value()) == ("<i>A</i>", "true")


def test_a_sample_that_cannot_be_fitted_is_refused_on_the_form(pages, system):
    add_running(system, 300)
    assert "Nothing has failed yet" in pages.post("/analyses/life-fit/").text


def test_a_run_with_no_system_does_not_speak_of_hours(api, pages):
    given = {"records": failures(0.05, 1.5, 22, 480, 7300, 61000)}
    run = api.post("/api/v1/runs/", {"kind": "life-fit", "input": given}, format="json").json()
    work_off()
    assert "These units show no sure wear" in pages.get(f"/runs/{run['id']}/").text
