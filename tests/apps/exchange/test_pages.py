import io
from datetime import timedelta

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from apps.exchange import imports
from apps.exchange.importing import import_table
from apps.exchange.models import Import, ImportFile
from apps.exchange.saving import Draft
from apps.register.models import Element, System
from tests.apps.exchange.workbooks import xlsx
from tests.fixtures.districts import api_of, pages_of, work_off

OWN_WORDS = "Шифр;Тип\n1;арык\n"
ONE_BAD = "code,name,length_m\n1,a,5\n2,=b,five\n"


def sent(content, **fields):
    content = content.encode() if isinstance(content, str) else content
    return {
        "file": SimpleUploadedFile("журнал.csv", content),
        "table": "elements",
        "system": "main",
        **fields,
    }


def upload(pages, content):
    return pages.post("/imports/", sent(content), follow=True)


def press(pages, action, **fields):
    return pages.post(Import.objects.first().get_absolute_url(), {"action": action, **fields}, follow=True)


@pytest.fixture
def by_worker(monkeypatch):
    monkeypatch.setattr(imports, "AT_ONCE_BYTES", 0)


pytestmark = pytest.mark.usefixtures("system")


def test_nothing_is_saved_until_it_is_confirmed_and_then_it_is_recorded(pages, system, engineer):
    import_table(system, "elements", b"code,name\n1,a\n2,b")
    page = upload(pages, "Журнал\nКод;Наименование\n1;a\n2;c\n3;d\n".encode("cp1251")).text
    assert "Found: windows-1251" in page
    assert "above the header" in page
    assert Element.objects.count() == 2
    press(pages, "import")
    press(pages, "import")
    job = Import.objects.get()
    assert (job.is_saved, job.user, job.added, job.changed, job.unchanged) == (True, engineer.user, 1, 1, 1)
    assert Element.objects.get(code="3").history.get().history_user == engineer.user
    assert not ImportFile.objects.exists()


def test_matches_are_remembered_for_the_districts_next_file_only(pages, outsider):
    upload(pages, OWN_WORDS)
    press(pages, "check", **{"column-0": "code"})
    press(pages, "check", **{"word-0": "canal"})
    press(pages, "import")
    assert Element.objects.get(code="1").type == "canal"
    assert "Confirm the import" in upload(pages, OWN_WORDS.replace("1", "2")).text
    System.objects.create(district=outsider.district, code="main")
    assert "is missing" in upload(pages_of(outsider), OWN_WORDS).text


def test_a_change_of_settings_is_shown_before_it_can_be_confirmed(pages):
    upload(pages, "code,name\n1,a")
    assert "You changed how" in press(pages, "import", **{"column-1": ""}).text
    assert not Element.objects.exists()


@pytest.mark.parametrize(
    ("content", "choice", "shown"),
    [
        ("code,commissioned\n1,03/04/2020", {"dates": "month-first"}, {"commissioned": "2020-03-04"}),
        ("code;length_m\n1;1,980", {"decimal": "point"}, {"length_m": 1980}),
        ("code\nК-7".encode("koi8-r"), {"encoding": "koi8-r"}, {"code": "К-7"}),
        (xlsx({"a": [["code"], ["1"]], "b": [["code"], ["2"]]}), {"sheet": "b"}, {"code": "2"}),
    ],
    ids=["dates", "decimal", "encoding", "sheet"],
)
def test_the_page_offers_the_option_that_settles_a_doubt(pages, content, choice, shown):
    page = upload(pages, content).text
    assert "Settle it below" in page
    assert "Import only the good rows" not in page
    press(pages, "check", **choice)
    press(pages, "import", **choice)
    assert Element.objects.filter(**shown).exists()


def test_the_bad_rows_come_back_as_a_file_that_can_be_mended_and_imported(pages, system):
    upload(pages, ONE_BAD)
    press(pages, "import")
    assert not Element.objects.exists()
    press(pages, "take-good-rows")
    book = openpyxl.load_workbook(
        io.BytesIO(pages.get(f"/imports/{Import.objects.get().pk}/rejected.xlsx").getvalue())
    )
    assert list(book.active.values)[1] == ("2", "=b", "five", 3, "C (length_m): “five” is not a number.")
    book.active["C2"], mended = 5, io.BytesIO()
    book.active["B2"].data_type = "s"
    book.save(mended)
    import_table(system, "elements", mended.getvalue())
    assert list(Element.objects.values_list("name", flat=True)) == ["a", "=b"]


@pytest.mark.parametrize(("content", "cause"), [(b"", "is empty"), (b"%PDF-1.4", "is a PDF")])
def test_a_file_that_is_no_table_is_refused_by_name(pages, content, cause):
    assert cause in upload(pages, content).text


def test_a_files_text_stays_text_on_the_page(pages):
    page = upload(pages, "<b>t</b>\ncode,type,<b>h</b>\n<b>c</b>,<b>w</b>,<b>v</b>").text
    assert "&lt;b&gt;w" in page
    assert "<b>" not in page


def test_a_large_file_is_checked_and_imported_by_the_worker(pages, by_worker):
    assert "<progress" in upload(pages, "code\n1").text
    work_off()
    assert "<progress" in press(pages, "import").text
    assert not Element.objects.exists()
    work_off()
    assert Element.objects.count() == 1
    assert pages.get(f"/imports/{Import.objects.get().pk}/progress/")["HX-Refresh"] == "true"


def test_an_import_cancelled_at_the_last_moment_saves_nothing(api, by_worker, monkeypatch):
    api.post("/api/v1/imports/", sent("code\n1"), format="multipart")
    prepare = Draft.prepare

    def prepare_then_cancel(draft, progress):
        prepare(draft, progress)
        imports.discard(Import.objects.get())

    monkeypatch.setattr(Draft, "prepare", prepare_then_cancel)
    work_off()
    assert (Import.objects.get().status, Element.objects.count()) == ("cancelled", 0)


def test_an_abandoned_upload_is_dropped_after_a_week_and_a_saved_import_is_kept(pages):
    upload(pages, "code\n1")
    press(pages, "import")
    upload(pages, "code\n2")
    Import.objects.update(created=timezone.now() - timedelta(days=8))
    upload(pages, "code\n3")
    assert [job.is_saved for job in Import.objects.all()] == [False, True]


def test_only_the_districts_engineers_import(pages, inspector, outsider):
    upload(pages, ONE_BAD)
    address = Import.objects.get().get_absolute_url()
    for member, status in ((inspector, 403), (outsider, 404)):
        for tail in ("", "cancel/"):
            assert pages_of(member).post(address + tail, {"action": "take-good-rows"}).status_code == status
        assert (
            api_of(member).post(f"/api/v1{address}confirm/", {"take_good_rows": True}).status_code == status
        )
        assert api_of(member).post("/api/v1/imports/", sent("code\n1"), format="multipart").status_code in (
            400,
            403,
        )
    assert pages_of(inspector).post("/imports/", sent("code\n1")).status_code == 403
    assert pages_of(outsider).get(f"{address}rejected.xlsx").status_code == 404
    assert not Element.objects.exists()


def test_the_list_of_imports_makes_no_more_queries_as_it_grows(pages):
    def queries():
        upload(pages, "code\n1")
        with CaptureQueriesContext(connection) as made:
            pages.get("/imports/")
        return len(made)

    assert queries() == queries()


def test_the_api_imports_a_file_with_its_matches(api):
    matches = {"columns": '{"Шифр": "code"}', "words": '{"арык": "canal"}'}
    response = api.post("/api/v1/imports/", sent(OWN_WORDS, **matches), format="multipart")
    assert (response.status_code, response.data["saved"], response.data["added"]) == (202, True, 1)


def test_the_api_previews_and_then_confirms(api):
    checked = api.post("/api/v1/imports/", sent("code\n1", preview="true"), format="multipart").data
    assert (checked["saved"], checked["added"], Element.objects.count()) == (False, 1, 0)
    assert api.post(f"/api/v1/imports/{checked['id']}/confirm/").data["saved"]


def test_the_api_refuses_with_400_and_can_then_take_the_good_rows(api):
    refused = api.post("/api/v1/imports/", sent(ONE_BAD), format="multipart")
    assert (refused.status_code, refused.json()) == (
        400,
        {"file": ["Row 3, column C (length_m): “five” is not a number."]},
    )
    taken = api.post(f"{refused['Location']}confirm/", {"take_good_rows": True}).data
    assert (taken["added"], taken["rejected"]) == (1, 1)
    assert api.get(f"{refused['Location']}rejected/").getvalue().startswith(b"PK")


@pytest.mark.parametrize(
    "fields", [{"columns": "[1]"}, {"columns": '{"a": "b"}'}, {"words": "{"}, {"system": "x"}, {"x": "1"}]
)
def test_the_api_refuses_faulty_options(api, fields):
    assert api.post("/api/v1/imports/", sent("code\n1", **fields), format="multipart").status_code == 400


def test_the_api_refuses_json_that_is_nested_too_deeply(api):
    deep = "[" * 100_000
    in_a_field = api.post("/api/v1/imports/", sent("code\n1", columns=deep), format="multipart")
    assert (in_a_field.status_code, list(in_a_field.data)) == (400, ["columns"])
    checked = api.post("/api/v1/imports/", sent("code\n1", preview="true"), format="multipart").data
    as_a_body = api.post(f"/api/v1/imports/{checked['id']}/confirm/", deep, content_type="application/json")
    assert as_a_body.status_code == 400
    assert "nested too deeply" in as_a_body.data["detail"]
