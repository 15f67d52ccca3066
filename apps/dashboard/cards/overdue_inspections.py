from apps.accounts.models import District
from apps.core.paging import COUNTED, Page
from apps.core.resources import Panel
from apps.operations.rounds.due import overdue, visits

_SHOWN = 5


def overdue_inspections(district: District) -> Panel | None:
    """The elements that have waited longest past their day."""
    page = Page.of(overdue(district), None, _SHOWN)
    if not page.rows:
        return None
    rows = visits(page.rows)
    context = {
        "visits": rows,
        "count": page.total(),
        "counted": COUNTED,
        "unordered": [visit.element.pk for visit in rows if not visit.order],
    }
    return Panel("dashboard/cards/overdue_inspections.html", context)
