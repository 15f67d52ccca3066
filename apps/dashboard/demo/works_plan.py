"""A draft of the district's plan, gathered from the results of all the other parts."""

import math
from decimal import Decimal

from apps.accounts.models import District
from apps.plans.document import Document
from apps.plans.drafting import draw_up, save_draft
from apps.plans.models import WorksPlan, year_to_plan

_ROUND_SUM = 500_000


def add_works_plan(district: District) -> None:
    plan = draw_up(WorksPlan(district=district, year=year_to_plan(), budget=0), user=None)
    # The works that are due depend on the day, so the made-up budget follows them.
    plan.budget = Decimal(_ROUND_SUM * math.ceil(Document(plan).whole.planned / _ROUND_SUM))
    save_draft(plan)
