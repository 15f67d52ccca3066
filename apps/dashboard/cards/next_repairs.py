from apps.accounts.models import District
from apps.analyses.models import Run
from apps.core.resources import Panel

_OTHER_SYSTEMS = 4


def next_repairs(district: District) -> Panel:
    """The head of the newest order of repairs, and the way to those of other systems."""
    ranked = Run.objects.of(district).done("repair-order").filter(system__isnull=False, system__retired=None)
    runs = list(ranked.latest_of_each("system").select_related("system")[: 1 + _OTHER_SYSTEMS])
    return Panel("dashboard/cards/next_repairs.html", {"run": runs[0] if runs else None, "others": runs[1:]})
