from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Role
from apps.core.filters import FlagFilter
from apps.core.resources import Resource, Section, register
from apps.operations import models

register(
    Resource(
        model=models.Stop,
        about=_(
            "The failure log: each time that an element did not work. Availability is worked out from it."
        ),
        section=Section.LOG,
        writer=Role.INSPECTOR,
        fields=[
            *("element", "kind", "start", "end", "part", "cause", "cost"),
            *("last_seen_working", "detected", "arrived", "repaired"),
        ],
        api_only=["external_id"],
        repeat_key="external_id",
        repeat_fills=["end"],
        columns=["start", "element", "kind", "end", "part", "cause"],
        filters=["kind", "start"],
        extra_filters={
            "open": FlagFilter(
                label=_("Still down"), method=lambda rows, name, yes: rows.filter(end__isnull=yes)
            )
        },
        search_through=["element"],
        listed_under=["element"],
    )
)
register(
    Resource(
        model=models.Inspection,
        about=_(
            "What was seen at an element. The latest condition overrides the element's baseline reliability."
        ),
        section=Section.LOG,
        writer=Role.INSPECTOR,
        fields=[
            *(
                "element",
                "date",
                "state",
                "reliability",
                "yield_loss_percent",
                "satisfactory_cases",
                "all_cases",
            ),
            *("condition", "silt_m", "latitude", "longitude", "note"),
        ],
        api_only=["uuid"],
        repeat_key="uuid",
        columns=["date", "element", "state", "condition", "silt_m", "note"],
        filters=["state", "date"],
        search_through=["element"],
        listed_under=["element"],
    )
)
register(
    Resource(
        model=models.Measurement,
        about=_("The value of a watched parameter at one inspection."),
        writer=Role.INSPECTOR,
        fields=["inspection", "parameter", "value"],
        columns=["value", "parameter", "inspection"],
        search_through=["parameter", "parameter__element"],
        also_related=["inspection__element", "parameter__element"],
        listed_under=["inspection", "parameter"],
    )
)
register(
    Resource(
        model=models.WorkOrder,
        about=_("A job for a crew, from a reported fault or from a plan."),
        section=Section.LOG,
        fields=[
            *("element", "kind", "trade", "status", "crew", "stop", "opened", "due", "assigned", "finished"),
            *("area_ha", "wells", "planned_cost", "cost", "note"),
        ],
        columns=["id", "opened", "element", "kind", "status", "crew", "cost"],
        filters=["status", "kind", "opened"],
        search_through=["element"],
        also_related=["stop__element"],
        listed_under=["element", "crew"],
    )
)
register(
    Resource(
        model=models.Interval,
        about=_("Hours of work and of stops, summed by interval, for an office that keeps no log of stops."),
        fields=[
            *("series", "number", "start", "days", "hours_per_day"),
            *("repair_h", "maintenance_h", "outage_h", "failures"),
        ],
        columns=[
            "number",
            "series",
            "days",
            "hours_per_day",
            "repair_h",
            "maintenance_h",
            "outage_h",
            "failures",
        ],
        filters=["series"],
    )
)
register(
    Resource(
        model=models.CanalWork,
        about=_(
            "Repairs and brush cutting that have been done on a reach. Its plan of care starts from them."
        ),
        fields=["element", "work", "date", "cost", "note"],
        columns=["date", "element", "work", "cost", "note"],
        filters=["work", "date"],
        search_through=["element"],
        listed_under=["element"],
    )
)
register(
    Resource(
        model=models.CanalPrices,
        about=_("What each work on a canal costs in this district. Plans of care use the list now in force."),
        fields=["valid_from", "capital", "current", "preventive", "brush", "note"],
        columns=["valid_from", "capital", "current", "preventive", "brush", "note"],
    )
)
