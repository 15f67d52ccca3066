"""What all the sources of a plan share: finding the newest runs, and making a line."""

from datetime import date
from decimal import Decimal

from apps.accounts.models import District
from apps.analyses.models import Run
from apps.core.fields import MoneyField
from apps.operations.trades import trade_for
from apps.plans.models import PlanLine, PlanPart
from apps.register.models import Element, System
from melior.messages import Message


def newest_runs(district: District, *kinds: str, each: tuple[str, ...] = ()) -> list[tuple[Run, System]]:
    """Of each system in use, and within it of `each` such as the element. The newest come first."""
    runs = Run.objects.of(district).done(*kinds).filter(system__retired=None, element__retired=None)
    newest = runs.latest_of_each("system", *each).select_related("system__district", "element")
    return [(run, run.system) for run in newest if run.system]


def job(
    part: PlanPart,
    work: str,
    element: Element,
    *,
    grounds: Message,
    run: Run | None,
    cost: float | Decimal | None,
    due: date | None = None,
) -> PlanLine:
    """Work on one element, which can become a work order."""
    line = yearly_cost(part, element.system, trade_for(element.type), grounds=grounds, run=run, cost=cost)
    line.work, line.element, line.element_name, line.due = work, element, str(element), due
    return line


def yearly_cost(
    part: PlanPart,
    system: System,
    trade: str,
    *,
    grounds: Message,
    run: Run | None,
    cost: float | Decimal | None,
) -> PlanLine:
    # A sum that no record could hold comes of wrong units, and is left for the engineer to enter.
    amount = None if cost is None or cost >= MoneyField.most else round(Decimal(str(cost)), 2)
    return PlanLine(
        part=part,
        system=system,
        system_name=str(system),
        trade=trade,
        grounds=grounds.model_dump(),
        run=run,
        advised_cost=amount,
    )
