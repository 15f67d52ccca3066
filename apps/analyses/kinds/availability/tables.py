"""The tables of an availability page."""

from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from apps.accounts.models import District
from apps.analyses.models import Run
from apps.core import display
from apps.core.tables import Column, Table
from apps.register.models import ElementType
from melior.availability import AvailabilityLogResult, AvailabilityResult
from melior.availability.published import PUBLISHED_NETWORKS

COMPARED = ("availability", "failures", "mtbf_h", "mttr_h", "utilisation")


def latest_availability_runs(district: District) -> QuerySet:
    """The newest of either kind for each system, less those about only a part of it."""
    runs = Run.objects.of(district).done("availability", "availability-log")
    of_systems = runs.filter(system__isnull=False, system__retired=None, element=None)
    whole = of_systems.exclude(parameters__has_any_keys=["element_type", "fleet"])
    return whole.latest_of_each("system").select_related("system")


def _compared_columns() -> list[Column]:
    return [
        Column(_("Availability"), 1, percent=True),
        Column(_("Failures"), 0),
        Column(_("Time between failures, h"), 1),
        Column(_("Time to repair, h"), 2),
        Column(_("Utilisation"), 1, percent=True),
    ]


def _compared(source: Any) -> list[Any]:
    return [getattr(source, name) for name in COMPARED]


def _lost_columns() -> list[Column]:
    return [Column(_("Repair, h"), 1), Column(_("Maintenance, h"), 1), Column(_("Outages, h"), 1)]


def intervals(result: AvailabilityResult) -> Table:
    columns = {
        "number": Column(_("Interval")),
        "start": Column(_("Start")),
        "availability": Column(_("Availability"), 2, percent=True),
        "failures": Column(_("Failures"), 0),
        "scheduled_h": Column(_("Scheduled, h"), 1),
        "work_h": Column(_("Work, h"), 1),
        **dict(zip(("repair_h", "maintenance_h", "outage_h"), _lost_columns(), strict=True)),
    }
    known = [name for name in columns if any(getattr(i, name) is not None for i in result.intervals)]
    rows = [[getattr(interval, name) for name in known] for interval in result.intervals]
    return Table(_("Intervals"), [columns[name] for name in known], rows)


def comparison(run: Run, result: AvailabilityResult) -> Table:
    """This result, the latest of each other system of the district, and the published networks."""
    others = latest_availability_runs(run.district).exclude(system=run.system)
    rows = [
        [str(run.element or run.system or _("Your figures")), *_compared(result), _("This result")],
        *(
            [other.system, *(other.summary.get(name) for name in COMPARED), _link_to(other)]
            for other in others.order_by("system__code_order")
        ),
        *(
            [display.message(network.name), *_compared(network), _("Published")]
            for network in PUBLISHED_NETWORKS
        ),
    ]
    note = _(
        "Each published network was taken as one unit. In a fleet, the time between failures is that of "
        "one element, and so is much longer."
    )
    columns = [Column(_("System")), *_compared_columns(), Column(_("Source"))]
    return Table(_("Systems side by side"), columns, rows, note)


def _link_to(run: Run) -> display.Link:
    return display.Link(_("Latest"), run.get_absolute_url())


def groups(result: AvailabilityLogResult) -> Table:
    labels = dict(ElementType.choices)
    rows = [[str(labels.get(g.name, g.name)), g.element_count, *_compared(g)] for g in result.groups]
    return Table(
        _("Groups side by side"), [Column(_("Group")), Column(_("Elements"), 0), *_compared_columns()], rows
    )


def causes(result: AvailabilityLogResult) -> Table:
    columns = [
        Column(_("Cause")),
        Column(_("Stops"), 0),
        Column(_("Failures"), 0),
        Column(_("Stopped, h"), 1),
    ]
    rows = [[cause.cause, cause.stops, cause.failures, cause.stopped_h] for cause in result.causes]
    return Table(_("The commonest causes"), columns, rows)


def worst_elements(run: Run, result: AvailabilityLogResult) -> Table:
    codes = [loss.element for loss in result.worst_elements]
    elements = run.system.elements.filter(code__in=codes) if run.system else []
    links = {element.code: display.Link(str(element), element.get_absolute_url()) for element in elements}
    rows = [
        [
            links.get(loss.element, loss.element),
            loss.failures,
            loss.repair_h,
            loss.maintenance_h,
            loss.outage_h,
        ]
        for loss in result.worst_elements
    ]
    columns = [Column(_("Element")), Column(_("Failures"), 0), *_lost_columns()]
    return Table(_("Elements longest under repair"), columns, rows)
