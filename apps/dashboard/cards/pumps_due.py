from apps.accounts.models import District
from apps.analyses.kinds.pumps.due import pumps_by_hours_left
from apps.core.resources import Panel
from apps.register.models import Installation

_SHOWN = 5
# Counting a pump's hours means reading its well's log, so only the oldest few of each type are counted.
_LOOKED_AT = 20


def pumps_due(district: District) -> Panel | None:
    """The pumps nearest to their overhaul. A district with no pumps in service has no such card."""
    pumps = pumps_by_hours_left(district, oldest=_LOOKED_AT)[:_SHOWN]
    if not pumps and not Installation.objects.of(district).filter(Installation.IN_SERVICE).exists():
        return None
    return Panel("dashboard/cards/pumps_due.html", {"rows": [(pump, abs(pump.hours_left)) for pump in pumps]})
