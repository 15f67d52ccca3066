from datetime import UTC, datetime
from random import Random

import pytest

from apps.core.bulk import create_all
from apps.operations.models import Stop
from apps.register.models import Element


def codes(pages, **query):
    return [element.code for element in pages.get("/elements/", query).context["page"].rows]


@pytest.fixture
def canals(system):
    names = {"К-10": "Тёплый ключ", "К-2": "Северный канал", "К-1": "100% Южный"}
    return create_all(
        [Element(system=system, code=code, name=name, type="canal") for code, name in names.items()]
    )


@pytest.mark.parametrize(
    ("text", "found"),
    [("ТЕПЛЫЙ", ["К-10"]), ("канал северный", ["К-2"]), ("к-1", ["К-1", "К-10"]), ("%", ["К-1"]), ("_", [])],
)
def test_search_ignores_case_and_word_order_and_has_no_wildcards(pages, canals, text, found):
    assert codes(pages, q=text) == found


def test_codes_sort_by_their_numbers(pages, canals):
    assert codes(pages) == ["К-1", "К-2", "К-10"]
    assert codes(pages, ordering="-code") == ["К-10", "К-2", "К-1"]


def test_a_stop_is_found_by_its_elements_name(pages, canals):
    stop = Stop.objects.create(element=canals[1], kind="outage", start=datetime(2025, 1, 1, tzinfo=UTC))
    assert pages.get("/stops/", {"q": "СЕВЕРНЫЙ"}).context["page"].rows == [stop]
    assert pages.get("/stops/", {"element": "К-10"}).context["page"].rows == []


def test_a_day_filter_takes_the_whole_local_day(api, canals):
    for hour in (18, 19):  # 23:00 and midnight in Tashkent
        Stop.objects.create(element=canals[0], kind="outage", start=datetime(2025, 1, 1, hour, tzinfo=UTC))
    found = api.get("/api/v1/stops/", {"start_from": "2025-01-01", "start_to": "2025-01-01"}).json()[
        "results"
    ]
    assert [stop["start"] for stop in found] == ["2025-01-01T23:00:00+05:00"]


def test_a_faulty_filter_shows_its_error_and_no_rows(pages, api, canals):
    page = pages.get("/elements/", {"type": "moat"}).context
    assert (page["page"].rows, list(page["filters"].errors)) == ([], ["type"])
    assert api.get("/api/v1/elements/", {"type": "moat"}).status_code == 400


def test_pages_of_equal_rows_hold_each_row_once(api, pages, system):
    create_all([Element(system=system, code=str(number)) for number in range(120)])
    seen, url = [], "/api/v1/elements/?ordering=type&page_size=50"
    while url:
        page = api.get(url).json()
        seen, url = seen + [row["code"] for row in page["results"]], page["next"]
    assert sorted(map(int, seen)) == list(range(120))
    assert "51–100 of 120" in pages.get("/elements/?page=2").text


@pytest.mark.parametrize("ordering", ["parent", "-parent", "parent,-name"])
@pytest.mark.parametrize("size", [1, 2, 3, 4, 50])
def test_pages_sorted_by_a_link_that_may_be_empty_make_up_the_whole_list(
    api, pages, system, canals, ordering, size
):
    create_all([Element(system=system, code=f"G-{n}", name=str(n), parent=canals[n % 2]) for n in range(5)])
    whole = pages.get("/elements/", {"ordering": ordering}).context["page"].source
    seen, url = [], f"/api/v1/elements/?ordering={ordering}&page_size={size}"
    while url:
        page = api.get(url).json()
        seen, url = seen + [row["code"] for row in page["results"]], page["next"]
    assert seen == [element.code for element in whole]
    assert len(seen) == 8


@pytest.mark.parametrize("page", ["0", "-1", "x", "²", "9" * 5000])
def test_an_odd_page_number_is_no_error(pages, canals, page):
    assert pages.get("/elements/", {"page": page}).status_code == 200


def test_an_empty_list_says_what_to_do(pages, system):
    assert "Add the first record" in pages.get("/plots/").text


def test_the_longest_text_in_the_widest_letters_is_stored_and_sorted(pages, canals):
    chance = Random(1)
    causes = ["".join(chr(0x20000 + chance.randrange(40_000)) for _ in range(1000)) for _ in canals]
    for canal, cause in zip(canals, causes, strict=True):
        Stop.objects.create(element=canal, kind="outage", start=datetime(2025, 1, 1, tzinfo=UTC), cause=cause)
    rows = pages.get("/stops/", {"ordering": "-cause"}).context["page"].rows
    assert [stop.cause for stop in rows] == sorted(causes, reverse=True)
