from datetime import timedelta

import pytest
from django.utils import timezone
from scipy import optimize, stats

from apps.analyses.runs import run_now
from apps.operations.models import CanalPrices
from melior.errors import InputError
from tests.apps.analyses.kinds.canals.reaches import add_reach
from tests.apps.analyses.kinds.driving import result_page, send_form, years_ago
from tests.fixtures.districts import pages_of, work_off
from tests.melior.canals.cases import CANAL, COSTS


def add_prices(district, day, capital):
    return CanalPrices.objects.create(
        district=district, valid_from=day, capital=capital, current=600, preventive=100, brush=50
    )


def test_a_system_is_planned_from_its_records_at_the_prices_in_force(system, pages):
    add_prices(system.district, years_ago(9), capital=1)
    add_prices(system.district, years_ago(1), capital=1000)
    add_prices(system.district, years_ago(-1), capital=2)
    add_reach(system, "neglected", built=25)
    add_reach(system, "<b>bare</b>", depth_m=None, length_m=0)
    add_reach(system, "centimetres", depth_m=120, built=3)
    run, page = result_page(pages, send_form(pages, "canal-plan"))
    assert run.result["by_year"][0]["money"] == {"capital": 2000, "current": 0, "preventive": 0, "brush": 100}
    lacks = {reach["code"]: reach["lacks"] for reach in run.result["unplanned"]}
    assert lacks == {"<b>bare</b>": ["length_km", "depth_m", "years_since"], "centimetres": ["depth_m"]}
    assert f"in year {timezone.localdate().year}: repair 2.0 km" in page.context["report"].decision
    assert "Its depth is not known." in page.text
    assert "<b>bare" not in page.text


def test_a_plan_is_out_of_date_once_the_prices_change(system):
    add_reach(system, built=5)
    run = run_now("canal-plan", {}, system=system)
    assert "roubles of 1990" in run.notes[0]["text"]
    assert not run.is_outdated
    add_prices(system.district, years_ago(1), capital=1000)
    assert run.is_outdated


@pytest.mark.parametrize(("silt_m", "repair"), [(0.41, "current"), (0.7, "capital")])
@pytest.mark.parametrize("growth_m", [0, 0.09])
def test_a_reach_sounded_too_deep_gets_a_heavy_enough_repair_at_once(system, growth_m, silt_m, repair):
    add_reach(system, silt={1: silt_m - growth_m, 0: silt_m}, built=4)
    [reach] = run_now("canal-plan", {}, system=system).result["reaches"]
    assert (reach["next_repair_year"], reach["next_repair"]) == (0, repair)


def test_reaches_without_soundings_take_the_systems_last_fit(system, pages):
    add_reach(system, "a", silt={4: 0.1, 2: 0.2})
    add_reach(system, "b", silt={2: 0.1, 0: 0.32})
    add_reach(system, "unsounded", built=4)
    fit, page = result_page(pages, send_form(pages, "silting-fit"))
    assert fit.result["rate_m_per_year"] == pytest.approx(0.32 / 4, rel=1e-3)
    assert "8.0 cm a year" in page.context["report"].decision
    rates = [reach["rate_m_per_year"] for reach in run_now("canal-plan", {}, system=system).result["reaches"]]
    assert rates == pytest.approx([0.05, 0.11, 0.08], rel=2e-3)


def test_without_soundings_the_fit_offers_the_papers_rate(system, pages):
    assert "0.17 m in three years" in send_form(pages, "silting-fit").text


def test_a_system_without_reaches_says_what_to_add(system):
    with pytest.raises(InputError, match="no canals or drains"):
        run_now("canal-plan", {}, system=system)


def test_an_unknown_reach_is_named_beside_its_field(system, pages):
    answer = send_form(pages, "canal-plan", element="X-9")
    assert answer.context["form"].errors == {"element": ["The system has no element “X-9”."]}


def test_the_strategies_form_opens_on_the_published_case(system, pages):
    run, page = result_page(pages, send_form(pages, "canal-care"))
    assert [s["net"] for s in run.result["strategies"]] == pytest.approx([289.5, 360.2, 371.4, 356.7])
    assert run.parameters == {"basis": "ha"}
    assert "28.1\xa0UZS a hectare" in page.context["report"].decision
    assert "The slopes are never mended. Brush is never cut." in page.text


def test_strategies_take_the_districts_prices_per_kilometre(system, pages):
    add_prices(system.district, years_ago(1), capital=1000)
    run, _ = result_page(pages, send_form(pages, "canal-care"))
    assert [s["cost"] for s in run.result["strategies"][:3]] == [2 * 1000, 6 * 600, 16 * 100]


def test_a_period_of_zero_is_named_by_its_row_and_label(system, pages):
    rows = [{"name": "a", "step_years": 3}, {}, {"name": "b", "every": {"current": "0"}}]
    [error] = send_form(pages, "canal-care", strategies=rows).context["form"].errors["strategies"]
    assert error == "Row 2, “Current repair every, years”: Must be at least 0.1, not 0."


CARE = {"horizon_years": 50, "income": 384.2, "costs": COSTS}
RANDOM = [{"name": "loose", "every": {"current": 9}, "period_cv": 0.3}]
PLAN = {"horizon_years": 50, "costs": COSTS, **CANAL}


@pytest.mark.parametrize(
    ("kind", "case", "words"),
    [
        ("canal-care", CARE | {"strategies": RANDOM}, "No strategy here meets every need"),
        ("canal-care", CARE | {"strategies": RANDOM, "canal": CANAL}, "Follow the optimal plan"),
        ("canal-care", CARE | {"strategies": [{"name": "mix", "step_years": 3}]}, "Take “mix”"),
        ("canal-plan", PLAN, "in year 5: repair 1.0 km"),
        ("canal-plan", PLAN | {"horizon_years": 2}, "No work is needed"),
        ("canal-plan", PLAN | {"reaches": [{"code": "a"}]}, "No reach can be planned"),
        ("silting-fit", {"measurements": [{"years": 1, "silt_m": 0}] * 2}, "0.0 cm a year"),
    ],
)
def test_a_run_sent_without_a_system_has_a_page(api, pages, kind, case, words):
    pk = api.post("/api/v1/runs/", {"kind": kind, "input": case}, format="json").json()["id"]
    work_off()
    assert words in pages.get(f"/runs/{pk}/").context["report"].decision


def test_a_reachs_page_gives_the_year_in_which_it_falls_below_the_floor(system, viewer):
    reach = add_reach(system, works={4: "current"}, silt={0: 0.16})
    lasts = optimize.brentq(lambda t: stats.gamma.cdf(0.4, t / 0.36, scale=0.04 * 0.36) - 0.8, 1, 30)
    year = (years_ago(4) + timedelta(days=round(lasts * 365.25))).year
    page = pages_of(viewer).get(reach.get_absolute_url()).text
    assert f"will fall below the reliability floor of 0.8 in {year}." in page
    assert "Soundings against the fitted band" in page
    assert "Add a sounding" not in page


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"depth_m": None, "built": 3}, "Enter the depth"),
        ({}, "Add a sounding, a clearing"),
        ({"silt": {0: 0.5}}, "needs clearing now"),
        ({"built": 150}, "fell below the reliability floor"),
        ({"silt": {2: 0, 0: 0}}, "stays above the floor"),
        ({"silt": {0.1: 0, 0: 29}}, "needs clearing now"),
    ],
)
def test_a_reachs_page_answers_whatever_its_records_hold(system, pages, fields, words):
    assert words in pages.get(add_reach(system, **fields).get_absolute_url()).text
