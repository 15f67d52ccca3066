"""The lined canals of the Azov system, whose intervals Fedorov published."""

from importlib.resources import files

from django.utils.translation import gettext_noop

from apps.accounts.models import District
from apps.analyses.runs import run_now
from apps.exchange.importing import import_table
from apps.register.models import System
from melior.availability.published import PUBLISHED_NETWORKS

_SOURCE = gettext_noop(
    "Published figures: V. M. Fedorov, Scientific Journal of KubSAU 65(01), 2011. "
    "The paper gives no dates, and the failures only as a total of 79."
)


def add_azov(district: District) -> None:
    system = System.objects.create(district=district, code="azov", name="Azov lined canals", source=_SOURCE)
    import_table(system, "intervals", (files(__package__) / "tables/azov-intervals.csv").read_bytes())
    run_now("availability", {"failures": PUBLISHED_NETWORKS[0].failures}, system=system)
