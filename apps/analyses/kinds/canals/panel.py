"""A reach's own page: its soundings against the fitted band, when it will fail, and its next work.

The fit of one reach takes a millisecond, so it is made as the page is drawn and always has the last sounding.
"""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from itertools import pairwise
from typing import Any

from django.db.models import Q
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from apps.analyses.kinds.canals import drawing, terms
from apps.analyses.kinds.canals.history import History, histories
from apps.analyses.kinds.one_element import form_url
from apps.analyses.kinds.years import date_due, shifted, years_between
from apps.analyses.models import Run
from apps.analyses.report import Figure
from apps.core import charts, display
from apps.core.resources import Panel
from apps.core.tables import Column, Table
from apps.register.models import REACH_TYPES, Element
from melior.canals import soundings
from melior.canals.silting import WORKING_SHARE, Silting
from melior.canals.works import CLEARS_BED
from melior.errors import InputError

_LONGEST_DRAWN_YEARS = 30


def reach_panel(request: HttpRequest, element: Element) -> Panel | None:
    if element.type not in (*REACH_TYPES, "other"):
        return None
    [history] = histories(element.system, element)
    if element.type not in REACH_TYPES and not history.soundings:
        return None
    plan = element.system.runs.done("canal-plan").filter(Q(element=None) | Q(element=element)).first()
    floor, common = _terms(element, plan)
    silting = _silting(history, common)
    clear_on = history.clear_on(common.rate_m_per_year)
    lasts = soundings.time_to_floor(silting, history.depth_m, floor) if history.depth_m else None
    fails_on = date_due(clear_on, lasts)
    query = urlencode({"system": element.system.code, "element": element.code})
    is_known = history.depth_m or history.soundings
    context = {
        "verdict": _verdict(history, clear_on, fails_on, floor),
        "figures": [*_figures(history, silting), *_planned(plan, element)] if is_known else [],
        "chart": _chart(history, silting, clear_on, fails_on) if clear_on and is_known else None,
        "plan": plan,
        "plan_url": form_url("canal-plan", element),
        "sounding_url": f"{reverse('inspections-new')}?{query}",
    }
    return Panel("analyses/canals/reach.html", context)


def _terms(element: Element, plan: Run | None) -> tuple[float, Silting]:
    """The floor and the common silting of the last plan, so that the two pages agree."""
    used = plan.summary if plan else {}
    offered = {path.partition(".")[2]: s.value for path, s in terms.suggest_silting(element.system).items()}
    return used.get("floor", terms.USUAL_FLOOR), Silting(**(used.get("silting") or offered))


def _silting(history: History, common: Silting) -> Silting:
    if history.own_growths:
        with suppress(InputError):  # a rate that no canal has; the plan lists the reach with that reason
            return soundings.fit_reach([soundings.SiltGrowth(**g) for g in history.own_growths], common)
    return common


def _verdict(history: History, clear_on: date | None, fails_on: date | None, floor: float) -> str:
    if history.depth_m is None:
        return _("Enter the depth of this reach in metres to see when it will need clearing.")
    if clear_on is None:
        return _(
            "Add a sounding, a clearing or the date of building to see when this reach will need clearing."
        )
    if history.is_silted_up:
        return _("The last sounding shows silt past a third of the depth: this reach needs clearing now.")
    if fails_on is None:
        return _("At this rate of silting, the reach stays above the floor for as long as can be foreseen.")
    values = {"year": fails_on.year, "floor": display.number(floor)}
    if fails_on <= timezone.localdate():
        return (
            _("This reach fell below the reliability floor of %(floor)s in %(year)s, and needs clearing.")
            % values
        )
    return (
        _("Unless it is cleared, this reach will fall below the reliability floor of %(floor)s in %(year)s.")
        % values
    )


def _figures(history: History, silting: Silting) -> Iterator[Figure]:
    origin = (
        _("From its own soundings") if history.own_growths else _("The common rate, for want of soundings")
    )
    yield Figure(_("Silting, m a year"), display.number(silting.rate_m_per_year, 3), origin)
    for last in history.soundings[-1:]:
        yield Figure(_("Last sounding, m"), display.number(last.silt_m, 2), display.plain(last.day))


def _planned(plan: Run | None, element: Element) -> Iterator[Figure]:
    if plan is None:
        return
    reaches: Any = Run.objects.filter(pk=plan.pk).values_list("result__reaches", flat=True).get()
    for reach in reaches:
        if reach["code"] == element.code and reach["next_repair"]:
            year = (plan.summary.get("start_year") or 0) + reach["next_repair_year"]
            yield Figure(_("Next repair in the plan"), str(year), drawing.work_name(reach["next_repair"]))


def _chart(history: History, silting: Silting, clear_on: date, fails_on: date | None) -> charts.Chart:
    today = timezone.localdate()
    end = shifted(min(max(today, fails_on or today), shifted(today, _LONGEST_DRAWN_YEARS)), 1.5)
    # A band for each spell between clearings. The present one begins where the bed's age is counted from.
    earlier = history.days_of(*CLEARS_BED)[-6:]
    spells = [*pairwise(earlier), (clear_on, end)]
    figure = charts.figure(_("Date"), _("Silt, m"))
    for start, stop in spells:
        figure.update_traces(showlegend=False)
        band = soundings.band(silting, years_between(start, stop))
        drawing.add_band(figure, [shifted(start, years) for years in band.years], band)
    figure.add_scatter(
        x=[sounding.day for sounding in history.soundings],
        y=[sounding.silt_m for sounding in history.soundings],
        mode="markers",
        marker={"color": charts.INK, "size": 8},
        name=_("Soundings"),
    )
    if history.depth_m:
        charts.add_level(figure, history.depth_m * WORKING_SHARE, _("A third of the depth"))
    rows = [[s.day, _("Cleared") if s.is_clearing else _("Sounded"), s.silt_m] for s in history.levels]
    table = Table(_("Soundings"), [Column(_("Date")), Column(_("Event")), Column(_("Silt, m"), 2)], rows)
    note = _("If the last sounding lies above the mean, the present band is moved back to pass through it.")
    return charts.Chart(
        _("Soundings against the fitted band"), figure, table if rows else None, note, height_px=340
    )
