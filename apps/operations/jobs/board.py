"""What the dispatcher sees. Each column is one page of an index, however many jobs there are."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import QuerySet, prefetch_related_objects
from django.utils import timezone

from apps.accounts.models import District
from apps.core.paging import Page
from apps.operations.jobs.crews import Candidate, Roster
from apps.operations.jobs.faults import stops_without_job
from apps.operations.models import Stop, StopKind, WorkKind, WorkOrder, WorkStatus

OPEN_JOBS_SHOWN, DONE_JOBS_SHOWN, POWER_CUTS_SHOWN = 20, 8, 10


@dataclass(frozen=True)
class Card:
    order: WorkOrder
    suggested: Candidate | None = None

    @property
    def is_fault(self) -> bool:
        return self.order.kind == WorkKind.FAULT

    @property
    def age_h(self) -> float:
        return hours_since(self.order.opened)

    @property
    def is_late(self) -> bool:
        return self.order.is_open and self.order.due is not None and self.order.due < timezone.localdate()


@dataclass(frozen=True)
class Lane:
    cards: list[Card]
    page: Page


@dataclass(frozen=True)
class Board:
    waiting: Lane
    assigned: Lane
    done: Lane
    """The latest first."""
    power_cuts: Page
    stops_without_job: int


def board_of(district: District, narrowed: dict[str, Any], pages: dict[str, Any]) -> Board:
    """`narrowed` holds values of the orders' fields, and `pages` the page of `waiting` or `assigned`."""
    orders = WorkOrder.objects.of(district).filter(**narrowed)

    def queue(status: WorkStatus) -> Page:
        ranked = orders.filter(status=status).order_by("rank", "pk")
        page = Page.of(ranked, pages.get(status), OPEN_JOBS_SHOWN)
        # A later page empties as its jobs are dealt with.
        return page if page.rows or page.number == 1 else Page.of(ranked, None, OPEN_JOBS_SHOWN)

    waiting, assigned = queue(WorkStatus.WAITING), queue(WorkStatus.ASSIGNED)
    done = Page.of(orders.filter(status=WorkStatus.DONE).order_by("-finished"), None, DONE_JOBS_SHOWN)
    prefetch_related_objects([*waiting.rows, *assigned.rows, *done.rows], "element", "system", "stop", "crew")
    roster = Roster(district)
    in_system = {"system": narrowed["system"]} if "system" in narrowed else {}
    return Board(
        waiting=Lane([Card(order, roster.suggestion(order)) for order in waiting.rows], waiting),
        assigned=Lane(list(map(Card, assigned.rows)), assigned),
        done=Lane(list(map(Card, done.rows)), done),
        power_cuts=Page.of(_open_outages(district).filter(**in_system), None, POWER_CUTS_SHOWN),
        stops_without_job=stops_without_job(district).count(),
    )


def _open_outages(district: District) -> QuerySet[Stop]:
    return Stop.objects.of(district).filter(end=None, kind=StopKind.OUTAGE).prefetch_related("element")


def hours_since(moment: datetime) -> float:
    """Never negative, though the clock of a phone may run ahead."""
    return max((timezone.now() - moment).total_seconds() / 3600, 0)
