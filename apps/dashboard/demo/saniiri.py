"""The 45 borehole pumps, and the prices, of SANIIRI's worked example."""

from importlib.resources import files

from django.utils.translation import gettext_noop

from apps.accounts.models import District
from apps.analyses.runs import run_now
from apps.exchange.importing import import_table
from apps.register.models import System, SystemType

_SOURCE = gettext_noop(
    "Published running hours and prices: Kh. I. Yakubov, V. G. Nasonov and V. T. Nasyrov, SANIIRI, Tashkent, "
    "1985. The serial numbers are made up."
)
_PRICES = {
    "planned_cost": 210,
    "planned_downtime_h": 3,
    "failure_cost": 850,
    "failure_downtime_h": 50,
    "well_annual_cost": 13_000,
    "units": 200,
}


def add_saniiri(district: District) -> None:
    system = System.objects.create(
        district=district, code="saniiri", name="SANIIRI pumps", type=SystemType.WELL_DRAINAGE, source=_SOURCE
    )
    import_table(system, "pumps", (files(__package__) / "tables/saniiri-pumps.csv").read_bytes())
    run_now("life-fit", {}, system=system)
    run_now("overhaul", _PRICES, system=system)
