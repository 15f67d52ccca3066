"""`silting-fit`: how fast a system's canals, or one reach, silt up."""

from collections.abc import Mapping
from statistics import median
from typing import Any

from django import forms
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.analyses.analysis import Analysis, Gathered, Suggestion, Topic
from apps.analyses.kinds.canals import drawing, terms
from apps.analyses.kinds.canals.history import histories
from apps.analyses.kinds.one_element import OneElement, OneElementForm
from apps.analyses.models import Run
from apps.analyses.report import Figure, Report
from apps.analyses.rows import RowsField
from apps.core import charts, display
from apps.core.resources import Action
from apps.core.tables import Column, Table
from apps.core.typed import fields as typed
from apps.operations.models import CanalWork, Inspection
from apps.register.models import REACH_TYPES, Element, System
from melior.canals import SiltingFitInput, SiltingFitResult
from melior.canals.silting import WORKING_SHARE
from melior.canals.works import DEEPEST_M
from melior.messages import say

_MOST_POINTS = 3000


class SiltingForm(OneElementForm):
    element = forms.CharField(
        label=gettext_lazy("Reach"),
        required=False,
        widget=forms.TextInput({"data-reload": ""}),
        help_text=gettext_lazy("Leave it empty to fit the soundings of all reaches together."),
    )
    depth_m = typed.NumberField(label=gettext_lazy("Depth, m"), required=False)
    floor = typed.ShareField(
        label=gettext_lazy("Reliability floor"),
        required=False,
        help_text=gettext_lazy("The least chance allowed that silt is under a third of the depth."),
    )
    measurements = RowsField(
        {
            "years": typed.NumberField(label=gettext_lazy("Years of growth")),
            "silt_m": typed.NumberField(label=gettext_lazy("Silt gathered, m")),
        },
        label=gettext_lazy("Other measurements"),
        required=False,
        help_text=gettext_lazy("Leave these empty to use the soundings in the inspections."),
    )


class SiltingFit(Analysis[SiltingFitInput, SiltingFitResult]):
    kind = "silting-fit"
    topic = Topic.CANALS
    title = gettext_lazy("Rate of silting")
    question = gettext_lazy("How fast do the canals silt up, and how long does a clearing last?")
    source = terms.SOURCE
    form = SiltingForm
    selection = OneElement
    reads = (Element, Inspection, CanalWork)

    def suggest(self, system: System, selection: OneElement) -> dict[str, Suggestion]:
        reaches = system.elements.filter(type__in=REACH_TYPES, retired=None)
        if code := (selection.element or "").replace("\0", ""):
            reaches = system.elements.filter(code=code)
        return {"floor": terms.suggest_limits()["floor"], **suggest_depth(reaches)}

    def gather(self, system: System, selection: OneElement, given: Mapping[str, Any]) -> Gathered:
        element = selection.find(system)
        if "measurements" in given:
            return Gathered(element=element)
        found = [(h.element.code, growth) for h in histories(system, element) for growth in h.growths]
        return Gathered(
            {"measurements": [growth for _code, growth in found]},
            facts={"reaches": [code for code, _growth in found]},
            element=element,
        )

    def summary(self, run: Run, result: SiltingFitResult) -> dict[str, Any]:
        return {"rate_m_per_year": round(result.rate_m_per_year, 5), "cv": round(result.cv, 4)}

    def report(self, run: Run, result: SiltingFitResult) -> Report:
        case = self.input_of(run)
        low, high = (display.number(rate, 3) for rate in result.rate_interval)
        query = urlencode({"system": run.system.code}) if run.system else ""
        return Report(
            decision=_decision(case, result),
            figures=[
                Figure(
                    _("Silting, m a year"),
                    display.number(result.rate_m_per_year, 3),
                    _("Very likely between %(low)s and %(high)s") % {"low": low, "high": high},
                ),
                Figure(_("Scatter of silting"), display.number(result.cv, 2)),
                Figure(_("Measurements"), display.number(len(case.measurements))),
            ],
            warnings=result.warnings,
            sections=[_chart(case, result, run.facts.get("reaches"))],
            assumptions=[
                _("Silt gathers at a steady mean rate, by chance amounts that do not depend on each other."),
                _(
                    "Each measurement is the growth from one sounding or "
                    "clearing of a reach to its next sounding."
                ),
            ],
            actions=[Action(_("Plan the care"), f"{reverse('analyses-form', args=['canal-plan'])}?{query}")],
        )


def suggest_depth(reaches: Any) -> dict[str, Suggestion]:
    depths = list(reaches.filter(depth_m__gt=0, depth_m__lte=DEEPEST_M).values_list("depth_m", flat=True))
    origin = say("The middle depth of the reaches in the register.")
    return {"depth_m": Suggestion(round(median(depths), 3), origin)} if depths else {}


def _decision(case: SiltingFitInput, result: SiltingFitResult) -> str:
    values = {"rate": display.number(100 * result.rate_m_per_year, 1)}
    if result.years_to_floor is None:
        return _("Silt gathers at about %(rate)s cm a year.") % values
    return _(
        "Silt gathers at about %(rate)s cm a year, so a canal %(depth)s m deep "
        "needs clearing within %(years)s years to stay above the floor."
    ) % {**values, "depth": display.number(case.depth_m), "years": display.number(result.years_to_floor, 1)}


def _chart(case: SiltingFitInput, result: SiltingFitResult, codes: list[str] | None) -> charts.Chart:
    figure = charts.figure(_("Years of growth"), _("Silt gathered, m"))
    drawing.add_band(figure, result.band.years, result.band)
    shown = case.measurements[:: 1 + len(case.measurements) // _MOST_POINTS]
    figure.add_scatter(
        x=[growth.years for growth in shown],
        y=[growth.silt_m for growth in shown],
        mode="markers",
        marker={"color": charts.INK, "size": 7},
        name=_("Measurements"),
    )
    if case.depth_m:
        charts.add_level(figure, case.depth_m * WORKING_SHARE, _("A third of the depth"))
    reaches = codes or [""] * len(case.measurements)
    rows = [[code, m.years, m.silt_m] for code, m in zip(reaches, case.measurements, strict=True)]
    columns = [Column(_("Reach")), Column(_("Years of growth"), 2), Column(_("Silt gathered, m"), 3)]
    return charts.Chart(_("Silt against time"), figure, Table(_("Measurements"), columns, rows))
