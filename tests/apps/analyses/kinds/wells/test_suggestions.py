from datetime import date, datetime, timedelta

import pytest
from django.utils import timezone

from apps.analyses.catalogue import analysis_of
from apps.analyses.kinds.wells.suggestions import Suggester
from apps.analyses.models import Run
from apps.operations.models import Stop
from apps.register.models import Element, Installation, Pump, PumpType, Schedule
from tests.apps.analyses.kinds.wells.fields import add_centre, add_wells, study


def at(day, hour=0):
    """Day 0 is a Monday."""
    return timezone.make_aware(datetime.fromisoformat("2024-01-01") + timedelta(days=day, hours=hour))


def log(element, day, hours, kind="repair", **fields):
    Stop.objects.create(element=element, kind=kind, start=at(day), end=at(day, hours), **fields)


def values(suggestions, *paths):
    return [(suggestions[path].value, suggestions[path].is_default) for path in paths]


def test_without_records_the_published_values_are_marked_as_defaults(system):
    terms = Suggester(system).terms("control stations")
    assert all(suggestion.is_default for suggestion in terms.values())
    assert (terms["life.mean_h"].value, terms["crew_annual_cost"].value) == (6000, 6000)


def test_life_is_the_running_hours_over_the_trade_s_own_failures(system):
    wells = add_wells(system, 2)
    station = Element.objects.create(system=system, code="S", type="control station", parent=wells[0])
    for day in (0, 20, 40, 60, 80):
        log(wells[0], day, 24)
        log(station if day else wells[0], day + 5, 24, part="станция управления")
    log(wells[1], 100, 1, kind="maintenance")
    suggester = Suggester(system)
    for trade in ("pumps", "control stations"):
        assert values(suggester.life(trade), "life.mean_h") == [((2 * 100 - 10) * 24 / 5, False)]


def test_life_counts_only_scheduled_hours_and_wells_already_built(system):
    old, _new = add_wells(system, 1)[0], add_wells(system, 1, "N", commissioned=date(2024, 2, 20))
    Schedule.objects.create(
        system=system, first_day=date(2024, 1, 1), last_day=date(2024, 12, 31), hours_per_day=10
    )
    for day in (0, 25, 50, 75, 100):
        log(old, day, 0)
    assert Suggester(system).life("pumps")["life.mean_h"].value == (100 + 50) * 10 / 5


def test_the_pump_fits_come_before_the_log_and_are_weighted_by_pumps_in_service(system):
    for name, life_h, pumps in [("A", 9999, 0), ("A", 1000, 1), ("B", 4000, 2), ("gone", 5, 0)]:
        summary = {"pump_type": name, "mean_life": life_h, "shape": 1.5}
        Run.objects.create(
            district=system.district, system=system, kind="life-fit", status="done", input={}, summary=summary
        )
        pump_type, _ = PumpType.objects.get_or_create(district=system.district, name=name)
        for number in range(pumps):
            pump = Pump.objects.create(
                district=system.district, serial=f"{name}{number}", pump_type=pump_type
            )
            Installation.objects.create(system=system, pump=pump, installed=date(2024, 1, 1))
    assert values(Suggester(system).life("pumps"), "life.mean_h", "life.shape") == [
        (2000, False),
        (1.5, False),
    ]


def test_hands_on_time_runs_from_arrival_to_repair_within_shifts(system):
    add_centre(system, shift_hours=8, days_per_week=5, annual_cost=9000)
    spans = [
        (at(0, 9), at(0, 13)),
        (at(1, 14), at(2, 10)),
        (at(4, 15), at(7, 11)),
        (at(8, 6), at(8, 12)),
        (at(9, 12), at(9, 20)),
    ]
    for well, (arrived, repaired) in zip(add_wells(system, 5), spans, strict=True):
        log(well, 0, 500, arrived=arrived, repaired=repaired)
    terms = Suggester(system).terms("pumps")
    assert values(terms, "repair.mean_h", "repair.cv") == [(4, False), (0, False)]
    assert values(terms, "shift.days_per_week", "crew_annual_cost") == [(5, False), (9000, False)]


def test_a_stray_does_not_thin_out_the_density(system):
    add_wells(system, 16, latitude=0)
    add_wells(system, 1, "slip", latitude=3)
    assert Suggester(system).density("pumps")["density_per_km2"].value == pytest.approx(
        16 / (3 * 1.112) ** 2, abs=0.01
    )


def test_the_well_count_takes_its_three_shares_from_the_log(system):
    line = Element.objects.create(system=system, code="L", type="power line")
    [well] = add_wells(system, 1, powered_by=line)
    log(well, 0, 20 * 24)
    log(well, 30, 8 * 24, kind="maintenance")
    log(line, 50, 9 * 24)
    log(well, 70, 9 * 24, kind="outage")
    log(well, 100, 1)
    run = study("well-count", system, required_volume_m3=54, well_flow_m3_per_h=1, pumping_hours=1)
    assert [run.input[name] for name in ("availability", "planned_factor", "other_factor")] == [
        0.8,
        0.9,
        0.75,
    ]
    assert run.result["wells"] == 100


def test_one_study_feeds_the_next(system):
    add_wells(system)
    pumps, stations = (
        study("crews", system, trade=trade, crews=[1], nomograms=False)
        for trade in ("pumps", "control stations")
    )
    given = {"required_volume_m3": 1e6, "well_flow_m3_per_h": 100, "availability_from": "crews"}
    count = study("well-count", system, **given, operating_cost=100, capital_cost=1000, capital_rate=0.1)
    both = pumps.summary["availability"] * stations.summary["availability"]
    assert count.input["availability"] == pytest.approx(both, abs=1e-4)
    assert values(Suggester(system).terms("pumps"), "well_annual_cost") == [(200, False)]


def test_rounds_add_up_the_parts_unless_the_whole_well_is_given(system):
    add_wells(system, inspect_every_days=2)
    run = study("inspection-rounds", system, pump_mtbf_h=3000)
    assert (run.result["mtbf_h"], run.input["wells"], run.input["current_period_h"]) == (
        pytest.approx(2000),
        12,
        48,
    )
    assert study("inspection-rounds", system, mtbf_h=500).result["mtbf_h"] == 500


@pytest.mark.parametrize("kind", ["well-count", "inspection-rounds", "crews", "zone-size", "service-zones"])
def test_suggestions_take_a_fixed_number_of_queries(system, kind, django_assert_max_num_queries):
    for number, well in enumerate(add_wells(system, 30)):
        log(well, 3 * number, 5)
        add_centre(system, f"c{number}")
    analysis = analysis_of(kind)
    with django_assert_max_num_queries(8):
        analysis.suggest(system, analysis.selection())
