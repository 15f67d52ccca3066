import pytest

from apps.operations.models import Inspection
from apps.register.models import Element, Schedule, System, WatchedParameter
from tests.fixtures.districts import pages_of
from tests.fixtures.forms import as_shown

ADD = "/admin/operations/inspection/add/"


@pytest.fixture
def dam(system):
    return Element.objects.create(system=system, code="Д-1", name="Запруда", type="erosion structure")


@pytest.fixture
def their_dam(outsider):
    theirs = System.objects.create(district=outsider.district, code="theirs")
    return Element.objects.create(system=theirs, code="Д-2", name="Запруда")


def post(client, url, values):
    page = client.get(url).context
    data = as_shown(page["adminform"].form)
    for inline in page["inline_admin_formsets"]:
        data |= as_shown(inline.formset.management_form)
    return client.post(url, data | values)


def test_an_inspector_enters_an_inspection_with_its_measurements(inspector, dam):
    parameter = WatchedParameter.objects.create(element=dam, name="Settlement", limit=0.3)
    values = {"element": dam.pk, "date": "03.04.2025", "yield_loss_percent": "12,5"}
    inline = {"measurements-0-parameter": parameter.pk, "measurements-0-value": "0,07"}
    assert post(pages_of(inspector), ADD, values | inline).status_code == 302
    inspection = Inspection.objects.get()
    assert (inspection.system, inspection.condition) == (dam.system, 0.875)
    assert inspection.measurements.get().value == 0.07


def test_an_inline_of_a_faulty_inspection_is_no_crash(pages, dam):
    parameter = WatchedParameter.objects.create(element=dam, name="Settlement", limit=0.3)
    answer = post(pages, ADD, {"measurements-0-parameter": parameter.pk, "measurements-0-value": "1"})
    assert list(answer.context["adminform"].form.errors) == ["element"]


def test_an_inline_passes_through_the_records_rules(pages, district):
    season = {"first_day": "2025-05-01", "last_day": "2025-04-01", "starts_at": "06:00", "hours_per_day": "8"}
    values = {"code": "S", "schedules-TOTAL_FORMS": 1} | {f"schedules-0-{k}": v for k, v in season.items()}
    answer = post(pages, "/admin/register/system/add/", values)
    assert list(answer.context["inline_admin_formsets"][0].formset.errors[0]) == ["last_day"]
    post(pages, "/admin/register/system/add/", values | {"schedules-0-last_day": "2025-09-01"})
    assert Schedule.objects.of(district).get().system.code == "S"


def test_another_districts_element_cannot_be_chosen(pages, dam, their_dam):
    assert list(post(pages, ADD, {"element": their_dam.pk}).context["adminform"].form.errors) == ["element"]


def test_autocomplete_folds_cyrillic_and_keeps_to_the_district(inspector, dam, their_dam):
    query = {
        "app_label": "operations",
        "model_name": "inspection",
        "field_name": "element",
        "term": "ЗАПРУДА",
    }
    found = pages_of(inspector).get("/admin/autocomplete/", query).json()["results"]
    assert [row["id"] for row in found] == [str(dam.pk)]


def test_a_plot_cannot_take_an_element_of_another_system(pages, dam, district):
    other = System.objects.create(district=district, code="other")
    values = {"system": other.pk, "code": "P", "area_ha": "1", "elements": [dam.pk]}
    assert list(post(pages, "/admin/register/plot/add/", values).context["adminform"].form.errors) == [
        "elements"
    ]


def test_an_inspector_reads_the_register_but_does_not_change_it(inspector, dam):
    url = f"/admin/register/element/{dam.pk}/change/"
    assert pages_of(inspector).get(url).status_code == 200
    assert pages_of(inspector).post(url, {"code": "X"}).status_code == 403


def test_a_superuser_sees_no_more_than_a_member(engineer, dam, their_dam):
    engineer.user.is_superuser = engineer.user.is_staff = True
    engineer.user.save()
    assert list(pages_of(engineer).get("/admin/register/element/").context["cl"].result_list) == [dam]
