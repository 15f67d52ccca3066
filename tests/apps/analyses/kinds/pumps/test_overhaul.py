from datetime import date, datetime, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from apps.analyses.kinds.pumps.due import pumps_by_hours_left, pumps_under
from apps.analyses.models import Run
from apps.analyses.runs import run_now
from apps.operations.models import Stop
from melior.errors import InputError
from tests.apps.analyses.kinds.pumps.journal import PRICES, add_pumps, add_running, add_well
from tests.fixtures.districts import pages_of, work_off
from tests.melior.life.samples import SANIIRI_HOURS
from tests.melior.life.test_replacement import SANIIRI

PERIOD_H = 3170.2413
FORM = "/analyses/overhaul/"


def test_the_life_is_fitted_from_the_records_unless_given(system):
    add_pumps(system, SANIIRI_HOURS)
    prices = {name: value for name, value in SANIIRI.items() if name not in ("shape", "scale_h")}
    fitted = run_now("overhaul", prices, system=system).result
    assert (round(fitted["period_h"]), round(fitted["annual_saving"])) == (3026, 53_529)
    assert run_now("overhaul", SANIIRI, system=system).result["period_h"] == pytest.approx(PERIOD_H)


def test_a_district_without_records_takes_the_catalogue(pages, system):
    assert "Choose from the catalogue" in pages.post(FORM, PRICES).context["form"].errors["shape"][0]
    run = pages.post(FORM, PRICES | {"catalogue": "2"}).url
    work_off()
    assert "shape 1.6000 and scale 2,100.0 h" in pages.get(run).text


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"shape": 2}, "scale_h: Give both"),
        ({"shape": 2, "catalogue": 1}, "not both"),
        ({"catalogue": 9}, "at most 8"),
    ],
)
def test_refusals(system, given, words):
    with pytest.raises(InputError, match=words):
        run_now("overhaul", PRICES | given, system=system)


def test_the_form_takes_prices_from_the_stops_at_pump_changes(pages, system):
    well = add_well(system)
    for day, kind, hours, cost in (
        (1, "repair", 30, 800),
        (10, "repair", 40, 900),
        (20, "maintenance", 4, 200),
    ):
        start = datetime(2024, 4, day, tzinfo=system.district.zone)
        Stop.objects.create(
            element=well, kind=kind, start=start, end=start + timedelta(hours=hours), cost=cost
        )
        add_pumps(system, [100 * day], well=well, removed=date(2024, 4, day), failed=kind == "repair")
    Stop.objects.create(element=well, kind="repair", start=start, end=start + timedelta(hours=1), cost=5)
    add_running(system, 50)
    assert pages.get(FORM).context["form"].initial == {
        "failure_cost": 850,
        "failure_downtime_h": 35,
        "planned_cost": 200,
        "planned_downtime_h": 4,
        "units": 1,
    }


def test_a_life_once_entered_gives_way_to_failures_on_record(pages, system):
    run_now("overhaul", SANIIRI, system=system)
    assert pages.get(FORM).context["form"]["shape"].value() == "1.6"
    add_pumps(system, [100, 200])
    assert pages.get(FORM).context["form"]["shape"].value() is None


def test_pumps_in_service_are_ranked_by_the_newest_run_that_takes_them_in(system):
    young, old, salty = (
        add_running(system, 100),
        add_running(system, 3500),
        add_running(system, 900, salinity_g_l=6),
    )
    add_running(system, 9000, "B")
    add_running(system, 9000, retired=date(2024, 1, 1))
    for changes in ({"scale_h": 1}, {}, {"scale_h": 457, "salinity_from": 5}):
        run_now("overhaul", SANIIRI | {"pump_type": "A", **changes}, system=system)
    pumps = pumps_by_hours_left(system.district)
    assert [pump.installation for pump in pumps] == [salty, old, young]
    assert [p.hours_left for p in pumps] == pytest.approx(
        [PERIOD_H / 10 - 900, PERIOD_H - 3500, PERIOD_H - 100]
    )
    run_now("overhaul", SANIIRI | {"pump_type": "A", "shape": 1}, system=system)
    assert pumps_by_hours_left(system.district) == []


def test_the_oldest_few_are_found_by_date_and_by_reading(system):
    read = [add_running(system, hours) for hours in (100, 3000, 200)]
    dated = [
        add_pumps(system, [None], failed=False, installed=date(year, 1, 1))[0] for year in (2023, 2022, 2024)
    ]
    run_now("overhaul", SANIIRI, system=system)
    assert [pump.installation for pump in pumps_by_hours_left(system.district, oldest=1)] == [
        dated[1],
        read[1],
    ]


@pytest.mark.parametrize(("groups", "looked_at"), [(200, 1), (300, 2)])
def test_many_types_of_pump_fit_in_one_query(system, groups, looked_at):
    spells = [add_running(system, hours) for hours in (3000, 100)]
    own = run_now("overhaul", SANIIRI, system=system)
    others = [Run(system=system, summary=own.summary | {"pump_type_id": -n}) for n in range(1, groups)]
    assert [pump.installation for pump in pumps_under([own, *others], oldest=1)] == spells[:looked_at]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {},
            "Overhaul these pumps every 3,170 running hours: "
            "it saves about 45,600\N{NO-BREAK SPACE}UZS a year.",
        ),
        ({"shape": 0.8}, "they do not wear out"),
        ({"shape": 1.001}, "wear too slowly"),
        ({"planned_cost": 0, "failure_cost": 0, "well_annual_cost": 0}, "costs no less than a failure"),
        ({"shape": 300, "scale_h": 0.001, "planned_cost": 1e-6}, "Overhaul these pumps"),
    ],
)
def test_a_run_with_no_system_opens_with_its_decision(api, pages, changes, words):
    run = api.post("/api/v1/runs/", {"kind": "overhaul", "input": SANIIRI | changes}, format="json").json()
    work_off()
    assert words in pages.get(f"/runs/{run['id']}/").text


def test_types_stand_side_by_side_for_their_own_district_only(pages, viewer, outsider, system):
    add_pumps(system, SANIIRI_HOURS, "Fitted")
    add_pumps(system, [100], "Unfitted")
    run_now("life-fit", {"pump_type": "Fitted"}, system=system)
    page = pages.get("/pump-life/").text
    assert "4,120" in page
    assert "/analyses/life-fit/?system=main&amp;pump_type=Unfitted" in page
    assert "/analyses/life-fit/" not in pages_of(viewer).get("/pump-life/").text
    assert "No pumps are on record" in pages_of(outsider).get("/pump-life/").text


def test_more_pumps_take_no_more_queries(pages, system):
    def add_and_count(pump_type, size):
        for _ in range(size):
            add_pumps(
                system, [None], pump_type, failed=False, well=add_well(system), installed=date(2024, 1, 1)
            )
        add_pumps(system, [100, 200, 400], pump_type)
        run_now("life-fit", {"pump_type": pump_type}, system=system)
        run = run_now("overhaul", SANIIRI | {"pump_type": pump_type}, system=system)
        with CaptureQueriesContext(connection) as queries:
            assert "Overdue" in pages.get(run.get_absolute_url()).text
            assert "h overdue" in pages.get("/").text
            assert pump_type in pages.get("/pump-life/").text
            assert pump_type in pages.get(FORM).text
        return len(queries)

    pages.get("/")
    assert add_and_count("Few", 1) == add_and_count("Many", 8)
