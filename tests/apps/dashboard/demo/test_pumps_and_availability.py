import pytest

from apps.analyses.models import Run
from apps.dashboard.demo.azov import add_azov
from apps.dashboard.demo.saniiri import add_saniiri
from apps.dashboard.demo.well_field import add_well_field
from apps.dashboard.demo.well_history import PUMP_LIVES
from apps.operations.models import Stop
from apps.register.models import Installation


def test_the_published_cases_give_the_published_figures(district, pages):
    add_azov(district)
    add_saniiri(district)
    results = {run.kind: run.result for run in Run.objects.all()}
    assert round(results["availability"]["availability"], 4) == 0.9615
    assert (round(results["life-fit"]["shape"], 4), round(results["life-fit"]["scale"], 1)) == (
        1.6643,
        4606.7,
    )
    assert round(results["overhaul"]["annual_saving"]) == 53_529
    assert "96.2%" in pages.get("/").text


def test_the_made_up_well_field_keeps_the_rules_and_gives_back_its_lives(district):
    add_well_field(district)
    assert [
        fault for model in (Stop, Installation) for row in model.objects.all() for fault in row.faults()
    ] == []
    assert not any(run.is_outdated for run in Run.objects.all())
    fitted = {run.summary["pump_type"]: run.result["scale"] for run in Run.objects.filter(kind="life-fit")}
    assert fitted == pytest.approx({name: law.scale for name, law in PUMP_LIVES.items()}, rel=0.2)
