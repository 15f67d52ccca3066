"""A draft of the district's plan, gathered from the results of all the other parts."""

import math
from decimal import Decimal

from django.utils.translation import gettext_noop

from apps.accounts.models import District
from apps.plans.document import Document
from apps.plans.drafting import draw_up, save_draft
from apps.plans.models import PlanPart, WorksPlan, year_to_plan

_NOTE = gettext_noop(
    "The budget and the costs of the structures are made up. The other prices come from sources of "
    "different years, so the totals only show how a plan looks."
)
_STRUCTURE_COST = Decimal(2500)
_ROUND_SUM = 50_000


def add_works_plan(district: District) -> None:
    plan = draw_up(WorksPlan(district=district, year=year_to_plan(), budget=0, note=_NOTE), user=None)
    plan.lines.filter(part=PlanPart.STRUCTURES, advised_cost=None).update(entered_cost=_STRUCTURE_COST)
    # The works that are due depend on the day, so the made-up budget follows them.
    plan.budget = Decimal(_ROUND_SUM * math.ceil(Document(plan).whole.planned / _ROUND_SUM))
    save_draft(plan)
