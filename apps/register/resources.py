from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.core.filters import FlagFilter
from apps.core.resources import Resource, Section, register
from apps.register import models

_RETIRED = {
    "retired": FlagFilter(
        label=_("Retired"), method=lambda rows, name, yes: rows.filter(retired__isnull=not yes)
    )
}


def _overdue(elements: QuerySet, name: str, yes: bool) -> QuerySet:
    late = Q(inspection_due__lt=timezone.localdate(), system__retired=None)
    return elements.filter(late if yes else ~late)


register(
    Resource(
        model=models.System,
        about=_(
            "A system is one network of canals, drains or wells. Every element, plot and stop belongs to one."
        ),
        section=Section.REGISTER,
        fields=["code", "name", "type", "plots_depend_on_ancestors", "source", "retired"],
        columns=["code", "name", "type"],
        filters=["type"],
        extra_filters=_RETIRED,
    )
)
register(
    Resource(
        model=models.Schedule,
        about=_("The seasons and daily hours in which a system should work. Without any, all hours count."),
        fields=["first_day", "last_day", "yearly", "starts_at", "hours_per_day"],
        columns=["first_day", "last_day", "yearly", "starts_at", "hours_per_day"],
        search_through=["system"],
        listed_under=["system"],
    )
)
register(
    Resource(
        model=models.Element,
        about=_("An element is any part of a system: a reach of canal, a culvert, a well, a power line."),
        section=Section.REGISTER,
        fields=[
            *(
                "code",
                "name",
                "type",
                "structure",
                "parent",
                "powered_by",
                "reliability",
                "repair_cost",
                "length_m",
                "depth_m",
            ),
            *(
                "latitude",
                "longitude",
                "commissioned",
                "salinity_g_l",
                "sand_g_l",
                "inspect_every_days",
                "retired",
            ),
        ],
        columns=["code", "name", "type", "parent", "reliability", "repair_cost"],
        filters=["type", "parent"],
        api_only=["last_inspected", "inspection_due"],
        extra_filters=_RETIRED | {"overdue": FlagFilter(label=_("Inspection overdue"), method=_overdue)},
        listed_under=["system"],
    )
)
register(
    Resource(
        model=models.Plot,
        about=_("A plot is land, with the elements that serve it. Plots give each repair its worth."),
        section=Section.REGISTER,
        fields=["code", "name", "area_ha", "elements", "crop", "value_per_ha"],
        columns=["code", "area_ha", "elements", "crop", "value_per_ha"],
        filters=["elements"],
    )
)
register(
    Resource(
        model=models.Installation,
        about=_(
            "One spell of a pump in a well, until it failed or was removed. Pump life is fitted from these."
        ),
        section=Section.REGISTER,
        fields=["pump", "well", "installed", "removed", "running_h", "running_h_at", "failed"],
        columns=["pump", "well", "installed", "removed", "running_h", "failed"],
        filters=["failed", "installed"],
        search_through=["pump", "pump__pump_type", "well"],
        listed_under=["pump", "well"],
    )
)
register(
    Resource(
        model=models.Pump,
        about=_("Each pump by its serial number. Importing the pumps' journal adds them."),
        fields=["serial", "pump_type"],
        columns=["serial", "pump_type"],
        search_through=["pump_type"],
        listed_under=["pump_type"],
    )
)
register(
    Resource(
        model=models.PumpType,
        about=_("Pumps of one type wear alike, so their life is fitted together."),
        fields=["name", "note"],
        columns=["name", "note"],
    )
)
register(
    Resource(
        model=models.ServiceCentre,
        about=_("A service centre is the base from which crews drive out."),
        section=Section.REGISTER,
        fields=["code", "name", "latitude", "longitude", "retired"],
        columns=["code", "name", "latitude", "longitude"],
        extra_filters=_RETIRED,
    )
)
register(
    Resource(
        model=models.Crew,
        about=_("A crew has one trade, a shift and a base. The dispatcher gives it jobs."),
        section=Section.REGISTER,
        fields=[
            *("code", "name", "centre", "trade", "shift_starts_at", "shift_hours", "days_per_week"),
            *("annual_cost", "retired"),
        ],
        columns=["code", "name", "centre", "trade", "shift_hours", "annual_cost"],
        filters=["trade"],
        extra_filters=_RETIRED,
        listed_under=["centre"],
    )
)
register(
    Resource(
        model=models.Assignment,
        about=_("Which service centre looks after an element, for each trade."),
        fields=["element", "trade", "centre"],
        columns=["trade", "element", "centre"],
        filters=["trade"],
        search_through=["element", "centre"],
        listed_under=["element", "centre"],
    )
)
register(
    Resource(
        model=models.WatchedParameter,
        about=_(
            "Something measured at each inspection that must not pass a limit, such as a crest's settlement."
        ),
        fields=["element", "name", "unit", "initial", "limit", "degree"],
        columns=["name", "element", "unit", "initial", "limit"],
        search_through=["element"],
        listed_under=["element"],
    )
)
