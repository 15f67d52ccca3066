from playwright.sync_api import expect

from apps.exchange import imports
from apps.register.models import System
from tests.apps.exchange.workbooks import FILES


def upload(page, table, file):
    page.get_by_role("navigation").get_by_role("link", name="Import", exact=True).click()
    page.get_by_label("File").set_input_files(file)
    page.get_by_label("Table").select_option(table)
    page.get_by_role("button", name="Check the file").click()


def confirm(page):
    page.get_by_role("button", name="Confirm the import").click()
    expect(page.get_by_text("The file is imported.")).to_be_visible()


def test_a_windows_1251_file_with_an_unknown_header_is_matched_by_hand(visit, engineer, system):
    content = "Код;Название объекта;Длина, м\r\nК-1;Левобережный канал;1 250,5\r\nК-2;Сброс;80\r\n".encode(
        "cp1251"
    )
    page = visit(engineer)
    upload(page, "elements", {"name": "ведомость.csv", "mimeType": "text/csv", "buffer": content})
    expect(page.get_by_text("Columns that are left out: Название объекта.")).to_be_visible()
    page.get_by_label("Название объекта").select_option("name")
    page.get_by_role("button", name="Check again").click()
    expect(page.get_by_role("cell", name="Левобережный канал")).to_be_visible()
    confirm(page)
    page.get_by_role("link", name="See the records").click()
    expect(page.get_by_role("row", name="К-1")).to_contain_text("Левобережный канал")
    expect(page.get_by_role("row", name="К-2")).to_contain_text("Сброс")
    assert system.elements.get(code="К-1").length_m == 1250.5


def test_from_the_turya_tables_to_the_chart_and_the_first_repair(visit, engineer, district, monkeypatch):
    monkeypatch.setattr(imports, "AT_ONCE_BYTES", 500)  # the elements go by way of the worker
    System.objects.create(district=district, code="turya", type="drainage")
    page = visit(engineer)
    for table in ("elements", "plots"):
        upload(page, table, FILES / f"clean/turya-{table}.csv")
        confirm(page)
    page.get_by_role("navigation").get_by_role("link", name="Analyses").click()
    page.get_by_role("link", name="Repair priorities").click()
    page.get_by_role("button", name="Run the analysis").click()

    # Lukyanova's order begins with element 9. It lifts 154.8 of 1,000 ha from 0.2 to 0.44, and so the
    # system from 0.702192 to 0.739344. She prints 0.7394, and the plots are reconstructed.
    chart = page.get_by_role("figure", name="The gain of each repair")
    expect(chart.locator(".bars .point path").first).to_be_visible()
    expect(chart.locator(".ytick text").first).to_have_text("9")
    expect(page.locator(".decision > p")).to_contain_text("Repair “9 ·")
    first_repair = page.get_by_role("group", name="The order of repairs").locator("tbody tr").first
    expect(first_repair).to_contain_text("0.7393")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the workbook").click()
    assert download.value.path().read_bytes().startswith(b"PK")
