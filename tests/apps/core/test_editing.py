from datetime import UTC, datetime
from decimal import Decimal

import pytest
from django.utils.html import escape

from apps.core.history import history_of
from apps.operations.models import Measurement, Stop
from apps.register.models import Element, Plot, System
from tests.fixtures.districts import pages_of
from tests.fixtures.forms import as_shown, errors_of, opened
from tests.fixtures.records import one_of_each


@pytest.fixture
def gate(system):
    return Element.objects.create(system=system, code="G1", name="Gate", type="gate", reliability=0.5)


def edit_url(record):
    return f"{record.get_absolute_url()}edit/"


def test_values_are_read_as_people_type_them(pages, gate):
    typed = {"element": " G1 ", "kind": "repair", "start": "03.04.2025 08:15", "cost": "12 500,5"}
    assert pages.post("/stops/new/", typed).status_code == 302
    stop = Stop.objects.get()
    assert (stop.element, stop.cost) == (gate, Decimal("12500.5"))
    assert stop.start == datetime(2025, 4, 3, 3, 15, tzinfo=UTC)


def test_a_refused_form_keeps_what_was_typed(pages, gate):
    typed = {"element": "G1", "kind": "repair", "start": "2025-04-03", "end": "2025-04-02", "cause": "Silt"}
    answer = pages.post("/stops/new/", typed)
    assert errors_of(answer) == {"end": "This cannot be earlier than “start”."}
    assert 'value="Silt"' in answer.text
    assert not Stop.objects.exists()


def test_a_taken_code_is_refused_beside_the_field(pages, gate):
    assert errors_of(pages.post("/elements/new/", {"code": "G1", "type": "gate"})) == {
        "code": "This code is already in use."
    }


def test_a_code_is_looked_up_in_the_records_own_system(pages, gate, district):
    other = System.objects.create(district=district, code="other")
    answer = pages.post("/elements/new/?system=other", {"code": "X", "type": "gate", "parent": "G1"})
    assert "G1" in errors_of(answer)["parent"]
    assert pages.post("/elements/new/?system=other", {"code": "G1", "type": "gate"}).status_code == 302
    assert other.elements.get().code == "G1"


def test_with_several_systems_a_new_record_asks_for_one(pages, system, district):
    System.objects.create(district=district, code="other")
    assert "?system=other" in pages.get("/elements/new/").text


@pytest.mark.parametrize(
    ("typed", "codes"),
    [
        ("G1; К 2", {"G1", "К 2"}),
        ("К 2", {"К 2"}),
        ("G1, 3", {"G1", "3"}),
        ("G1 3", {"G1", "3"}),
        ("", set()),
    ],
)
def test_a_plots_elements_are_typed_as_codes(pages, gate, system, typed, codes):
    for code in ("К 2", "3"):
        Element.objects.create(system=system, code=code)
    pages.post("/plots/new/", {"code": "P", "area_ha": "1", "elements": typed})
    assert {element.code for element in Plot.objects.get().elements.all()} == codes


def test_two_people_who_change_different_fields_both_keep_their_work(pages, administrator, gate):
    first, second = opened(pages, edit_url(gate)), opened(pages_of(administrator), edit_url(gate))
    pages.post(edit_url(gate), first | {"name": "Sluice"})
    told = pages_of(administrator).post(edit_url(gate), second | {"reliability": "0.9"})
    assert "Someone else changed this record" in errors_of(told)["__all__"]
    assert Element.objects.values_list("name", "reliability").get() == ("Sluice", 0.5)

    pages_of(administrator).post(edit_url(gate), as_shown(told.context["form"]))
    assert Element.objects.values_list("name", "reliability").get() == ("Sluice", 0.9)


def test_two_people_who_change_one_field_see_both_values(pages, gate):
    seen = opened(pages, edit_url(gate))
    pages.post(edit_url(gate), seen | {"name": "Sluice"})
    told = pages.post(edit_url(gate), seen | {"name": "Weir"})
    assert errors_of(told)["name"] == "The other person entered: Sluice"
    assert as_shown(told.context["form"])["name"] == "Weir"


def test_anothers_change_of_links_is_merged_too(pages, gate, system):
    plot = Plot.objects.create(system=system, code="P", area_ha=1)
    seen = opened(pages, edit_url(plot))
    pages.post(edit_url(plot), seen | {"elements": "G1"})
    told = pages.post(edit_url(plot), seen | {"crop": "Rice"})
    pages.post(edit_url(plot), as_shown(told.context["form"]))
    assert list(Plot.objects.values_list("crop", "elements")) == [("Rice", gate.pk)]


def test_history_keeps_who_and_the_old_and_new_values(pages, engineer, gate):
    pages.post(edit_url(gate), opened(pages, edit_url(gate)) | {"reliability": "80%", "type": "culvert"})
    change, creation = history_of(gate)
    assert (change.who, creation.is_creation) == (engineer.user, True)
    assert [(c.label, c.old, c.new) for c in change.changes] == [
        ("Type", "Gate", "Culvert"),
        ("Baseline reliability", "0.5", "0.8"),
    ]
    assert "<del>0.5</del> → <ins>0.8</ins>" in pages.get(gate.get_absolute_url()).text


def test_history_shows_a_change_of_a_plots_elements(gate, system):
    plot = Plot.objects.create(system=system, code="P", area_ha=1)
    plot.elements.add(gate)
    assert [(c.old, c.new) for c in history_of(plot)[0].changes] == [([], ["G1"])]


@pytest.mark.parametrize("held_by", ["stops", "plots"])
def test_a_record_that_others_refer_to_is_not_deleted(pages, api, gate, system, held_by):
    if held_by == "stops":
        Stop.objects.create(element=gate, kind="outage", start=datetime(2025, 1, 1, tzinfo=UTC))
    else:
        Plot.objects.create(system=system, code="P", area_ha=1).elements.add(gate)
    refusal = pages.post(f"{gate.get_absolute_url()}delete/").context["refusal"]
    assert refusal.endswith(f"refer to it: {held_by}. Retire it instead.")
    assert api.delete(f"/api/v1/elements/{gate.pk}/").status_code == 400
    assert pages.post(f"/admin/register/element/{gate.pk}/delete/", {"post": "yes"}).status_code == 403
    assert Element.objects.exists()


def test_a_record_that_stands_alone_is_deleted_only_by_a_post(pages, gate):
    url = f"{gate.get_absolute_url()}delete/"
    pages.get(url)
    assert Element.objects.exists()
    pages.post(url)
    assert not Element.objects.exists()


def test_a_record_that_goes_by_its_number_is_named_beside_the_field(pages, system):
    reading = one_of_each(system, text="<b>Level")[Measurement]
    for url in (edit_url(reading), f"/measurements/new/?parameter={reading.parameter_id}"):
        assert f"{reading.parameter_id}: {escape(reading.parameter)}." in pages.get(url).text
    assert pages.get("/measurements/new/?parameter=none").status_code == 200
