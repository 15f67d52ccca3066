import csv
import io
import json
from datetime import UTC, date, datetime
from decimal import Decimal

import openpyxl
import pytest
from django.db import transaction
from django.utils import translation
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from apps.core.resources import all_resources
from apps.exchange.importing import import_table
from apps.exchange.reading import read_table
from apps.exchange.reading.values import clean_text
from apps.exchange.saving import DRAFTS, Counts
from apps.exchange.tables import TABLES
from apps.exchange.writing.records import export_table
from apps.operations.models import Inspection, Stop, StopKind
from apps.register.models import Element, ElementType, Plot, System, Trade
from tests.fixtures.districts import pages_of
from tests.fixtures.records import one_of_each

FORMS = [(language, extension) for language in ("en", "ru") for extension in ("csv", "xlsx")]


def exported(system, table, language, extension):
    with translation.override(language):
        records = DRAFTS[table].model.objects.filter(system=system).order_by("pk")
        export, file = export_table(TABLES[table], records, system.district.zone), io.BytesIO()
        export.write_xlsx(file) if extension == "xlsx" else file.writelines(export.csv())
    return file.getvalue()


def assert_comes_back(system, table, language, extension):
    count = DRAFTS[table].model.objects.filter(system=system).count()
    draft = import_table(system, table, exported(system, table, language, extension))
    assert (draft.counts(), draft.reading.notices()) == (Counts(unchanged=count), [])
    return draft.reading


def test_the_tables_know_every_choice_of_the_models():
    assert list(TABLES["elements"].words) == ElementType.values
    assert list(TABLES["stops"].words) == StopKind.values
    assert list(TABLES["assignments"].words) == Trade.values


@pytest.mark.parametrize("form", FORMS)
def test_every_table_comes_back_unchanged_and_fills_another_system_alike(system, outsider, form):
    for number in range(2):
        one_of_each(system, number)
    copy = System.objects.create(district=outsider.district, code="copy")
    copy.district.timezone = system.district.timezone
    for table in TABLES:
        assert_comes_back(system, table, *form)
        import_table(copy, table, exported(system, table, *form))
        assert exported(copy, table, "en", "csv") == exported(system, table, "en", "csv")


AWKWARD = [
    "=1+1",
    "@SUM(A1)",
    "+7",
    "-",
    "'-",
    "'=x",
    '="7"',
    "—",
    "007",
    "1E3",
    "NA",
    "#N/A",
    "Итого",
    "Код",
    "a\r\nb",
]
AWKWARD += [
    "_x000D_",
    "<r>a</r>",
    "a;b",
    "a, b c",
    '"',
    "\x01",
    "sep=;",
    "* note",
    "a\u00a0b",
    "и\u0306",
    "1",
    "-//-",
    "- ₽",
    "то же",
    "#Н/Д",
    "1,2E+11",
    "01.фев",
    "K-7",
    "К-7",
    "Иванов И.И.",
]
texts = st.one_of(
    st.sampled_from(AWKWARD),
    st.text(st.characters(codec="utf-8", exclude_characters="\0"), min_size=1, max_size=20),
    st.text("'=-+@\" ;,\t\n1а", min_size=1, max_size=5),
).map(str.strip)


@settings(max_examples=60, suppress_health_check=list(HealthCheck))
@given(
    st.lists(st.tuples(texts.filter(bool), texts), min_size=1, max_size=5, unique_by=lambda p: p[0]),
    st.sampled_from(FORMS),
)
@example([(text, text) for text in AWKWARD], ("en", "csv"))
@example([(text, text) for text in AWKWARD], ("ru", "xlsx"))
def test_export_then_import_changes_nothing_for_any_text(system, pairs, form):
    with transaction.atomic():
        for code, text in pairs:
            element = Element.objects.create(system=system, code=code, name=text)
            Plot.objects.create(system=system, code=code, crop=text, area_ha=1).elements.set([element])
            Inspection.objects.create(element=element, note=text)
        names = assert_comes_back(system, "elements", *form).values["name"]
        assert names == [clean_text(text) or None for _code, text in pairs]
        assert_comes_back(system, "plots", *form)
        assert_comes_back(system, "inspections", *form)
        transaction.set_rollback(True)


@pytest.mark.parametrize("form", FORMS)
def test_awkward_numbers_and_times_come_back(system, form):
    system.district.timezone = "Europe/Berlin"
    place = {"latitude": -40 - 1 / 3, "longitude": 1e-7}
    element = Element.objects.create(
        system=system, code="1", length_m=1.985, commissioned=date(1899, 5, 1), **place
    )
    for hour in (0, 1):  # both are 02:30 by the clock
        start = datetime(2024, 10, 27, hour, 30, 5, 999_999, tzinfo=UTC)
        Stop.objects.create(element=element, kind="repair", start=start, cost=Decimal("9999999999999.99"))
    Plot.objects.create(system=system, code="bare", area_ha=1.985)
    for table in ("elements", "stops", "plots"):
        assert_comes_back(system, table, *form)


@pytest.mark.parametrize("name", ["=1+1", "@SUM(A1)", "+1", "-1"])
def test_a_name_like_a_formula_is_text_in_every_export(system, pages, name):
    one_of_each(system, text=name)
    seen = 0
    for resource in all_resources():
        sheet = openpyxl.load_workbook(
            io.BytesIO(pages.get(f"/{resource.name}/export.xlsx").getvalue())
        ).active
        assert "f" not in {cell.data_type for row in sheet for cell in row}
        lines = io.StringIO(pages.get(f"/{resource.name}/export.csv").getvalue().decode("utf-8-sig"))
        cells = [cell for row in csv.reader(lines) for cell in row]
        assert not [cell for cell in cells if cell.startswith(name)]
        seen += f"'{name}" in cells and name in [value for row in sheet.values for value in row]
    assert seen >= 10


def test_csv_suits_the_excel_of_the_users_language(system, pages):
    Element.objects.create(system=system, code="1", type="well", length_m=2.5, commissioned=date(2025, 4, 3))
    russian, english = (
        pages.get("/elements/export.csv", headers={"accept-language": it}) for it in ("ru", "en")
    )
    assert russian.streaming
    header, row = russian.getvalue().decode().splitlines()
    assert header.startswith("\ufeffКод;Наименование;Тип;")
    assert row.startswith("1;;скважина;;;;;2,5;;;;03.04.2025;")
    assert english.getvalue().decode().splitlines()[1].startswith("1,,well,,,,,2.5,,,,2025-04-03,")


def test_a_list_is_exported_as_it_is_filtered_and_sorted(system, viewer, outsider, api):
    import_table(system, "elements", b"code,type\nA,well\nB,canal\nC,well")
    import_table(
        System.objects.create(district=outsider.district, code="x"), "elements", b"code,type\nD,well"
    )
    query = "?type=well&ordering=-code"
    assert (
        "/elements/export.csv?type=well&amp;ordering=-code" in pages_of(viewer).get(f"/elements/{query}").text
    )
    for response in (
        pages_of(viewer).get(f"/elements/export.xlsx{query}"),
        api.get(f"/api/v1/elements/export.csv{query}"),
    ):
        assert read_table(TABLES["elements"], response.getvalue()).values["code"] == ["C", "A"]


def test_a_faulty_filter_exports_nothing(pages, api):
    assert pages.get("/elements/export.csv?type=x").url == "/elements/?type=x"
    assert api.get("/api/v1/elements/export.csv?type=x", headers={"accept": "text/csv"}).status_code == 400


def test_elements_with_coordinates_export_as_geojson(system, pages):
    import_table(system, "elements", b"code,latitude,longitude,repair_cost\n007,40.5,68.7,12.5\nB,,,")
    [feature] = json.loads(pages.get("/elements/export.geojson").getvalue())["features"]
    assert feature["geometry"] == {"type": "Point", "coordinates": [68.7, 40.5]}
    assert (feature["properties"]["code"], feature["properties"]["repair_cost"]) == ("007", 12.5)


@pytest.mark.parametrize("language", ["en", "ru"])
def test_a_blank_template_has_a_note_on_each_column_and_reads_as_its_table(pages, language):
    for table in TABLES.values():
        content = pages.get(f"/imports/blank/{table.name}.{language}.xlsx").getvalue()
        [header] = openpyxl.load_workbook(io.BytesIO(content)).active.rows
        assert [cell.value for cell in header] == [
            c.russian if language == "ru" else c.name for c in table.columns
        ]
        assert all(cell.comment.text for cell in header)
        reading = read_table(table, content)
        assert (reading.problems, reading.numbers, len(reading.values)) == ([], [], len(table.columns))
