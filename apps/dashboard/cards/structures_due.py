from apps.accounts.models import District
from apps.analyses.kinds.structures.ranking import ranked, structures
from apps.core.resources import Panel

_SHOWN = 5


def structures_due(district: District) -> Panel | None:
    """The structures that are due within two years, the soonest first."""
    standings = ranked(structures(district).exclude(structure="", watchedparameters=None, runs=None))
    if not any(standing.due or standing.has_forecast for standing in standings):
        return None
    soon = [standing for standing in standings if standing.is_due_soon]
    return Panel("dashboard/cards/structures_due.html", {"count": len(soon), "rows": soon[:_SHOWN]})
