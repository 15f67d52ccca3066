"""`wear`: how long a surface lasts under uncertain loads."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.analyses.analysis import Gathered, Suggestion
from apps.analyses.kinds.one_element import OneElement
from apps.analyses.kinds.structures import kept
from apps.analyses.models import Run
from apps.analyses.report import Figure, Report
from apps.analyses.rows import RowsField
from apps.core import display
from apps.core.tables import Column, Table
from apps.core.typed import fields as typed
from apps.register.models import System
from melior.schema import LARGEST
from melior.structures import WearInput, WearResult


def _signed(label: Any, *, required: bool = True) -> forms.Field:
    return typed.NumberField(label=label, required=required, min_value=-LARGEST)


class WearForm(kept.LifeForm):
    limit = typed.NumberField(
        label=gettext_lazy("Wear at which it fails"),
        help_text=gettext_lazy("In any unit, such as metres of scour. Keep to that unit below."),
    )
    rate__mean = typed.NumberField(label=gettext_lazy("Mean wear in a year"))
    rate__variance = typed.NumberField(
        label=gettext_lazy("Variance of that wear"),
        help_text=gettext_lazy("The square of its usual departure from the mean."),
    )
    loads = RowsField(
        {
            "name": forms.CharField(label=gettext_lazy("Name"), required=False),
            "deviation.mean": _signed(gettext_lazy("Deviation: mean")),
            "deviation.variance": typed.NumberField(label=gettext_lazy("Deviation: variance")),
            "sensitivity.mean": _signed(gettext_lazy("Sensitivity: mean")),
            "sensitivity.variance": typed.NumberField(label=gettext_lazy("Sensitivity: variance")),
            "covariance": _signed(gettext_lazy("Covariance"), required=False),
            "curvature": _signed(gettext_lazy("Curvature"), required=False),
        },
        label=gettext_lazy("Loads"),
        required=False,
        help_text=gettext_lazy(
            "The deviation is how far a load is from standard, and the sensitivity is the yearly wear that "
            "one unit of it adds. The covariance ties the sensitivity to the standard wear. "
            "The curvature is the wear added by the square of the deviation."
        ),
    )
    groups = {
        gettext_lazy("Under standard loads"): ["limit", "rate__mean", "rate__variance"],
        gettext_lazy("What differs at this site"): ["loads"],
    }


class Wear(kept.KeptAnalysis[WearInput, WearResult]):
    kind = "wear"
    title = gettext_lazy("Life under wear")
    question = gettext_lazy("When will scour or abrasion use up a structure, given the loads at its site?")
    form = WearForm

    def suggest(self, system: System, selection: OneElement) -> dict[str, Suggestion]:
        return kept.suggest_life()

    def gather(self, system: System, selection: OneElement, given: Mapping[str, Any]) -> Gathered:
        return replace(super().gather(system, selection, given), input={"loads": []})

    def summary(self, run: Run, result: WearResult) -> dict[str, Any]:
        return {"life_years": result.life_years}

    def report(self, run: Run, result: WearResult) -> Report:
        case = self.input_of(run)
        spread = _("Give or take %(sd)s") % {
            "sd": display.number(float(f"{math.sqrt(result.rate_variance):.2g}"))
        }
        return Report(
            decision=kept.life_decision(run, result.life_years, case.target),
            figures=[
                *kept.life_figures(run, result.life_years),
                Figure(_("Mean wear in a year"), display.number(result.rate_mean), spread),
            ],
            warnings=result.warnings,
            sections=[
                kept.reliability_chart(result.curve, case.target, case.years, result.reliability),
                _parts(case, result),
            ],
            assumptions=[
                _("The loads are independent of each other."),
                _("The rate of wear is uncertain, with a normal law, but stays the same through the life."),
            ],
        )


def _parts(case: WearInput, result: WearResult) -> Table:
    rows: list[list[Any]] = [[_("Under standard loads"), case.rate.mean, case.rate.variance]]
    rows += [[load.name, load.mean, load.variance] for load in result.loads]
    rows.append([_("Total"), result.rate_mean, result.rate_variance])
    columns = [
        Column(_("Cause")),
        Column(_("Mean wear in a year"), _digits(result.rate_mean)),
        Column(_("Variance of that wear"), _digits(result.rate_variance)),
    ]
    return Table(_("What makes up the wear"), columns, rows)


def _digits(total: float) -> int:
    """Enough places for three figures of the total, whatever unit the wear is in."""
    return min(max(2 - math.floor(math.log10(abs(total) or 1)), 0), 15)
