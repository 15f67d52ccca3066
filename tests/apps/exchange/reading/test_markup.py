import pytest

from tests.apps.exchange.workbooks import column, excel_xml, read, refusal, rows, web_page

GRID = [["Код", "Длина, м"], ["007", "1 250,5"]]


@pytest.mark.parametrize(("build", "kind"), [(web_page, "HTML"), (excel_xml, "XML")])
def test_markup_saved_under_the_name_of_a_workbook(build, kind):
    assert rows("elements", build(GRID)) == [{"code": "007", "length_m": 1250.5}]
    assert read("elements", build(GRID)).format == kind


def test_a_page_is_read_in_the_encoding_that_it_names():
    page = '<meta content="text/html; charset=koi8-r"><table><tr><td>code<tr><td>К-7</table>'
    assert column("elements", page.encode("koi8-r"), "code") == ["К-7"]


def test_the_table_is_found_among_those_that_only_lay_the_page_out():
    inner = (
        "<table><tr><th>code<th>name<tr><td>1<td><b>Левый</b>\n &amp; <br>правый<script>x</script></table>"
    )
    page = f"<html><table><tr><td>Ведомость<tr><td>{inner}</table>"
    assert rows("elements", page) == [{"code": "1", "name": "Левый &\nправый"}]


def test_a_number_on_excels_own_page_has_all_its_digits():
    cells = '<td x:num="7">007<td x:num="1250.46">1 250<td x:num="0.85">85%'
    assert rows("elements", f"<table><tr><td>code<td>length_m<td>reliability<tr>{cells}</table>") == [
        {"code": "007", "length_m": 1250.46, "reliability": 0.85}
    ]


def test_the_mark_of_a_footnote_is_no_digit():
    page = "<table><tr><td>code<td>length_m<tr><td>1<td>125<sup>1</sup></table>"
    assert "is not a number" in refusal("elements", page)


def test_cells_that_span_without_end_do_not_widen_the_rows():
    page = "<table>" + "<tr><td rowspan=99999 colspan=200>" * 500 + "<td>1</table>"
    assert "200 columns" in refusal("elements", page)


def test_a_far_cell_is_refused_before_its_row_is_made():
    assert "200 columns" in refusal("elements", excel_xml(GRID).replace(b'Index="2"', b'Index="9999999999"'))
    assert "200 columns" in refusal("elements", web_page(GRID).replace(b"colspan=1", b"colspan=9999999999"))
