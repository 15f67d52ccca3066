import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from apps.analyses.kinds.structures.ranking import ranked, structures
from apps.core import display
from apps.dashboard.cards.structures_due import structures_due
from apps.operations.models import Measurement
from tests.apps.analyses.kinds.driving import years_ago
from tests.apps.analyses.kinds.structures.slopes import add_structure, watch
from tests.fixtures.districts import pages_of
from tests.fixtures.forms import as_shown


@pytest.fixture
def slope(system):
    watch(add_structure(system, "in four years"), "silt", 1.2, {0: 0.8})
    watch(add_structure(system, "never"), "silt", 1, {0: -0.1})
    watch(add_structure(system, "overdue"), "crest", 1, {4: 1, 0: 2})
    add_structure(system, "Распылитель", age=4, structure="runoff_spreader")
    add_structure(system, "undated", age=None)
    retired = add_structure(system, "retired", age=40)
    retired.retired = years_ago(1)
    retired.save()


def listed(pages, query=""):
    return [standing.element.code for standing in pages.get(f"/structures/?{query}").context["page"].rows]


def test_structures_are_ranked_by_life_left(slope, district):
    found = [(s.years_left and round(s.years_left, 1), s.cause) for s in ranked(structures(district))]
    assert found == [
        (-4, "crest"),
        (1, "End of the service life"),
        (4, "silt"),
        (None, "No limit in sight"),
        (None, "No forecast yet"),
    ]


def test_the_list_can_be_searched_filtered_and_sorted(slope, pages):
    assert listed(pages, "soon=true&system=main") == ["overdue", "Распылитель"]
    assert listed(pages, "q=РАСП") == listed(pages, "structure=runoff_spreader") == ["Распылитель"]
    assert listed(pages, "ordering=code")[:2] == ["in four years", "never"]
    assert listed(pages, "system=elsewhere") == []


def test_another_district_sees_none_of_them(slope, outsider):
    assert listed(pages_of(outsider)) == []
    assert structures_due(outsider.district) is None


def test_the_overview_shows_those_due_within_two_years(slope, pages):
    page = pages.get("/").text
    assert "Within two years: 2" in page
    assert "Распылитель" in page
    assert "in four years" not in page


def test_the_overview_counts_all_that_are_due_and_shows_the_first_five_of_the_ranking(slope, system):
    for number, age in enumerate([1, 2.9, 3.1, 6, 6, 6, 7, 7, 20]):  # of 5 years of service
        add_structure(system, f"S-{number}", age=age, structure="runoff_spreader")
    watch(add_structure(system, "old, but sound", age=30, structure="runoff_spreader"), "silt", 1, {0: -0.1})
    card = structures_due(system.district).context
    assert card["count"] == 9
    assert [row.element.code for row in card["rows"]] == ["S-8", "overdue", "S-6", "S-7", "S-3"]
    assert card["rows"] == ranked(structures(system.district))[:5]


def test_more_structures_make_no_more_queries(slope, system, pages):
    dam = system.elements.get(code="overdue")

    def queries():
        with CaptureQueriesContext(connection) as made:
            for url in ("/", "/structures/", dam.get_absolute_url()):
                pages.get(url)
        return len(made)

    def add(*names):
        for name in names:
            watch(add_structure(system, name), "silt", 1, {1: 0.5})
            watch(dam, name, 1, {0: 0.5})

    add("first")  # its inspection is overdue, which brings one more card to the overview
    before = queries()
    add("second", "third", "fourth")
    assert queries() == before


def test_a_structures_page_shows_which_parameter_decides_and_the_flood_chance(system, pages):
    dam = add_structure(system, age=8)
    watch(dam, "crest", 1.2, {0: 0.8})
    watch(dam, "silt", 1.6, {0: 0.8})
    watch(dam, "cracks", 1, {})
    page = pages.get(dam.get_absolute_url()).text
    assert f"due for repair by {display.plain(years_ago(-4))}. Decided by: crest." in page
    assert f"Due {display.plain(years_ago(-8))}" in page
    assert "“cracks” has too few readings" in page
    assert f"{1 - 0.95**12:.0%}<small>In the 12.0 years of service left" in page


def test_a_reading_entered_in_the_admin_moves_the_date_at_once(system, pages):
    dam = add_structure(system, age=8)
    watch(dam, "crest", 1.2, {0: 0.8})
    silt = watch(dam, "silt", 1, {})
    assert structures_due(system.district).context["count"] == 0
    url = f"/admin/operations/inspection/{dam.inspections.get().pk}/change/"
    shown = pages.get(url).context
    data = as_shown(shown["adminform"].form)
    for inline in shown["inline_admin_formsets"]:
        for form in [inline.formset.management_form, *inline.formset]:
            data |= as_shown(form)
    pages.post(url, data | {"measurements-1-parameter": silt.pk, "measurements-1-value": "0,9"})
    assert Measurement.objects.get(parameter=silt).value == 0.9
    assert [standing.cause for standing in structures_due(system.district).context["rows"]] == ["silt"]
