"""`canal-plan`: the cheapest care of a system's reaches, or of one, from their own records."""

from collections.abc import Mapping
from typing import Annotated, Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.analyses.analysis import Analysis, Gathered, Suggestion, Topic
from apps.analyses.kinds.canals import terms
from apps.analyses.kinds.canals.history import History, histories
from apps.analyses.kinds.canals.plan_report import PlanPage
from apps.analyses.kinds.one_element import OneElement, OneElementForm
from apps.analyses.models import Run
from apps.analyses.report import Report
from apps.core.typed import fields as typed
from apps.operations.models import CanalPrices, CanalWork, Inspection
from apps.register.models import Element, System
from melior.canals import CanalPlanInput, CanalPlanResult
from melior.canals.plan_schema import LONGEST_KM, MOST_MEASUREMENTS
from melior.canals.silting import Silting
from melior.errors import refuse
from melior.messages import Message, say
from melior.parsing import parse
from melior.schema import Input, whole


class Reaches(OneElement):
    settling_years: Annotated[int, *whole(0, 50)] = 2
    """From the building of a canal to the current repair that mends it once the ground has settled."""


class _CommonSilting(Input):
    silting: Silting


class PlanForm(OneElementForm, terms.MoneyFields, terms.canal_fields()):  # type: ignore[misc]
    element = forms.CharField(
        label=_("Reach"), required=False, help_text=_("Leave it empty to plan the whole system.")
    )
    settling_years = typed.WholeNumberField(
        label=_("A new canal is repaired after, years"),
        help_text=_("A current repair, once the ground has settled. Enter 0 for none."),
    )
    depth_m = typed.NumberField(
        label=_("Depth, m"), required=False, help_text=_("If empty, a reach without a depth is left out.")
    )
    groups = {
        _("What to plan"): ["element", "horizon_years", "discount_rate"],
        _("Limits"): [*terms.LIMIT_FIELDS, "settling_years"],
        _("Prices per kilometre"): terms.PRICE_FIELDS,
        _("For reaches without figures of their own"): [*terms.SILTING_FIELDS, "depth_m"],
    }


class CanalPlan(Analysis[CanalPlanInput, CanalPlanResult]):
    kind = "canal-plan"
    topic = Topic.CANALS
    title = _("Plan of canal care")
    question = _("Which reaches do we clear, repair and cut in each year, at the least cost?")
    source = terms.SOURCE
    form = PlanForm
    selection = Reaches
    reads = (Element, Inspection, CanalWork, CanalPrices)

    def suggest(self, system: System, selection: Reaches) -> dict[str, Suggestion]:
        return {
            "horizon_years": Suggestion(50, terms.FROM_THE_PAPER, is_default=True),
            "settling_years": Suggestion(Reaches().settling_years, terms.FROM_THE_PAPER, is_default=True),
            **terms.suggest_limits(),
            **terms.suggest_prices(terms.price_list(system), terms.PUBLISHED_PER_KM),
            **terms.suggest_silting(system),
        }

    def gather(self, system: System, selection: Reaches, given: Mapping[str, Any]) -> Gathered:
        element, today = selection.find(system), timezone.localdate()
        found = [] if "reaches" in given else histories(system, element)
        if not found:
            if given.keys().isdisjoint({"reaches", "depth_m"}):
                refuse("", "The system has no canals or drains. Add them as elements, with length and depth.")
            return Gathered({"start_year": today.year}, element=element)
        rate = parse(_CommonSilting, {"silting": given["silting"]}).silting.rate_m_per_year
        reaches, facts = [], {}
        for history in found:
            clear_on = history.clear_on(rate)
            since = history.years_since(clear_on, today) if clear_on else None
            settlement = history.settlement_year(selection.settling_years, today.year)
            reaches.append(_reach(history) | {"years_since": since, "settlement_repair_year": settlement})
            facts[history.element.code] = {"id": history.element.pk, "clear_on": clear_on and str(clear_on)}
        notes = _notes(system, found, given)
        return Gathered({"reaches": reaches, "start_year": today.year}, notes, {"reaches": facts}, element)

    def mark(self, system: System, parameters: Mapping[str, Any]) -> dict[str, Any]:
        """A plan also ages when the year turns, or when a later price list comes into force."""
        prices = terms.price_list(system)
        return super().mark(system, parameters) | {
            "year": timezone.localdate().year,
            "prices": prices and prices.pk,
        }

    def summary(self, run: Run, result: CanalPlanResult) -> dict[str, Any]:
        return {name: run.input[name] for name in ("floor", "silting", "start_year")}

    def report(self, run: Run, result: CanalPlanResult) -> Report:
        return PlanPage(run, self.input_of(run), result).report()


def _reach(history: History) -> dict[str, Any]:
    length_km = (history.element.length_m or 0) / 1000
    return {
        "code": history.element.code,
        "length_km": length_km if 0 < length_km <= LONGEST_KM else None,
        "depth_m": history.depth_m,
        "measurements": history.own_growths[-MOST_MEASUREMENTS:],
    }


def _notes(system: System, found: list[History], given: Mapping[str, Any]) -> list[Message]:
    notes = []
    if given["costs"] == terms.PUBLISHED_PER_KM and not terms.price_list(system):
        notes.append(
            say("The district has no price list for canals, so the money is in Dobrynin's roubles of 1990.")
        )
    if undated := sum(not h.works and not h.element.commissioned and bool(h.soundings) for h in found):
        notes.append(
            say(
                "Reaches with no works and no date of building, aged by their silt alone: {count}.",
                count=undated,
            )
        )
    return notes
