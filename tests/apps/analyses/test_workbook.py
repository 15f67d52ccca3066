import io

import openpyxl
import pytest

from apps.analyses.models import Run
from apps.exchange.importing import import_table
from tests.fixtures.districts import api_of, pages_of, work_off


@pytest.fixture
def run(api, system):
    system.source = "Survey of 2024"
    system.save()
    import_table(system, "elements", b"code,name,reliability\n=1+1,@SUM(A1),0.5\nB,b,0.8")
    import_table(system, "plots", b"code,area_ha,elements\nP1,30,=1+1\nP2,10,B")
    api.post("/api/v1/runs/", {"kind": "repair-order", "system": "main"})
    return Run.objects.get()


def opened(response):
    return openpyxl.load_workbook(io.BytesIO(response.getvalue()))


def test_a_result_downloads_with_its_figures_input_and_source(run, viewer):
    work_off()
    book = opened(pages_of(viewer).get(f"/runs/{run.pk}/workbook.xlsx"))
    summary = {row[0]: row[1] for row in book["Summary"].values}
    assert (summary["Method"], summary["Data"]) == (run.analysis.source, "Survey of 2024")
    plots = list(book["Input, plots"].values)
    assert [row[plots[0].index("area_ha")] for row in plots[1:]] == [30, 10]
    # (30 * 0.5 + 10 * 0.8) / 40
    assert pytest.approx(0.575) in [value for _field, value in book["All figures"].values]


def test_names_stay_text(run, api):
    work_off()
    cells = [c for sheet in opened(api.get(f"/api/v1/runs/{run.pk}/workbook/")) for row in sheet for c in row]
    assert "=1+1" in [cell.value for cell in cells]
    assert "f" not in {cell.data_type for cell in cells}


def test_an_unfinished_run_or_another_districts_has_no_workbook(run, pages, outsider):
    assert pages.get(f"/runs/{run.pk}/workbook.xlsx").status_code == 404
    work_off()
    assert pages_of(outsider).get(f"/runs/{run.pk}/workbook.xlsx").status_code == 404
    assert api_of(outsider).get(f"/api/v1/runs/{run.pk}/workbook/").status_code == 404
