"""The way of a run, whatever its kind. `repair-order` and `overhaul` stand in for all."""

import pytest

from apps.analyses import paths
from apps.analyses.catalogue import analyses
from apps.analyses.models import Run
from apps.register.models import Element, Plot, System
from melior.kinds import KINDS
from tests.fixtures.districts import work_off
from tests.fixtures.forms import errors_of, opened

RUNS = "/api/v1/runs/"
TWO_CANALS = {
    "elements": [{"code": "A", "reliability": 0.5}, {"code": "B", "reliability": 0.9}],
    "plots": [
        {"code": "P", "area_ha": 30, "elements": ["A"]},
        {"code": "Q", "area_ha": 10, "elements": ["B"]},
    ],
}


@pytest.fixture
def canal(system):
    canal = Element.objects.create(system=system, code="A", reliability=0.5, repair_cost=10)
    Plot.objects.create(system=system, code="P", area_ha=30).elements.add(canal)
    return canal


def finished(api, answer):
    assert (answer.status_code, answer.json().get("status")) == (202, "queued"), answer.json()
    work_off()
    return api.get(f"{RUNS}{answer.json()['id']}/").json()


def test_every_kind_has_its_form_and_page():
    assert list(analyses()) == list(KINDS)


def test_a_whole_input_needs_no_system(api, pages):
    run = finished(api, api.post(RUNS, {"kind": "repair-order", "input": TWO_CANALS}))
    assert (run["status"], run["progress"], run["error"]) == ("done", 1, None)
    assert run["result"]["reliability"] == pytest.approx((30 * 0.5 + 10 * 0.9) / 40)
    assert pages.get(f"/runs/{run['id']}/").context["report"].decision


def test_nothing_is_computed_in_the_request(api):
    api.post(RUNS, {"kind": "repair-order", "input": TWO_CANALS})
    assert list(Run.objects.values_list("status", "result")) == [("queued", None)]


@pytest.mark.parametrize(
    ("asked", "field"),
    [
        ({"kind": "horoscope"}, "kind"),
        ({"kind": "repair-order", "input": []}, "input"),
        ({"kind": "repair-order", "system": "nowhere"}, "system"),
        ({"kind": "repair-order", "input": TWO_CANALS | {"rule": "by eye"}}, "rule"),
        (
            {"kind": "repair-order", "input": TWO_CANALS | {"elements": [{"code": "A", "reliability": 85}]}},
            "elements[0].reliability",
        ),
    ],
)
def test_a_faulty_request_is_refused_with_its_field(api, asked, field):
    answer = api.post(RUNS, asked)
    assert (answer.status_code, list(answer.json())) == (400, [field])
    assert not Run.objects.exists()


def test_a_result_stays_as_it_was_and_says_when_its_records_change(api, pages, canal, district):
    run = finished(api, api.post(RUNS, {"kind": "repair-order", "system": "main"}))
    page = f"/runs/{run['id']}/"
    Element.objects.create(system=System.objects.create(district=district, code="other"), code="X")
    assert "have changed since" not in pages.get(page).text

    canal.reliability = 0.8
    canal.save()
    assert "have changed since" in pages.get(page).text
    assert api.get(f"{RUNS}{run['id']}/").json() == run | {"outdated": True}

    pages.post(f"{page}again/")
    work_off()
    assert [r.result["reliability"] for r in Run.objects.all()] == [0.8, 0.5]


def test_a_cancelled_run_is_never_computed_and_a_finished_one_is_not_cancelled(api, pages, canal):
    done = finished(api, api.post(RUNS, {"kind": "repair-order", "system": "main"}))
    waiting = api.post(RUNS, {"kind": "repair-order", "system": "main"}).json()
    assert "<progress" in pages.get(f"/runs/{waiting['id']}/progress/").text
    assert [api.post(f"{RUNS}{r['id']}/cancel/").json()["status"] for r in (done, waiting)] == [
        "done",
        "cancelled",
    ]
    work_off()
    assert Run.objects.get(pk=waiting["id"]).result is None
    assert pages.get(f"/runs/{waiting['id']}/progress/").headers["HX-Refresh"] == "true"


def test_a_form_offers_what_was_last_used_for_that_system(pages, canal, district):
    System.objects.create(district=district, code="other")
    pages.post("/analyses/repair-order/?system=main", {"rule": "gain-per-cost"})
    assert opened(pages, "/analyses/repair-order/?system=main")["rule"] == "gain-per-cost"
    assert opened(pages, "/analyses/repair-order/?system=other")["rule"] == "gain"


def test_the_inputs_own_refusal_stands_beside_the_field(pages, system):
    typed = {"shape": "-1,5", "scale_h": "4 570", "planned_cost": "210", "failure_cost": "850"}
    errors = errors_of(pages.post("/analyses/overhaul/", opened(pages, "/analyses/overhaul/") | typed))
    assert list(errors) == ["shape"]


@pytest.mark.parametrize("kind", KINDS)
def test_a_system_without_records_gets_a_form_and_a_plain_answer(pages, api, system, kind):
    assert pages.get(f"/analyses/{kind}/").status_code == 200
    assert api.post(RUNS, {"kind": kind, "system": "main"}).status_code in (202, 400)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("odd", [None, "x", -1, [], [[]], {"a": {}}, True])
def test_odd_values_beside_records_are_no_crash(api, canal, kind, odd):
    names = [*KINDS[kind].input_type.model_fields, *analyses()[kind].selection.model_fields]
    for name in names:
        assert api.post(RUNS, {"kind": kind, "system": "main", "input": {name: odd}}).status_code in (
            202,
            400,
        )


def test_dotted_paths_nest_and_flatten():
    nested = {"life": {"mean_h": 3500, "shape": 1}, "crews": [2, 3]}
    assert paths.flatten(nested) == {"life.mean_h": 3500, "life.shape": 1, "crews": [2, 3]}
    assert paths.nest(paths.flatten(nested)) == nested
    assert paths.merge(nested, {"life": {"shape": 2}, "crews": [4]}) == {
        "life": {"mean_h": 3500, "shape": 2},
        "crews": [4],
    }
