import numpy as np
import pytest

from melior.errors import InputError
from melior.wells.geometry import even_disc
from melior.wells.syrdarya import CREWS_TODAY, ZONES, wells_km
from tests.melior.wells.cases import Watcher, compute


def sites_at(points_km, prefix="W"):
    return [
        {"code": f"{prefix}{n}", "x_km": x, "y_km": y}
        for n, (x, y) in enumerate(np.array(points_km).tolist())
    ]


def oases(*middles_km, wells=40):
    return sites_at(np.vstack([even_disc(wells, 1) + middle for middle in middles_km]))


def cost_of(points_km, centre_km, crews):
    zone = {"positions_km": points_km.tolist(), "centre_km": list(centre_km), "crews": crews}
    return min(option.annual_cost for option in compute("crews", **zone, failures=1_000_000).options)


@pytest.mark.parametrize("most_crews", [None, 3])
def test_the_zones_for_syrdarya_cost_no_more_than_the_published_ones(most_crews):
    published = sum(cost_of(wells_km(zone), zone.middle_km, [zone.crews]) for zone in ZONES)
    sites = sites_at(np.vstack([wells_km(zone) for zone in ZONES]))
    base = {"code": "base", "x_km": 0, "y_km": 0, "crews": CREWS_TODAY}
    plan = compute("service-zones", sites=sites, current_centres=[base], max_crews_per_centre=most_crews)
    assert plan.annual_cost <= published
    assert sorted(code for centre in plan.centres for code in centre.sites) == sorted(
        s["code"] for s in sites
    )
    assert max(centre.crews for centre in plan.centres) <= (most_crews or 831)
    assert (plan.current.idle_wells, plan.idle_wells) == pytest.approx((80, 12), abs=3)
    assert "overloaded" in plan.warnings[0].text


def test_groups_far_apart_get_a_centre_each_unless_centres_are_dear():
    sites = oases((0, 0), (150, 0))
    plan = compute("service-zones", sites=sites)
    assert sorted(round(centre.x_km) for centre in plan.centres) == [0, 150]
    assert plan.annual_cost == pytest.approx(2 * cost_of(even_disc(40, 1), (0, 0), [1, 2]), rel=0.01)
    assert plan.single_centre_annual_cost > plan.annual_cost
    dear = compute("service-zones", sites=sites, centre_annual_cost=100_000)
    assert len(dear.centres) == 1
    assert dear.annual_cost == pytest.approx(dear.idle_wells * 13_000 + dear.crews * 11_000 + 100_000)


def test_centres_stand_only_at_the_given_places_and_one_at_each():
    places = sites_at([(5, 0), (75, 0), (140, 0)], "P")
    plan = compute("service-zones", sites=oases((0, 0), (150, 0)), places=places)
    assert {(centre.code, centre.x_km) for centre in plan.centres} == {("P0", 5), ("P2", 140)}
    crowded = compute(
        "service-zones", sites=oases((0, 0), wells=200), places=places[:1], max_crews_per_centre=1
    )
    assert [(centre.crews, centre.overloaded) for centre in crowded.centres] == [(1, True)]


def test_a_stray_in_degrees_is_named_and_still_served():
    sites = [{"code": f"W{n}", "latitude": 40 + n / 100, "longitude": 68} for n in range(21)]
    today = [{"code": "base", "latitude": 40, "longitude": 68, "crews": 1}]
    plan = compute(
        "service-zones",
        sites=[*sites, {"code": "slip", "latitude": 43.2, "longitude": 68}],
        current_centres=today,
    )
    assert [(stray.code, round(stray.distance_km)) for stray in plan.strays] == [("slip", 334)]
    assert [(c.latitude, c.longitude) for c in plan.centres] == [
        pytest.approx((40.1, 68), abs=0.01),
        (43.2, 68),
    ]
    assert (plan.single_centre, plan.current, plan.annual_saving) == (None, None, None)
    assert all("“slip”" in warning.text for warning in plan.warnings)


def test_today_s_listed_sites_stay_with_their_centre_and_an_idle_centre_still_costs():
    today = [
        {"code": "near", "x_km": 0, "y_km": 0, "crews": 1},
        {"code": "far", "x_km": 50, "y_km": 0, "crews": 1, "sites": ["W1"]},
        {"code": "idle", "x_km": 90, "y_km": 0, "crews": 2},
    ]
    current = compute("service-zones", sites=sites_at([(0, 0), (1, 0)]), current_centres=today).current
    assert [centre.sites for centre in current.centres] == [["W0"], ["W1"], []]
    assert current.centres[2].annual_cost == 22_000


@pytest.mark.parametrize("points_km", [[(3, 4)], [(3, 4)] * 5])
def test_sites_at_one_spot_get_one_centre_there(points_km):
    [centre] = compute("service-zones", sites=sites_at(points_km)).centres
    assert (centre.x_km, centre.y_km, centre.crews) == pytest.approx((3, 4, 1))


def test_the_result_does_not_depend_on_where_its_parts_run():
    sites, elsewhere = oases((0, 0), (40, 0), (0, 90)), Watcher(1)
    assert compute("service-zones", elsewhere, sites=sites) == compute("service-zones", sites=sites)
    assert elsewhere.parts > 3
    assert np.diff(elsewhere.reports).min() > -1e-12
    assert elsewhere.reports[-1] == 1


SITE = {"code": "A", "x_km": 0, "y_km": 0}


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"sites": [SITE, {"code": "B"}]}, "sites[1]", "“B” needs coordinates"),
        ({"sites": [SITE, {"code": "B", "latitude": 1, "longitude": 1}]}, "sites[1]", "both in degrees"),
        ({"sites": [SITE, SITE]}, "sites[1].code", "twice"),
        ({"places": [SITE | {"x_km": 500}]}, "sites[0]", "fills the shift"),
        ({"current_centres": [SITE | {"crews": 1, "sites": ["Z"]}]}, "current_centres[0].sites[0]", "“Z”"),
        ({"current_centres": [SITE | {"crews": 0}]}, "current_centres[0].crews", "at least 1"),
        ({"sites": sites_at(even_disc(800, 1e-6))}, "sites", "Check the units"),
    ],
)
def test_bad_input_is_refused_by_name(changes, field, words):
    with pytest.raises(InputError) as refusal:
        compute("service-zones", **{"sites": [SITE]} | changes)
    assert refusal.value.problems[0].field == field
    assert words in refusal.value.problems[0].message.text
