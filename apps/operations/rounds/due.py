"""Which elements are to be inspected, and how late each is."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Min, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import District
from apps.core.display import number, plain
from apps.operations.models import Stop, WorkKind, WorkOrder
from apps.register.models import Element


def in_service(district: District) -> QuerySet[Element]:
    """The elements that are inspected at all, the most overdue first."""
    elements = Element.objects.of(district).filter(inspection_due__isnull=False, system__retired=None)
    return elements.order_by("inspection_due", "code_order", "pk").prefetch_related("system")


def overdue(district: District) -> QuerySet[Element]:
    return in_service(district).filter(inspection_due__lt=timezone.localdate())


@dataclass(frozen=True)
class Visit:
    """An element as a line of a round."""

    element: Element
    days_late: int
    down_since: datetime | None
    order: WorkOrder | None
    """The open work order to inspect it."""

    @property
    def lateness(self) -> str:
        if self.days_late > 0:
            return _("%(days)s d overdue") % {"days": number(self.days_late)}
        if self.days_late == 0:
            return _("Due today")
        return _("Due on %(date)s") % {"date": plain(self.element.inspection_due)}

    @property
    def last_time(self) -> str:
        last = self.element.last_inspected
        return _("Last inspected on %(date)s") % {"date": plain(last)} if last else _("Never inspected")


def visits(elements: Sequence[Element]) -> list[Visit]:
    today = timezone.localdate()
    stops = Stop.objects.filter(element__in=elements, end=None).values_list("element")
    down_since = dict(stops.annotate(Min("start")))
    ordered = WorkOrder.objects.filter(WorkOrder.OPEN, element__in=elements, kind=WorkKind.INSPECTION)
    orders = {order.element_id: order for order in ordered}
    return [
        Visit(e, (today - (e.inspection_due or today)).days, down_since.get(e.pk), orders.get(e.pk))
        for e in elements
    ]
