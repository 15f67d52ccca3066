from datetime import date

import pytest

from apps.register.models import Assignment, Crew, Element, ServiceCentre
from tests.apps.analyses.kinds.wells.fields import add_centre, add_wells, study, two_groups
from tests.fixtures.districts import pages_of


@pytest.fixture
def plan(system):
    """One crew at a base midway between two groups of wells, each of which needs a centre."""
    two_groups(system)
    add_centre(system, latitude=41.5)
    return study("service-zones", system)


def url(run):
    return f"/runs/{run.pk}/adopt-zones/"


def served_by(trade="pumps"):
    """The first letters of the elements of each centre, with the centre's latitude."""
    return {(a.element.code[0], round(a.centre.latitude)) for a in Assignment.objects.filter(trade=trade)}


def test_the_confirmation_changes_nothing(pages, plan):
    assert pages.get(url(plan)).text.count("New centre") == 2
    assert (ServiceCentre.objects.count(), Assignment.objects.count()) == (1, 0)


def test_adopting_makes_the_plan_today_s_arrangement_and_is_safe_to_repeat(pages, plan, engineer):
    for _ in range(2):
        assert "now in the register" in pages.post(url(plan), {"crews": "on"}, follow=True).text
        assert (served_by(), Assignment.objects.count()) == ({("A", 40), ("B", 43)}, 24)
        assert sorted(round(crew.centre.latitude) for crew in Crew.objects.all()) == [40, 43]
        assert [centre.code for centre in ServiceCentre.objects.exclude(retired=None)] == ["base"]
    assert Assignment.history.first().history_user == engineer.user
    assert plan.is_outdated
    assert (
        "Keep today&#x27;s arrangement"
        in pages.get(study("service-zones", plan.system).get_absolute_url()).text
    )


def test_crews_and_other_trades_can_stay_as_they_are(pages, plan):
    base = ServiceCentre.objects.get()
    for trade in ("pumps", "power lines"):
        Assignment.objects.create(element=Element.objects.get(code="A0"), trade=trade, centre=base)
    pages.post(url(plan))
    assert (served_by(), served_by("power lines")) == ({("A", 40), ("B", 43)}, {("A", 42)})
    assert [(crew.centre, crew.centre.retired) for crew in Crew.objects.all()] == [(base, None)]


def test_wells_added_or_retired_since_are_named_and_left_alone(pages, plan, system):
    add_wells(system, 1, "<b>new")
    retired = Element.objects.get(code="B3")
    retired.retired = date(2024, 1, 1)
    retired.save()
    page = pages.get(url(plan)).text
    assert "as they are: &lt;b&gt;new0" in page
    assert "no longer in service: B3" in page
    pages.post(url(plan))
    assert Assignment.objects.count() == 23


def test_a_line_takes_its_transformers_and_wells_with_it(pages, system):
    line = Element.objects.create(system=system, code="L", type="power line")
    add_wells(
        system,
        2,
        powered_by=Element.objects.create(system=system, code="T", type="transformer", powered_by=line),
    )
    pages.post(url(study("service-zones", system, trade="power lines")), {"crews": "on"})
    assert served_by("power lines") == {("L", 40), ("T", 40), ("W", 40)}
    assert [(crew.trade, crew.shift_hours, crew.annual_cost) for crew in Crew.objects.all()] == [
        ("power lines", 24, 10_000)
    ]


def test_only_an_engineer_of_the_district_adopts_and_only_a_zone_plan(
    pages, plan, inspector, outsider, system
):
    assert pages_of(inspector).post(url(plan)).status_code == 403
    assert pages_of(outsider).post(url(plan)).status_code == 404
    assert pages.post(url(study("inspection-rounds", system))).status_code == 404
    assert not Assignment.objects.exists()
