"""A few made-up jobs on the made-up well field. They add no stop, so its results stay up to date."""

from apps.accounts.models import District
from apps.analyses.runs import run_now
from apps.core.bulk import create_all
from apps.dashboard.demo.well_field import WELL_FIELD_CODE
from apps.dashboard.dispatch.overhauls import due_pumps, order_overhauls
from apps.operations.jobs.assigning import assign
from apps.operations.jobs.faults import open_missing_jobs
from apps.operations.models import Stop, StopKind, WorkOrder, WorkStatus
from apps.operations.trades import trade_for
from apps.register.models import Crew, System, Trade

_DONE, _OVERHAULS = 4, 2


def add_jobs(district: District) -> None:
    system = System.objects.of(district).get(code=WELL_FIELD_CODE)
    crews = {crew.trade: crew for crew in Crew.objects.filter(system=system)}
    mended = Stop.objects.filter(system=system, kind=StopKind.REPAIR).exclude(end=None)[:_DONE]
    create_all([_done(stop, crews[trade_for(stop.element.type, stop.part)]) for stop in reversed(mended)])
    open_missing_jobs(district)
    waiting = WorkOrder.objects.filter(system=system, status=WorkStatus.WAITING)
    assign(waiting.get(trade=Trade.CONTROL_STATIONS), crews[Trade.CONTROL_STATIONS])
    order_overhauls(district, [due.pump.installation.pk for due in due_pumps(district)[:_OVERHAULS]], None)
    run_now("crews", {"trade": Trade.PUMPS.value, "failures": 20_000, "nomograms": False}, system=system)


def _done(stop: Stop, crew: Crew) -> WorkOrder:
    return WorkOrder(
        element=stop.element,
        stop=stop,
        crew=crew,
        status=WorkStatus.DONE,
        opened=stop.detected or stop.start,
        finished=stop.repaired,
        cost=stop.cost,
        wells=1,
    )
