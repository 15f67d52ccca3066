import pytest
from django.core.exceptions import ValidationError

from apps.analyses.kinds.wells.forms import CrewNumbersField
from apps.analyses.models import Run
from apps.dashboard.demo.syrdarya import add_syrdarya
from melior.wells.syrdarya import PUMP_TERMS
from tests.apps.analyses.kinds.wells.fields import QUICK, add_centre, add_wells, study
from tests.fixtures.districts import work_off

TERMS = PUMP_TERMS | QUICK


def submit(pages, kind, **entered):
    """The form as it is offered, with a few changes."""
    form = pages.get(f"/analyses/{kind}/").context["form"]
    offered = {field.name: field.value() for field in form if field.value() is not None}
    firsts = {name: field.choices[0][0] for name, field in form.fields.items() if hasattr(field, "choices")}
    return pages.post(f"/analyses/{kind}/", firsts | offered | entered)


@pytest.mark.parametrize(
    ("kind", "entered", "words"),
    [
        (
            "well-count",
            {"required_volume_m3": 8760, "well_flow_m3_per_h": 0.1, "availability": "50%"},
            "It takes 20 wells",
        ),
        ("inspection-rounds", {"current_period_h": 300}, "Nomogram of rounds"),
        ("crews", QUICK | {"crews": "1-3"}, "Keep 1 crew in place of 2"),
        ("zone-size", QUICK | {"crews": "2"}, "and 2 crews"),
        ("service-zones", QUICK, "Keep 1 centre with 1 crew"),
    ],
)
def test_each_form_leads_to_a_decision_and_a_workbook(pages, system, kind, entered, words):
    add_wells(system)
    add_centre(system, crews=2)
    address = submit(pages, kind, **entered).url
    work_off()
    assert words in pages.get(address).text
    assert pages.get(f"{address}workbook.xlsx").status_code == 200


@pytest.mark.parametrize(
    ("kind", "given"),
    [
        (
            "well-count",
            {"required_volume_m3": 0, "well_flow_m3_per_h": 1, "pumping_hours": 1, "availability": 1},
        ),
        (
            "inspection-rounds",
            dict.fromkeys(
                ["wells", "mtbf_h", "well_annual_cost", "density_per_km2", "speed_kmh", "hourly_cost"], 1
            )
            | {"visit_minutes": 0},
        ),
        (
            "crews",
            TERMS | {"positions_km": [[0, 0]], "crews": [1], "well_annual_cost": 0, "crew_annual_cost": 0},
        ),
        ("zone-size", TERMS | {"density_per_km2": 1e-6, "crews": [1]}),
        ("service-zones", TERMS | {"sites": [{"code": "<b>", "x_km": 0, "y_km": 0}]}),
    ],
)
def test_a_run_without_a_system_has_a_page(api, pages, kind, given):
    number = api.post("/api/v1/runs/", {"kind": kind, "input": given}, format="json").json()["id"]
    work_off()
    page = pages.get(f"/runs/{number}/").text
    assert "Assumptions and sources" in page
    assert "Adopt" not in page
    assert "<b><" not in page


def test_the_form_tells_records_from_defaults_and_puts_a_refusal_by_its_field(pages, system):
    add_wells(system)
    add_centre(system, shift_hours=10)
    fields = pages.get("/analyses/crews/").context["form"].fields
    assert (fields["shift__hours"].is_default, fields["speed_kmh"].is_default) == (False, True)
    assert list(submit(pages, "crews", shift__hours=0).context["form"].errors) == ["shift__hours"]


def test_a_stray_is_named_and_one_link_leaves_it_out(pages, system):
    add_wells(system)
    add_wells(system, 1, "slip", latitude=44)
    page = pages.get(study("service-zones", system).get_absolute_url())
    assert "“slip0” lies 443 km" in page.text
    assert pages.get(page.context["report"].actions[1].url).context["form"]["leave_out"].value() == "slip0"


@pytest.mark.parametrize(("typed", "numbers"), [("3", [3]), ("5; 2 – 4,2", [2, 3, 4, 5]), ("", [])])
def test_numbers_of_crews_are_read_as_typed(typed, numbers):
    assert CrewNumbersField().clean(typed) == numbers


@pytest.mark.parametrize("typed", ["two", "4-2", "1.5", "-1"])
def test_unreadable_numbers_of_crews_are_refused(typed):
    with pytest.raises(ValidationError):
        CrewNumbersField().clean(typed)


def test_the_demo_brings_idle_wells_from_80_to_12_as_published(pages, district):
    add_syrdarya(district)
    plan = Run.objects.get(kind="service-zones").result
    assert (plan["site_count"], plan["current"]["crews"], len(plan["centres"])) == (831, 6, 3)
    assert (plan["current"]["idle_wells"], plan["idle_wells"]) == pytest.approx((80, 12), abs=3)
    assert "Syrdarya · Pumps" in pages.get("/").text
