from io import BytesIO

import openpyxl

from tests.apps.plans.plans import choose_repairs, draft


def rows_of(pages, plan, *, data_only):
    content = pages.get(f"/plans/{plan.pk}/workbook/?language=en").getvalue()
    sheet = openpyxl.load_workbook(BytesIO(content), data_only=data_only).active
    assert sheet.page_setup.paperSize == int(sheet.PAPERSIZE_A4)
    return {row[0].value or row[1].value: row for row in sheet.iter_rows()}


def test_the_workbook_has_the_lines_their_totals_and_places_to_sign(plan, pages):
    rows = rows_of(pages, plan, data_only=True)
    assert [cell.value for cell in rows[1][1:3]] == ["Planned repair", "A · Upper culvert"]
    assert rows[1][4].hyperlink.target.endswith(plan.lines.first().run.get_absolute_url())
    assert [rows[label][6].value for label in (1, 2, "Total", "Budget", "Left over")] == [40, 40, 80, 100, 20]
    assert {"North", "Works plan for 2031", "Prepared by", "Approved by"} <= rows.keys()
    formulas = rows_of(pages, plan, data_only=False)
    first, last = formulas[1][6].coordinate, formulas[2][6].coordinate
    assert formulas["Total for the system"][6].value == f"=SUBTOTAL(9,{first}:{last})"


def test_a_name_never_becomes_a_formula(system, elements, pages):
    system.name = "=1+1"
    system.save()
    elements["C"].code, elements["C"].name = "=A1", ""
    elements["C"].save()
    choose_repairs(system, 70)
    rows = rows_of(pages, draft(system.district), data_only=False)
    assert (rows["=1+1"][0].data_type, rows[1][2].value, rows[1][2].data_type) == ("s", "=A1", "s")
