from apps.analyses.models import Run
from apps.dashboard.cards.structures_due import structures_due
from apps.dashboard.demo.forest import add_forest
from apps.dashboard.demo.slope import add_slope


def test_the_demo_has_a_result_of_each_kind_marked_as_made_up(district, pages):
    add_forest(district)
    add_slope(district)
    runs = {run.kind: run for run in Run.objects.all()}
    assert runs.keys() == {
        "canal-care",
        "silting-fit",
        "canal-plan",
        "load-rate",
        "drift",
        "wear",
        "strength",
    }
    for run in runs.values():
        assert "made up" in pages.get(run.get_absolute_url()).text
    assert [reach["code"] for reach in runs["canal-plan"].result["unplanned"]] == ["D-6"]
    assert {standing.element.code for standing in structures_due(district).context["rows"]} == {
        "B-1",
        "CD-1",
        "RS-1",
    }
