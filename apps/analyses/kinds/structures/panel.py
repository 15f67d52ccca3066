"""A structure's own page: its date due, each parameter's drift, its service life and its kept forecasts.

A drift takes a millisecond to fit, so it is fitted as the page is drawn and always has the last reading.
"""

from collections.abc import Iterator
from typing import Any

from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.access import member_of
from apps.analyses.catalogue import analysis_of
from apps.analyses.kinds.one_element import form_url
from apps.analyses.kinds.structures.drift_chart import drift_chart
from apps.analyses.kinds.structures.ranking import Standing, ranked
from apps.analyses.kinds.structures.watch import Forecast, Watch, forecast, watches
from apps.analyses.kinds.years import years_between
from apps.analyses.report import Figure
from apps.core import display
from apps.core.resources import Panel
from apps.operations.rounds import addresses
from apps.register.models import Element, ElementType
from melior.structure_types import CATALOGUE, StructureType, design_flood_chance

_KINDS = ("drift", "wear", "strength", "load-rate")


def structure_panel(request: HttpRequest, element: Element) -> Panel | None:
    if element.type != ElementType.EROSION_STRUCTURE and not element.watchedparameters.exists():
        return None
    [standing] = ranked(Element.objects.filter(pk=element.pk))
    watched = watches(element.watchedparameters.all())[element.pk]
    latest = {run.kind: run for run in element.runs.done(*_KINDS).latest_of_each("kind")}
    context = {
        "verdict": _verdict(standing),
        "figures": list(_figures(standing)),
        "parameters": [_parameter(watch, standing) for watch in watched],
        "forecasts": [(analysis_of(kind), latest.get(kind), form_url(kind, element)) for kind in _KINDS],
        "readings_url": addresses.form_url(element, member_of(request).district),
    }
    return Panel("analyses/structures/structure.html", context)


def _verdict(standing: Standing) -> str:
    values = {"date": display.plain(standing.due), "cause": standing.cause}
    if standing.is_overdue:
        return _("This structure has been due for repair since %(date)s. Decided by: %(cause)s.") % values
    if standing.due:
        return _("This structure is due for repair by %(date)s. Decided by: %(cause)s.") % values
    if standing.has_forecast:
        return _("By its forecasts, this structure reaches no limit for as long as can be foreseen.")
    return _(
        "There is no date yet. Add watched parameters and their readings, or its kind and date of building."
    )


def _figures(standing: Standing) -> Iterator[Figure]:
    element = standing.element
    if standing.years_left is not None:
        yield Figure(_("Life left, years"), display.number(max(standing.years_left, 0), 1))
    age = years_between(element.commissioned, timezone.localdate()) if element.commissioned else None
    if age is not None:
        yield Figure(_("Age, years"), display.number(age, 1))
    if (entry := CATALOGUE.get(element.structure)) is None:
        return
    grade = _("Class %(grade)s, permanent") if entry.permanent else _("Class %(grade)s, temporary")
    yield Figure(_("Service life, years"), _service_life(entry), grade % {"grade": entry.grade})
    left = 0 if age is None else entry.years_left(age)
    values = {"years": display.number(left, 1), "chance": display.percent(entry.flood_chance, 0)}
    note = (
        _("In the %(years)s years of service left, at %(chance)s a year") % values
        if left
        else _("In any one year")
    )
    chance = design_flood_chance(entry.flood_chance, left or 1)
    yield Figure(_("Chance of the design flood"), display.percent(chance, 0), note)


def _service_life(entry: StructureType) -> str:
    if entry.least_life_years is None:
        return _("under %(years)s") % {"years": entry.most_life_years}
    if entry.most_life_years is None:
        return _("over %(years)s") % {"years": entry.least_life_years}
    return f"{entry.least_life_years}–{entry.most_life_years}"


def _parameter(watch: Watch, standing: Standing) -> dict[str, Any]:
    found = forecast(watch)
    if not isinstance(found, Forecast):
        return {"watch": watch, "lack": found}
    decides = found.due is not None and (found.due, watch.name) == (standing.due, standing.cause)
    chart = drift_chart(found) if found.case.observations else None
    return {"watch": watch, "due": found.due, "decides": decides, "chart": chart}
