"""The best set of repairs for a budget."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from apps.analyses.analysis import Analysis, Gathered, Suggestion, Topic
from apps.analyses.kinds.repairs import naming, records
from apps.analyses.kinds.repairs.budget_form import RepairBudgetForm
from apps.analyses.kinds.repairs.budget_sections import BudgetSections
from apps.analyses.kinds.repairs.diagram import network_chart
from apps.analyses.kinds.repairs.naming import Names
from apps.analyses.models import Run
from apps.analyses.report import Figure, Report
from apps.core import display
from apps.core.resources import Action
from apps.register.models import System
from melior.errors import refuse
from melior.messages import say
from melior.repairs import RepairBudgetInput, RepairBudgetResult

_FURTHER_QUESTIONS = {"changes_percent": [-30, -20, -10, 10, 20], "curve_points": 25}


class RepairBudget(Analysis[RepairBudgetInput, RepairBudgetResult]):
    kind = "repair-budget"
    topic = Topic.REPAIRS
    title = gettext_lazy("Repairs for a budget")
    question = gettext_lazy("Which repairs are the best for this year's money, and what if it is cut?")
    source = naming.SOURCE
    form = RepairBudgetForm
    reads = records.READS

    def suggest(self, system: System, selection: Any) -> dict[str, Suggestion]:
        usual = say("A starting value, not taken from your records.")
        values = {
            "sensitivity.spread": 0.1,
            "sensitivity.draws": 100,
            "sensitivity.seed": 1,
            "time_limit_s": 30,
        }
        return {path: Suggestion(value, usual, is_default=True) for path, value in values.items()}

    def gather(self, system: System, selection: Any, given: Mapping[str, Any]) -> Gathered:
        gathered = records.gather_system(system, given)
        if "elements" not in given:
            records.refuse_missing_costs(gathered, but_for=_codes(given.get("excluded")))
            _refuse_sound(gathered, _codes(given.get("required")))
        return replace(gathered, input=gathered.input | _FURTHER_QUESTIONS)

    def report(self, run: Run, result: RepairBudgetResult) -> Report:
        sections = BudgetSections(run, result)
        drawn = [
            sections.chosen(),
            network_chart(run.input, Names(run), set(result.chosen)),
            sections.curve(),
            sections.other_budgets(),
            sections.rulings(),
            sections.rankings(),
            sections.firmness(),
        ]
        return Report(
            decision=_decision(run, result),
            figures=_figures(run, result),
            warnings=result.warnings,
            sections=[section for section in drawn if section],
            assumptions=[
                *map(str, naming.ASSUMPTIONS),
                _("A repair is made in full or not at all, and its cost does not depend on the others."),
                _("The model is Lukyanova's. The choice of a whole set at once is this program's addition."),
            ],
            actions=[Action(_("Works plans"), reverse("plans-list"))] if run.system else (),
        )

    def summary(self, run: Run, result: RepairBudgetResult) -> dict[str, Any]:
        return {"cost": result.cost, "reliability": result.reliability, "count": len(result.chosen)}


def _codes(given: Any) -> set[str]:
    """Anything but a list is left for the input's own check to refuse."""
    return {str(code) for code in given} if isinstance(given, list) else set()


def _refuse_sound(gathered: Gathered, required: set[str]) -> None:
    """A repair that was required last time may have been made since, and must not be paid for again."""
    for element in gathered.input["elements"]:
        if element["reliability"] == 1 and element["code"] in required:
            refuse("required", "“{code}” is sound, so its repair cannot be required.", code=element["code"])


def _decision(run: Run, result: RepairBudgetResult) -> str:
    values = {
        "count": display.number(len(result.chosen)),
        "cost": display.money(result.cost, run.district.currency),
        "now": display.number(result.reliability_now, 4),
        "after": display.number(result.reliability, 4),
        "codes": naming.codes(result.chosen, most=8),
    }
    if result.chosen:
        text = ngettext(
            "Make %(count)s repair (%(codes)s) for %(cost)s: reliability rises from %(now)s to %(after)s.",
            "Make %(count)s repairs (%(codes)s) for %(cost)s: reliability rises from %(now)s to %(after)s.",
            len(result.chosen),
        )
    elif result.full_reliability > result.reliability_now:
        text = _("This budget buys no repair that would save any harvest. Reliability stays at %(now)s.")
    else:
        text = _("No repair that is allowed would save any harvest. Reliability stays at %(now)s.")
    return text % values


def _figures(run: Run, result: RepairBudgetResult) -> list[Figure]:
    def money(amount: float) -> str:
        return display.money(amount, run.district.currency)

    def hectares(area_ha: float) -> str:
        return _("%(area)s ha") % {"area": display.number(area_ha, 0 if area_ha >= 100 else 1)}

    as_land = _("the crop of %(area)s") % {"area": hectares(result.harvest_saved_ha)}
    proof = _("proven best") if result.optimal else _("no set passes %(bound)s")
    figures = [
        Figure(
            _("Cost"), money(result.cost), _("of a budget of %(budget)s") % {"budget": money(result.budget)}
        ),
        Figure(
            _("Reliability after"),
            display.number(result.reliability, 4),
            proof % {"bound": display.number(result.bound, 4)},
        ),
        Figure(
            _("Land helped"),
            hectares(result.area_helped_ha),
            _("of %(area)s") % {"area": hectares(result.area_ha)},
        ),
        Figure(
            _("Harvest saved a year"),
            display.percent(result.reliability - result.reliability_now)
            if result.harvest_saved is None
            else money(result.harvest_saved),
            as_land,
        ),
    ]
    if result.target:
        label = _("Least budget for %(target)s") % {"target": display.number(run.input["target_reliability"])}
        figures.append(Figure(label, money(result.target.cost)))
    return figures
