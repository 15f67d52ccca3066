from datetime import date

from django.utils import timezone

from apps.operations.jobs.closing import Closing, close
from apps.operations.models import WorkOrder
from apps.plans import orders
from apps.plans.document import Document
from tests.apps.plans.plans import choose_repairs, codes, draft, ordered


def finish(code, cost=None):
    close(WorkOrder.objects.get(element__code=code), Closing(repaired=timezone.now(), cost=cost))


def test_each_job_gets_one_order_however_often_it_is_asked(plan, engineer):
    assert orders.open_orders(ordered(plan, engineer), user=engineer.user) == 0
    assert sorted(WorkOrder.objects.values_list("element__code", "kind", "planned_cost", "due")) == [
        ("A", "repair", 40, date(2031, 12, 31)),
        ("B", "repair", 40, date(2031, 12, 31)),
    ]


def test_a_line_left_out_gets_no_order_and_an_open_order_is_not_doubled(plan, elements, engineer):
    plan.lines.filter(element=elements["A"]).update(left_out=True)
    standing = WorkOrder.objects.create(element=elements["B"], kind="repair")
    assert [line.work_order for line in ordered(plan, engineer).lines.all()] == [None, standing]
    assert WorkOrder.objects.count() == 1


def test_the_plan_shows_planned_against_done(plan, engineer, pages):
    ordered(plan, engineer)
    finish("A", cost=47)
    whole = Document(plan).whole
    assert (whole.done, whole.jobs, whole.done_as_planned, whole.spent) == (1, 2, 40, 47)
    finish("B")
    assert "actual cost has not been entered: 1" in pages.get(plan.get_absolute_url()).text


def test_a_finished_repair_does_not_head_next_years_plan(plan, system, engineer):
    ordered(plan, engineer)
    finish("A")
    before_a_new_run = draft(system.district, 2032)
    assert [(line.element.code, line.run_was_outdated) for line in before_a_new_run.lines.all()] == [
        ("B", True)
    ]
    run = choose_repairs(system, 150)
    assert (run.result["reliability_now"], run.result["chosen"]) == (0.575, ["B", "C"])


def test_a_revision_keeps_what_is_done_and_orders_nothing_twice(plan, system, engineer):
    ordered(plan, engineer)
    finish("A", cost=47)
    choose_repairs(system, 110)
    revision = draft(system.district, budget=200)
    finish("B", cost=30)
    ordered(revision, engineer)
    plan.refresh_from_db()
    assert (plan.status, revision.revision, sorted(codes(revision))) == ("replaced", 2, ["A", "B", "C"])
    assert (WorkOrder.objects.count(), Document(revision).whole.spent) == (3, 77)
