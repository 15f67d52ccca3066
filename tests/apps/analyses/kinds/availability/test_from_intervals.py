import pytest

from apps.analyses.runs import run_now
from apps.operations.models import Interval
from melior.errors import InputError
from tests.fixtures.districts import work_off


def add(system, series, number, repair_h, failures=None):
    Interval.objects.create(
        system=system,
        series=series,
        number=number,
        days=10,
        hours_per_day=10,
        repair_h=repair_h,
        failures=failures,
    )


def test_failures_are_summed_where_every_busy_interval_has_them(system):
    add(system, "", 1, 10, failures=2)
    add(system, "", 3, 20, failures=3)
    Interval.objects.create(system=system, number=2, days=10, hours_per_day=0)
    result = run_now("availability", {}, system=system).result
    assert [interval["availability"] for interval in result["intervals"]] == [0.9, None, 0.8]
    assert (result["failures"], result["mtbf_h"]) == (5, 34)


def test_series_follow_each_other_unless_one_is_chosen(system):
    add(system, "year 10", 1, 30, failures=1)
    add(system, "year 9", 1, 10, failures=1)
    both = run_now("availability", {}, system=system).result["intervals"]
    assert [(interval["number"], interval["repair_h"]) for interval in both] == [(1, 10), (2, 30)]
    assert run_now("availability", {"series": "year 10"}, system=system).result["availability"] == 0.7


@pytest.mark.parametrize(
    ("given", "words"), [({}, "has no intervals. Import"), ({"series": "x"}, "series “x”")]
)
def test_missing_intervals_are_named(system, given, words):
    with pytest.raises(InputError, match=words):
        run_now("availability", given, system=system)


def test_the_form_asks_for_failures_that_the_records_lack(pages, system):
    add(system, "", 1, 10, failures=2)
    add(system, "", 2, 20)
    assert "Enter the total" in pages.post("/analyses/availability/").context["form"].errors["failures"][0]
    run = pages.post("/analyses/availability/", {"failures": "4"}).url
    work_off()
    page = pages.get(run).text
    assert "Availability averaged 85.0%, and was lowest, at 80.0%, in interval 2." in page
    assert "Flumes, Azov system" in page


def test_a_run_with_no_system_and_no_hours_has_a_page(api, pages):
    given = {"intervals": [{"days": 5, "hours_per_day": 0}], "failures": 0}
    run = api.post("/api/v1/runs/", {"kind": "availability", "input": given}, format="json").json()
    work_off()
    assert "has no availability" in pages.get(f"/runs/{run['id']}/").text
