"""`life-fit`: the life of one type of pump, from its installations."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.analyses.analysis import Analysis, Gathered, Suggestion, Topic
from apps.analyses.confidence import USUAL_CONFIDENCE
from apps.analyses.kinds.pumps import sample
from apps.analyses.kinds.pumps.forms import LifeFitForm
from apps.analyses.kinds.pumps.paper import paper_chart
from apps.analyses.kinds.pumps.sample import PumpSelection
from apps.analyses.kinds.pumps.wording import pumps_scope, rough, span
from apps.analyses.models import Run
from apps.analyses.report import Figure, Report
from apps.core import display
from apps.core.resources import Action
from apps.core.tables import Column, Table
from apps.register.models import System
from melior.life import LifeFitInput, LifeFitResult
from melior.messages import say

_LEAST_P_VALUE = 0.0001
_SUMMARY = {"shape", "scale", "mean_life", "failures", "wears_out"}


class LifeFit(Analysis[LifeFitInput, LifeFitResult]):
    kind = "life-fit"
    topic = Topic.PUMPS
    title = gettext_lazy("Life of pumps")
    question = gettext_lazy("How long do pumps of one type last, and do they wear out?")
    source = sample.SOURCE
    form = LifeFitForm
    selection = PumpSelection

    def suggest(self, system: System, selection: PumpSelection) -> dict[str, Suggestion]:
        return {"method": Suggestion("mle", say("The usual choice."), True), "confidence": USUAL_CONFIDENCE}

    def gather(self, system: System, selection: PumpSelection, given: Mapping[str, Any]) -> Gathered:
        if "records" in given:
            return Gathered()
        pump_type = selection.required_type(system)
        found = sample.pump_sample(system, selection, pump_type)
        return Gathered({"records": found.records}, found.notes, sample.facts_of(selection, pump_type))

    def mark(self, system: System, parameters: Mapping[str, Any]) -> dict[str, Any]:
        return sample.records_mark(system, parameters)

    def summary(self, run: Run, result: LifeFitResult) -> dict[str, Any]:
        return {**run.facts, **result.model_dump(include=_SUMMARY)}

    def report(self, run: Run, result: LifeFitResult) -> Report:
        # Records sent with the request may be in any unit of time.
        in_hours = "pump_type" in run.facts
        return Report(
            decision=_decision(result, in_hours=in_hours),
            scope=pumps_scope(run.facts),
            figures=_figures(result, in_hours=in_hours),
            warnings=result.warnings,
            sections=[paper_chart(result, in_hours=in_hours), _law_table(result)],
            assumptions=[
                _("Lives follow Weibull's law, and a repaired or overhauled pump is as good as new."),
                _("A pump that still runs, or was removed while sound, counts as lasting at least so long."),
                _("Where no hours were read, they are the scheduled hours less the stops of the well."),
            ],
            actions=_actions(run) if in_hours else [],
        )


def _decision(result: LifeFitResult, *, in_hours: bool) -> str:
    if not in_hours and result.wears_out:
        text = _("These units wear out, and their mean life is %(life)s in the records' unit of time.")
    elif not in_hours:
        text = _(
            "These units show no sure wear, and their mean life is %(life)s in the records' unit of time."
        )
    elif result.wears_out:
        text = _(
            "These pumps last %(life)s running hours on average and wear out, so planned overhauls may pay."
        )
    elif result.shape_bounds[1] < 1:
        text = _(
            "These pumps last %(life)s running hours on average and tend to fail young: "
            "check how they are repaired and installed."
        )
    else:
        text = _(
            "These pumps last %(life)s running hours on average, and the records show no sure wear "
            "that planned overhauls could prevent."
        )
    return text % {"life": rough(result.mean_life)}


def _figures(result: LifeFitResult, *, in_hours: bool) -> list[Figure]:
    labels = (
        (_("Mean life, h"), _("A tenth fail by, h"), _("Scale, h"))
        if in_hours
        else (_("Mean life"), _("A tenth fail by"), _("Scale"))
    )
    counts = {"failures": display.number(result.failures), "running": display.number(result.running)}
    return [
        Figure(
            labels[0], rough(result.mean_life), _("failed: %(failures)s, not failed: %(running)s") % counts
        ),
        Figure(labels[1], rough(result.b10_life)),
        Figure(_("Shape"), rough(result.shape), span(*result.shape_bounds)),
        Figure(labels[2], rough(result.scale), span(*result.scale_bounds)),
    ]


def _law_table(result: LifeFitResult) -> Table:
    p_value = result.wear_out_p_value
    rows: list[list[Any]] = [
        [_("Shape"), result.shape, _("Above 1, failures grow likelier with age. At 1 they come at random.")],
        [_("Scale"), result.scale, _("The age by which 63 of 100 have failed.")],
        [
            _("Chance of such wear by luck"),
            round(p_value, 4) if p_value >= _LEAST_P_VALUE else f"< {display.number(_LEAST_P_VALUE)}",
            _("How often units that fail at random would look as worn as these (the p-value)."),
        ],
        [
            _("Straightness of the points"),
            result.r_squared and round(result.r_squared, 3),
            _("1 is a perfect line (R²)."),
        ],
        [
            _("Largest gap from the line"),
            round(result.largest_gap, 3),
            _("As a share of all units, between a point and the law."),
        ],
    ]
    return Table(_("The fitted law"), [Column(_("Figure")), Column(_("Value")), Column(_("Meaning"))], rows)


def _actions(run: Run) -> list[Action]:
    same_pumps = {
        "system": run.system and run.system.code,
        "pump_type": run.facts["pump_type"],
        **run.facts["water"],
    }
    if run.facts["pooled"]:
        same_pumps["pool_systems"] = "true"
    return [
        Action(
            _("Find the overhaul period"),
            f"{reverse('analyses-form', args=['overhaul'])}?{urlencode(same_pumps)}",
        ),
    ]
