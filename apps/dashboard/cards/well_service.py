from apps.accounts.models import District
from apps.analyses.models import Run
from apps.core.resources import Panel
from apps.register.models import Trade

_SHOWN = 4


def well_service(district: District) -> Panel | None:
    """The latest zone plan of each system and trade."""
    plans = Run.objects.of(district).done("service-zones").filter(system__isnull=False, system__retired=None)
    latest: dict[tuple[int, str], tuple[Run, Trade]] = {}
    for run in plans.select_related("system")[:20]:
        if trade := run.summary.get("trade"):
            latest.setdefault((run.system_id, trade), (run, Trade(trade)))
    rows = list(latest.values())[:_SHOWN]
    return Panel("dashboard/cards/well_service.html", {"rows": rows}) if rows else None
