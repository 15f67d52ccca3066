from datetime import date

import pytest

from apps.register.models import Assignment, Element, Plot
from melior.errors import InputError
from tests.apps.analyses.kinds.wells.fields import add_centre, add_wells, study, two_groups


def crews(system, **given):
    return study("crews", system, nomograms=False, **given)


def test_crews_set_out_from_today_s_centre_to_the_wells_in_service(system):
    add_wells(system)
    add_wells(system, 1, "old", retired=date(2020, 1, 1))
    add_centre(system, crews=4, latitude=40.1)
    run = crews(system)
    (x_km, y_km), (well_x, well_y) = run.input["centre_km"], run.input["positions_km"][0]
    assert (x_km - well_x, y_km - well_y) == pytest.approx((0, 11.12), abs=0.01)
    assert (run.result["units"], run.input["current_crews"], run.result["best_crews"]) == (12, 4, 1)


def test_a_centre_has_its_assigned_wells_and_the_nearest_of_the_rest(system):
    first, second = add_wells(system, 4, "A"), add_wells(system, 4, "B", latitude=40.3)
    south, north = add_centre(system, "south"), add_centre(system, "north", latitude=40.3)
    Assignment.objects.create(element=first[0], trade="pumps", centre=north)
    Assignment.objects.create(element=second[0], trade="power lines", centre=south)
    assert crews(system, centre="north").input["codes"] == ["A0", "B0", "B1", "B2", "B3"]
    assert crews(system).input["current_crews"] is None


def test_a_power_line_stops_all_the_wells_below_it_and_lies_in_their_middle(system):
    trunk = Element.objects.create(system=system, code="L1", type="power line", length_m=30_000)
    branch = Element.objects.create(
        system=system, code="L2", type="power line", powered_by=trunk, length_m=20_000
    )
    transformer = Element.objects.create(system=system, code="T", type="transformer", powered_by=branch)
    add_wells(system, 4, "A", powered_by=transformer)
    add_wells(system, 4, "B", latitude=40.2, powered_by=trunk)
    run = study("service-zones", system, trade="power lines")
    assert [(site["code"], site["latitude"]) for site in run.input["sites"]] == [("L1", 40.1), ("L2", 40)]
    assert (run.input["unit_wells"], run.input["life"]["mean_h"]) == ([8, 4], 1500 * 100 / 25)


def test_priorities_are_the_harvest_that_a_well_protects(system):
    wells = add_wells(system, 3)
    with pytest.raises(InputError, match="no plot"):
        crews(system, dispatch="priority")
    Plot.objects.create(system=system, code="1", area_ha=10, value_per_ha=3).elements.set(wells[:2])
    Plot.objects.create(system=system, code="2", area_ha=1, value_per_ha=5).elements.set(wells[1:2])
    assert crews(system, dispatch="priority").input["priorities"] == [30, 35, 0]


@pytest.mark.parametrize("kind", ["crews", "service-zones"])
def test_a_well_without_coordinates_is_named_or_left_out(system, kind):
    add_wells(system, 4)
    Element.objects.create(system=system, code="nowhere", type="well")
    with pytest.raises(InputError, match="no coordinates: nowhere"):
        study(kind, system)
    run = study(kind, system, leave_out_unplaced=True, leave_out=["W1"])
    assert "W1, nowhere (2 in all)" in run.notes[0]["text"]
    assert len(run.input.get("sites") or run.input["codes"]) == 3


def test_a_field_without_coordinates_can_be_studied_as_an_even_one(system):
    Element.objects.create(system=system, code="nowhere", type="well")
    assert crews(system, density_per_km2=0.5).result["units"] == 1
    assert crews(system, units=295).result["best_crews"] == 3


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({}, "“B.*” is .* km from the centre"),
        ({"leave_out": "Z9"}, "no unit “Z9”"),
        ({"centre": "Z9"}, "no service centre “Z9”"),
        ({"trade": "power lines"}, "powered by"),
        ({"trade": "canals"}, "trade: Must be one of"),
        ({"shift": {"hours": 0}}, "shift.hours"),
    ],
)
def test_refusals_name_the_record(system, given, words):
    two_groups(system)
    add_centre(system)
    with pytest.raises(InputError, match=words):
        crews(system, **given)


def test_a_zone_plan_is_set_against_today_s_centres_and_may_keep_to_them(system):
    first, _ = two_groups(system)
    south = add_centre(system, "south", crews=2)
    add_centre(system, "north", latitude=43)
    add_centre(system, "lines", trade="power lines", latitude=41.5)
    Assignment.objects.create(element=first[0], trade="pumps", centre=south)
    run = study("service-zones", system, centres_at="centres")
    today = [(centre["code"], centre["crews"], centre["sites"]) for centre in run.input["current_centres"]]
    assert today == [("north", 1, []), ("south", 2, ["A0"])]
    assert {centre["code"] for centre in run.result["centres"]} == {"south", "north"}
    assert run.result["annual_saving"] == pytest.approx(11_000, rel=0.05)
