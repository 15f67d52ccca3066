"""A plan of two repairs, A and B at 40 each, in a budget of 100."""

from apps.analyses.runs import run_now
from apps.plans import drafting, orders
from apps.plans.models import WorksPlan


def choose_repairs(system, budget=80, **more):
    given = {"budget": budget, "curve_points": 0, "changes_percent": [], "sensitivity": {"draws": 1}, **more}
    return run_now("repair-budget", given, system=system)


def draft(district, year=2031, budget=100):
    return drafting.draw_up(WorksPlan(district=district, year=year, budget=budget), user=None)


def ordered(plan, member):
    drafting.approve(plan, user=member.user)
    orders.open_orders(plan, user=member.user)
    return plan


def codes(plan):
    return [line.element.code for line in plan.lines.all()]
