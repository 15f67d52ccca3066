"""Lukyanova's case of the Turya drainage system, with made-up money so that it can have a budget."""

from decimal import Decimal
from pathlib import Path

from django.utils.translation import gettext_noop

from apps.accounts.models import District
from apps.analyses.runs import run_now
from apps.exchange.importing import import_table
from apps.register.models import System, SystemType

_TABLES = Path(__file__).parent / "tables"
_SOURCE = gettext_noop(
    "The Turya system, Minsk region. The elements and their reliability are as published by E. A. Lukyanova. "
    "The plots are reconstructed on a nominal 1000 ha to give the printed figures. The repair costs, "
    "the crop value and the links between the elements are made up."
)
_VALUE_PER_HA = Decimal(400)
"""The same on every plot, so that the published figures hold."""


def add_turya(district: District) -> None:
    system = System.objects.create(
        district=district, code="turya", name="Turya", type=SystemType.DRAINAGE, source=_SOURCE
    )
    for table, file in [("elements", "elements"), ("elements", "made-up"), ("plots", "plots")]:
        import_table(system, table, (_TABLES / f"turya-{file}.csv").read_bytes())
    for plot in system.plots.all():
        plot.value_per_ha = _VALUE_PER_HA
        plot.save()
    run_now("repair-order", {}, system=system)
    budget = {"budget": 20_000, "target_reliability": 0.9, "sensitivity": {"draws": 40}}
    run_now("repair-budget", budget, system=system)
