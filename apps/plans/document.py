"""A plan arranged for reading, as its page, its print, its workbook and the API all give it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import groupby

from django.utils.translation import gettext as _

from apps.core import display
from apps.core.text import natural_order
from apps.plans.models import PlanLine, PlanPart, WorksPlan


@dataclass(frozen=True)
class Group:
    """Some lines with their totals. A line that is left out counts in none of them."""

    name: str
    lines: Sequence[PlanLine]

    @cached_property
    def kept(self) -> list[PlanLine]:
        return [line for line in self.lines if not line.left_out]

    @property
    def planned(self) -> Decimal:
        return _total(line.cost for line in self.kept)

    @property
    def uncosted(self) -> int:
        return sum(line.cost is None for line in self.kept)

    @property
    def jobs(self) -> int:
        return sum(bool(line.work) for line in self.kept)

    @property
    def done(self) -> int:
        return len(self._finished)

    @property
    def done_as_planned(self) -> Decimal:
        """What the finished jobs were to cost."""
        return _total(line.cost for line in self._finished)

    @property
    def spent(self) -> Decimal:
        return _total(line.spent for line in self._finished)

    @property
    def done_without_cost(self) -> int:
        return sum(line.spent is None for line in self._finished)

    @cached_property
    def _finished(self) -> list[PlanLine]:
        return [line for line in self.kept if line.is_done]


class Document:
    def __init__(self, plan: WorksPlan) -> None:
        self.plan, self.currency = plan, plan.district.currency
        lines = sorted(plan.lines.select_related("work_order", "system"), key=_place)
        self.whole = Group(_("Total"), lines)
        by_system = (list(found) for _system, found in groupby(lines, lambda line: line.system_id))
        self.systems = [Group(found[0].system_name, found) for found in by_system]
        parts = (Group(str(part.label), [line for line in lines if line.part == part]) for part in PlanPart)
        self.parts = [group for group in parts if group.kept]
        for number, line in enumerate(self.whole.kept, 1):
            line.number = number

    @property
    def note(self) -> str:
        """In the reader's language where it is the demo's."""
        return _(self.plan.note) if self.plan.note else ""

    @property
    def unit(self) -> str:
        """The ending of a heading over sums of money."""
        return f", {self.currency}" if self.currency else ""

    @property
    def left_over(self) -> Decimal:
        """Negative when the plan is over its budget."""
        return self.plan.budget - self.whole.planned

    @property
    def balance(self) -> tuple[str, Decimal]:
        return _("Left over") if self.left_over >= 0 else _("Over the budget by"), abs(self.left_over)

    @property
    def decision(self) -> str:
        if self.left_over >= 0:
            text = _("The works of %(year)s cost %(total)s, which leaves %(rest)s of the budget.")
        else:
            text = _("The works of %(year)s cost %(total)s, which is %(rest)s over the budget.")
        total, rest = (
            display.money(amount, self.currency) for amount in (self.whole.planned, abs(self.left_over))
        )
        return text % {"year": self.plan.year, "total": total, "rest": rest}

    @property
    def cautions(self) -> list[str]:
        """What keeps the totals from being the whole truth."""
        counts = {
            _(
                "Lines whose cost is not known, and is missing from the totals: %(count)s."
            ): self.whole.uncosted,
            _(
                "Finished jobs whose actual cost has not been entered: %(count)s."
            ): self.whole.done_without_cost,
        }
        return [text % {"count": display.number(count)} for text, count in counts.items() if count]

    @property
    def credits(self) -> list[str]:
        systems = (group.lines[0].system for group in self.systems if group.kept)
        return [f"{system}: {system.credit}" for system in systems if system.source]

    @property
    def signatures(self) -> list[tuple[str, str]]:
        """Who signs under the plan, with the name where it is known."""
        return [
            (_("Prepared by"), str(self.plan.prepared_by or "")),
            (_("Agreed by"), ""),
            (_("Approved by"), str(self.plan.approved_by or "")),
        ]


def _total(amounts: Iterable[Decimal | None]) -> Decimal:
    """Of those that are known."""
    return sum(filter(None, amounts), Decimal())


def _place(line: PlanLine) -> tuple[str, int, int, int]:
    return natural_order(line.system_name), line.system_id, PlanPart.values.index(line.part), line.pk
