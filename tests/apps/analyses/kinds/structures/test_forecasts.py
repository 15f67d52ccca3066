import pytest

from apps.analyses.runs import run_now
from apps.core import display
from melior.errors import InputError
from tests.apps.analyses.kinds.driving import result_page, send_form, years_ago
from tests.apps.analyses.kinds.structures.slopes import add_structure, watch
from tests.fixtures.districts import work_off

FLOOD = {
    "name": "flood",
    "strength": {"mean": 50, "sd": 10},
    "load": {"mean": 50, "sd": 12},
    "loss": {"initial": 0, "growth_per_year": 0},
}
RUNOFF = {"deviation": {"mean": 1, "variance": 0}, "sensitivity": {"mean": 0.025, "variance": 0}}
RATES = [{"load": load, "rate_per_year": 0.1 + 0.1 * load} for load in range(4)]
WEAR = {"limit": "0,6", "rate__mean": "0.025", "rate__variance": "0"}


def test_drift_counts_from_the_value_when_new_and_ends_in_a_date(system, pages):
    dam = add_structure(system, age=8)
    watch(dam, "height", 1.4, {12: 0.2, 4: 1.8, 0: 1.6}, initial=2)
    watch(dam, "seepage", 1, {4: -0.1, 0: -0.2})
    watch(dam, "cracks", 1, {0: 0.1}, degree=2)
    run, page = result_page(pages, send_form(pages, "drift", element="CD-1"))
    assert (run.element, run.result["limited_by"]) == (dam, "height")
    assert run.result["life_years"] == pytest.approx(12)
    assert f"by {display.plain(years_ago(-4))}, when “height”" in page.context["report"].decision
    assert "“cracks” has too few readings for degree 2" in page.text


def test_without_a_date_of_building_drift_counts_from_the_first_reading(system):
    watch(add_structure(system, age=None), "crest", 0.5, {4: 0.2, 0: 0.3})
    assert run_now("drift", {}, system=system).result["life_years"] == pytest.approx(12)


def test_without_a_structure_drift_takes_the_one_due_first(system):
    watch(add_structure(system, "unread"), "crest", 1, {})
    watch(add_structure(system, "slow"), "crest", 1, {0: 0.1})
    watch(add_structure(system, "fast"), "crest", 1, {0: 0.9})
    assert run_now("drift", {}, system=system).element.code == "fast"


@pytest.mark.parametrize("age", [8, None])
def test_one_reading_past_the_limit_is_an_answer_at_any_degree(system, pages, age):
    dam = add_structure(system, age=age)
    watch(dam, "crest", 0.3, {1: 0.4}, degree=3)
    _, page = result_page(pages, send_form(pages, "drift"))
    assert "“crest” is already past its limit" in page.context["report"].decision
    assert "has been due for repair since" in pages.get(dam.get_absolute_url()).text


def test_too_few_readings_for_the_degree_asked_are_refused_by_name(system):
    dam = add_structure(system)
    watch(dam, "crest", 1, {4: 0.1, 0: 0.2})
    watch(dam, "silt", 1, {4: 0.1, 2: 0.1, 0: 0.2})
    with pytest.raises(InputError, match=r"^degree: “crest” has too few readings for degree 3.*: 1\.$"):
        run_now("drift", {"degree": 3}, system=system)


def test_wear_is_kept_with_its_structure_and_offered_again(system, pages):
    dam = add_structure(system, age=8)
    add_structure(system, "other")
    answer = send_form(pages, "wear", "&element=CD-1", **WEAR, loads=[RUNOFF], years="4; 12,5")
    run, page = result_page(pages, answer)
    assert (run.element, run.result["life_years"], run.result["reliability"]) == (
        dam,
        pytest.approx(12),
        [1, 0],
    )
    assert display.plain(years_ago(-4)) in page.context["report"].decision
    assert "Decided by: Wear." in pages.get(dam.get_absolute_url()).text
    again, _ = result_page(pages, send_form(pages, "wear", "&element=CD-1"))
    assert again.input == run.input
    assert pages.get("/analyses/wear/?system=main&element=other").context["form"]["limit"].value() is None


@pytest.mark.parametrize(
    ("load", "error"),
    [
        (RUNOFF | {"covariance": 1}, "Row 1, “Covariance”: The variances allow a covariance of at most 0"),
        (
            RUNOFF | {"deviation": {"mean": 1, "variance": -1}},
            "Row 1, “Deviation: variance”: Must be at least 0",
        ),
        (RUNOFF | {"deviation": {"mean": 1}}, "Row 1, “Deviation: variance”: This field is required."),
    ],
)
def test_an_impossible_load_is_named_and_what_was_typed_is_kept(system, pages, load, error):
    answer = send_form(pages, "wear", **WEAR, loads=[load])
    assert answer.context["form"].errors["loads"][0].startswith(error)
    assert 'name="loads-sensitivity.mean" value="0.025"' in answer.text


def test_strength_says_to_renew_a_structure_that_is_past_its_life(system, pages):
    add_structure(system)
    _, page = result_page(pages, send_form(pages, "strength", element="CD-1", factors=[FLOOD]))
    assert page.context["report"].decision.startswith("Renew the structure now")
    assert "taken as independent" in page.text


def test_load_rate_forecasts_from_typed_observations(system, pages):
    _, page = result_page(pages, send_form(pages, "load-rate", observations=RATES, at="1; 2"))
    assert "fails 3.0 times as often" in page.context["report"].decision


def drift(coefficient):
    return {"parameters": [{"name": "crest", "limit_change": 1, "coefficients": [coefficient]}]}


STILL = {"limit": 1, "rate": {"mean": 0, "variance": 0}, "loads": [], "years": [], "target": 0.9}


@pytest.mark.parametrize(
    ("kind", "case", "words"),
    [
        ("drift", drift(0.1), "by the age of 10.0 years"),
        ("drift", drift(-0.1), "no watched parameter reaches its limit"),
        ("wear", STILL, "never falls to 0.9"),
        (
            "strength",
            {"factors": [FLOOD], "load_events_per_year": 1, "years": [1], "target": 0.5},
            "1.4 years",
        ),
        ("load-rate", {"observations": RATES, "degree": 1, "at": [], "years": 1}, "The curve is fitted"),
    ],
)
def test_a_run_sent_without_a_system_has_a_page(api, pages, kind, case, words):
    pk = api.post("/api/v1/runs/", {"kind": kind, "input": case}, format="json").json()["id"]
    work_off()
    assert words in pages.get(f"/runs/{pk}/").context["report"].decision
