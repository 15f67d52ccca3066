from django.db.models import prefetch_related_objects

from apps.accounts.models import District
from apps.analyses.kinds.structures.ranking import last_day_of_soon, ranked, service_end, structures
from apps.analyses.models import Run
from apps.core.resources import Panel
from apps.register.models import Element, WatchedParameter

_SHOWN = 5


def structures_due(district: District) -> Panel | None:
    """The structures that are due within two years, the soonest first."""
    studied = {
        *WatchedParameter.objects.of(district).values_list("element", flat=True),
        *Run.objects.of(district).done("wear", "strength").values_list("element", flat=True),
    }
    known = list(structures(district).values_list("pk", "structure", "commissioned"))
    # Most have only their service life. Those are counted, and just the first few are loaded.
    ends = {pk: end for pk, kind, built in known if pk not in studied and (end := service_end(kind, built))}
    first = sorted(ends, key=ends.__getitem__)[:_SHOWN]
    loaded = {*first, *(pk for pk, _kind, _built in known if pk in studied)}
    standings = ranked(Element.objects.filter(pk__in=loaded))
    if not any(standing.due or standing.has_forecast for standing in standings):
        return None
    soon, last_day = [standing for standing in standings if standing.is_due_soon], last_day_of_soon()
    count = len(soon) + sum(end <= last_day for pk, end in ends.items() if pk not in loaded)
    prefetch_related_objects([standing.element for standing in soon[:_SHOWN]], "system")
    return Panel("dashboard/cards/structures_due.html", {"count": count, "rows": soon[:_SHOWN]})
