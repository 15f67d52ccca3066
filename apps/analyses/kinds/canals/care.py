"""`canal-care`: the published strategies beside the optimal plan, for a typical canal of a system."""

from collections.abc import Mapping
from typing import Any, Literal

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.analyses.analysis import Analysis, Gathered, Selection, Suggestion, Topic
from apps.analyses.forms import AnalysisForm
from apps.analyses.kinds.canals import terms
from apps.analyses.kinds.canals.care_report import PUBLISHED_STRATEGIES, care_report
from apps.analyses.kinds.canals.silting import suggest_depth
from apps.analyses.models import Run
from apps.analyses.report import Report
from apps.analyses.rows import RowsField
from apps.core.typed import fields as typed
from apps.operations.models import CanalPrices
from apps.register.models import REACH_TYPES, Element, System
from melior.canals import CanalCareInput, CanalCareResult
from melior.messages import say

PUBLISHED_INCOME_PER_HA = 384.2


class Basis(Selection):
    basis: Literal["km", "ha"] | None = None

    def chosen(self, system: System) -> str:
        """The district's prices are per kilometre, and the published case is per hectare."""
        return self.basis or ("km" if terms.price_list(system) else "ha")


class CareForm(AnalysisForm, terms.MoneyFields, terms.canal_fields("canal.")):  # type: ignore[misc]
    basis = forms.ChoiceField(
        label=_("Money is counted"),
        choices=[("km", _("Per kilometre of canal")), ("ha", _("Per hectare of drained land"))],
        widget=forms.Select({"data-reload": ""}),
    )
    income = typed.NumberField(
        label=_("Income from the drainage"), help_text=_("Over all the years, in today's money.")
    )
    canal__depth_m = typed.NumberField(label=_("Depth, m"))
    strategies = RowsField(
        {
            "name": forms.CharField(label=_("Name")),
            "every.capital": typed.NumberField(label=_("Capital repair every, years"), required=False),
            "every.current": typed.NumberField(label=_("Current repair every, years"), required=False),
            "every.preventive": typed.NumberField(label=_("Preventive repair every, years"), required=False),
            "every.brush": typed.NumberField(label=_("Brush cutting every, years"), required=False),
            "period_cv": typed.NumberField(label=_("Scatter of the periods"), required=False),
            "step_years": typed.NumberField(label=_("Or a mixed step, years"), required=False),
            "income_lost": typed.NumberField(label=_("Income lost"), required=False),
        },
        label=_("Strategies"),
        help_text=_(
            "Give a period for each work, or the step of Dobrynin's mixed strategy: a repair at each step, "
            "every fifth a current one, and brush at two steps in five. "
            "A scatter such as 0.3 makes the periods random."
        ),
    )
    groups = {
        _("Money"): ["basis", "horizon_years", "income", "discount_rate"],
        _("Prices"): terms.PRICE_FIELDS,
        _("A typical canal"): [
            f"canal__{n}" for n in ("depth_m", *terms.SILTING_FIELDS, *terms.LIMIT_FIELDS)
        ],
        _("What to compare"): ["strategies"],
    }

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.initial.setdefault("basis", Basis().chosen(self.system))


class CanalCare(Analysis[CanalCareInput, CanalCareResult]):
    kind = "canal-care"
    topic = Topic.CANALS
    title = _("Strategies of canal care")
    question = _("Which routine of repairs pays best, and what does each leave undone?")
    source = terms.SOURCE
    form = CareForm
    selection = Basis
    reads = (Element, CanalPrices)

    def suggest(self, system: System, selection: Basis) -> dict[str, Suggestion]:
        if selection.chosen(system) == "km":
            prices = terms.suggest_prices(terms.price_list(system), terms.PUBLISHED_PER_KM)
        else:
            prices = terms.suggest_prices(None, terms.PUBLISHED_PER_HA)
        scale = prices["costs.current"].value / terms.PUBLISHED_PER_HA["current"]
        scaled = say("Dobrynin's income, scaled by the price of a current repair. Enter your own.")
        income = round(PUBLISHED_INCOME_PER_HA * scale, 1)
        canal = {
            "depth_m": Suggestion(1.2, terms.ASSUMED, is_default=True),
            **suggest_depth(system.elements.filter(type__in=REACH_TYPES, retired=None)),
            **terms.suggest_limits(),
            **terms.suggest_silting(system),
        }
        return {
            "horizon_years": Suggestion(50, terms.FROM_THE_PAPER, is_default=True),
            "income": Suggestion(income, terms.FROM_THE_PAPER if scale == 1 else scaled, is_default=True),
            "strategies": Suggestion(_published(scale), terms.FROM_THE_PAPER, is_default=True),
            **prices,
            **{f"canal.{path}": suggestion for path, suggestion in canal.items()},
        }

    def gather(self, system: System, selection: Basis, given: Mapping[str, Any]) -> Gathered:
        return Gathered(facts={"basis": selection.chosen(system)})

    def report(self, run: Run, result: CanalCareResult) -> Report:
        return care_report(run, self.input_of(run), result)


def _published(scale: float) -> list[dict[str, Any]]:
    strategies = [{"name": gettext(name), **rule} for name, rule in PUBLISHED_STRATEGIES.items()]
    return [
        s | {"income_lost": round(s["income_lost"] * scale, 1)} if "income_lost" in s else s
        for s in strategies
    ]
