"""A system's elements and plots as the input of both repair analyses."""

from collections import defaultdict
from collections.abc import Container, Mapping
from typing import Any

from django.db.models import QuerySet

from apps.analyses.analysis import Gathered
from apps.operations.conditions import with_condition
from apps.operations.models import Inspection
from apps.register.models import Element, Plot, System
from melior.errors import refuse
from melior.messages import Message, say
from melior.repairs.system import MOST_LINKS, listed

READS = (System, Element, Plot, Inspection)


def faulty_elements(system: System) -> QuerySet:
    assessed: QuerySet = with_condition(system.elements.filter(retired=None))
    return assessed.filter(condition__lt=1)


def gather_system(system: System, given: Mapping[str, Any]) -> Gathered:
    """Retired elements are left out, and one that was never assessed counts as sound."""
    fields = "id", "code", "name", "parent", "condition", "repair_cost", "latitude", "longitude", "retired"
    rows = {row["id"]: row for row in with_condition(system.elements.all()).values(*fields)}
    in_use = [row for row in rows.values() if row["retired"] is None]
    plots = list(system.plots.values("id", "code", "area_ha", "value_per_ha"))
    if "plots" not in given:
        _check_plots(plots)
    served = _elements_by_plot(system, rows)
    elements = [
        {
            "code": row["code"],
            "reliability": 1 if row["condition"] is None else row["condition"],
            "cost": _float(row["repair_cost"]),
        }
        for row in in_use
    ]
    return Gathered(
        input={"elements": elements, "plots": [_plot_input(plot, served[plot["id"]]) for plot in plots]},
        notes=[] if "elements" in given else _notes(system, in_use),
        facts={
            "elements": {row["code"]: _element_facts(row, rows) for row in in_use},
        },
    )


def refuse_missing_costs(gathered: Gathered, but_for: Container[str] = ()) -> None:
    codes = [
        element["code"]
        for element in gathered.input["elements"]
        if element["reliability"] < 1 and element["cost"] is None and element["code"] not in but_for
    ]
    if codes:
        refuse(
            "",
            "Faulty elements without a repair cost: {count} ({codes}). Enter the cost on each element's "
            "page, or import the elements with a repair_cost column.",
            count=len(codes),
            codes=listed(codes),
        )


def _check_plots(plots: list[Any]) -> None:
    if not plots:
        refuse("", "This system has no plots. Add or import its plots, with the elements that serve them.")
    unvalued = [plot["code"] for plot in plots if plot["value_per_ha"] is None]
    if 0 < len(unvalued) < len(plots):
        refuse(
            "",
            "Give a crop value (value_per_ha) for every plot or for none. These have none: {codes}.",
            codes=listed(unvalued),
        )


def _elements_by_plot(system: System, rows: dict[int, Any]) -> dict[int, list[str]]:
    """The codes that each plot depends on, with the way of the water if the system's setting says so."""
    links = Plot.elements.through.objects.filter(plot__system=system).order_by("element")
    ways: dict[int, dict[int, None]] = defaultdict(dict)
    count = 0
    element: int | None
    for plot, element in links.values_list("plot", "element"):
        # An element missing from `rows` was added after they were read.
        while element in rows and element not in ways[plot]:
            ways[plot][element] = None
            element = rows[element]["parent"] if system.plots_depend_on_ancestors else None
            count += 1
        if count > MOST_LINKS:
            refuse("", "The plots name more than {most} elements between them.", most=MOST_LINKS)
    codes = {plot: [rows[e]["code"] for e in way if not rows[e]["retired"]] for plot, way in ways.items()}
    return defaultdict(list, codes)


def _plot_input(plot: Mapping[str, Any], codes: list[str]) -> dict[str, Any]:
    value = _float(plot["value_per_ha"])
    return {"code": plot["code"], "area_ha": plot["area_ha"], "elements": codes, "value_per_ha": value}


def _element_facts(row: Mapping[str, Any], rows: dict[int, Any]) -> dict[str, Any]:
    parent = rows.get(row["parent"])
    while parent and parent["retired"]:
        parent = rows.get(parent["parent"])
    return {
        "id": row["id"],
        "name": row["name"],
        "parent": parent and parent["code"],
        "place": None if row["latitude"] is None else [row["latitude"], row["longitude"]],
    }


def _notes(system: System, in_use: list[Any]) -> list[Message]:
    notes = []
    if unassessed := sum(row["condition"] is None for row in in_use):
        notes.append(
            say(
                "Elements that were never assessed, and count as sound: {count} of {total}.",
                count=unassessed,
                total=len(in_use),
            )
        )
    if system.plots_depend_on_ancestors and any(row["parent"] for row in in_use):
        notes.append(say("In this system a plot also depends on every element on the water's way to it."))
    return notes


def _float(amount: Any) -> float | None:
    return None if amount is None else float(amount)
