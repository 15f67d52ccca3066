from django.db.models import prefetch_related_objects

from apps.accounts.models import District
from apps.analyses.kinds.structures.ranking import due_soon
from apps.core.resources import Panel

_SHOWN = 5


def structures_due(district: District) -> Panel | None:
    """The structures that are due within two years, the soonest first."""
    found = due_soon(district, _SHOWN)
    if found is None:
        return None
    count, rows = found
    prefetch_related_objects([standing.element for standing in rows], "system")
    return Panel("dashboard/cards/structures_due.html", {"count": count, "rows": rows})
