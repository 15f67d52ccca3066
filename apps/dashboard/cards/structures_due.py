from bisect import bisect

from django.db.models import Exists, OuterRef, Q, prefetch_related_objects

from apps.accounts.models import District
from apps.analyses.kinds.structures.ranking import ranked, structures
from apps.analyses.models import Run
from apps.core.resources import Panel
from apps.register.models import WatchedParameter

_SHOWN = 5


def structures_due(district: District) -> Panel | None:
    """The structures that are due within two years, the soonest first."""
    watched, studied = (Exists(m.objects.filter(element=OuterRef("pk"))) for m in (WatchedParameter, Run))
    datable = structures(district).filter(~Q(structure="") | watched | studied)
    standings = ranked(datable.only("code", "name", "system", "structure", "commissioned"))
    if not any(standing.due or standing.has_forecast for standing in standings):
        return None
    count = bisect(standings, False, key=lambda standing: not standing.is_due_soon)
    rows = standings[: min(count, _SHOWN)]
    prefetch_related_objects([standing.element for standing in rows], "system")
    return Panel("dashboard/cards/structures_due.html", {"count": count, "rows": rows})
