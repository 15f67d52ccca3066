"""A page of a long list is read from an index. SQLite's plans are the same however few the rows are."""

import re

import pytest

from apps.core.resources import resource_of
from apps.core.sorting import stretches
from apps.operations.models import Inspection, Stop, WorkOrder
from apps.register.models import Element

pytestmark = pytest.mark.sqlite_only


@pytest.fixture
def plan(engineer, system, rf):
    Element.objects.create(system=system, code="W-1", type="well")

    def of_first_page(model, query):
        request = rf.get(f"/?{query}")
        request.member = engineer
        rows = resource_of(model).filtered(request, system.district).qs
        return "\n".join(part[:50].explain() for part in stretches(rows))

    return of_first_page


@pytest.mark.parametrize(
    ("model", "columns"),
    [
        (Element, ["code", "parent"]),
        (Stop, ["start", "element", "kind", "end", "part", "cause"]),
        (Inspection, ["date", "element", "state", "condition", "silt_m", "note"]),
        (WorkOrder, ["id", "opened", "element", "kind", "status", "crew", "cost"]),
    ],
)
def test_a_list_is_not_sorted_whole(plan, model, columns):
    for ordering in ["", *columns, *(f"-{column}" for column in columns)]:
        assert "TEMP B-TREE FOR ORDER BY" not in plan(model, f"ordering={ordering}"), ordering


@pytest.mark.parametrize(
    ("model", "query", "key"),
    [
        (Stop, "element=W-1", "element_id=?"),
        (Stop, "kind=outage", "kind=?"),
        (Inspection, "element=W-1", "element_id=?"),
        (Inspection, "state=stopped", "state=?"),
        (WorkOrder, "element=W-1", "element_id=?"),
        (WorkOrder, "status=waiting", "status=?"),
    ],
)
def test_a_filter_reads_only_its_own_rows(plan, model, query, key):
    assert key in plan(model, query)


@pytest.mark.parametrize(("model", "text"), [(Stop, "cause"), (Stop, "part"), (Inspection, "note")])
def test_rows_are_not_counted_in_the_order_of_their_text(plan, district, model, text):
    """All that hold a word might then come last."""
    [index] = re.findall(r"INDEX (\w+)", plan(model, f"ordering={text}"))
    rows = model.objects.of(district).filter(search_text__contains="word").order_by().values("pk")
    assert index not in rows[:50].explain()
