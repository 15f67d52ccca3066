"""What the canal forms share: the prices, the limits of care and the common law of silting."""

from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.analyses.analysis import Suggestion
from apps.analyses.forms import field_name
from apps.core.typed import fields as typed
from apps.operations.models import CanalPrices, CanalWorkKind
from apps.register.models import System
from melior.canals.silting import PUBLISHED_SILTING
from melior.canals.works import WORKS
from melior.messages import say

SOURCE = _(
    "Yu. A. Dobrynin, models of preventive maintenance for the canals of a forest drainage system "
    "(St Petersburg Forestry Research Institute, early 1990s). The law of "
    "silting and the optimal plan are ours."
)
PUBLISHED_PER_KM = {"capital": 125.5, "current": 66.5, "preventive": 13.3, "brush": 14.1}
PUBLISHED_PER_HA = {"capital": 7.5, "current": 4.0, "preventive": 0.8, "brush": 0.85}
USUAL_FLOOR = 0.8

FROM_THE_PAPER = say("From Dobrynin's paper.")
ASSUMED = say("Our assumption. Change it to suit your canals.")
_MIXED_CYCLE = say("The time between current repairs in Dobrynin's mixed strategy.")
_OLD_PRICE = say("Dobrynin's price, in roubles of 1990.")

PRICE_FIELDS = [f"costs__{work}" for work in WORKS]
LIMIT_FIELDS = ["floor", "slope_life_years", "brush_every_years", "pass_depth_m"]
SILTING_FIELDS = ["silting__rate_m_per_year", "silting__cv"]


class MoneyFields(forms.Form):
    horizon_years = typed.WholeNumberField(label=_("Years to plan for"))
    discount_rate = typed.ShareField(
        label=_("Discount rate"),
        required=False,
        help_text=_("How much less money counts for each year that it is put off: 0.05 or 5%."),
    )
    costs__capital = typed.NumberField(label=CanalWorkKind.CAPITAL.label)
    costs__current = typed.NumberField(label=CanalWorkKind.CURRENT.label)
    costs__preventive = typed.NumberField(label=_("Preventive repair, one pass"))
    costs__brush = typed.NumberField(label=CanalWorkKind.BRUSH.label)


def canal_fields(prefix: str = "") -> type[Any]:
    """A base for a form, with the fields of the limits and the silting under a path such as `canal.`."""
    fields = {
        "floor": typed.ShareField(
            label=_("Reliability floor"),
            help_text=_("The least chance allowed that silt is under a third of the depth."),
        ),
        "slope_life_years": typed.WholeNumberField(label=_("Slopes last, years")),
        "brush_every_years": typed.WholeNumberField(label=_("Longest time between brush cuts, years")),
        "pass_depth_m": typed.NumberField(label=_("Silt removed in one pass, m")),
        "silting__rate_m_per_year": typed.NumberField(label=_("Silting, m a year")),
        "silting__cv": typed.NumberField(
            label=_("Scatter of silting"),
            help_text=_("How far one year's silt usually strays from the mean, as a share of it."),
        ),
    }
    return type("CanalFields", (forms.Form,), {field_name(prefix) + n: f for n, f in fields.items()})


def price_list(system: System) -> CanalPrices | None:
    return CanalPrices.objects.filter(
        district=system.district_id, valid_from__lte=timezone.localdate()
    ).first()


def suggest_prices(prices: CanalPrices | None, published: dict[str, float]) -> dict[str, Suggestion]:
    if prices is None:
        return {f"costs.{work}": Suggestion(published[work], _OLD_PRICE, is_default=True) for work in WORKS}
    origin = say("The district's price list of {date}.", date=prices.valid_from.isoformat())
    return {f"costs.{work}": Suggestion(float(getattr(prices, work)), origin) for work in WORKS}


def suggest_limits() -> dict[str, Suggestion]:
    return {
        "floor": Suggestion(USUAL_FLOOR, FROM_THE_PAPER, is_default=True),
        "slope_life_years": Suggestion(15, _MIXED_CYCLE, is_default=True),
        "brush_every_years": Suggestion(6, FROM_THE_PAPER, is_default=True),
        "pass_depth_m": Suggestion(0.2, FROM_THE_PAPER, is_default=True),
    }


def suggest_silting(system: System) -> dict[str, Suggestion]:
    """The system's last fit to all its soundings, else the paper's rate."""
    fit = system.runs.done("silting-fit").filter(element=None).first()
    if fit and fit.summary:
        origin = say("Fitted to the system's soundings on {date}.", date=str(timezone.localdate(fit.created)))
        return {
            f"silting.{name}": Suggestion(fit.summary[name], origin) for name in ("rate_m_per_year", "cv")
        }
    paper = say("Dobrynin's 0.17 m in three years.")
    return {
        "silting.rate_m_per_year": Suggestion(PUBLISHED_SILTING.rate_m_per_year, paper, is_default=True),
        "silting.cv": Suggestion(PUBLISHED_SILTING.cv, ASSUMED, is_default=True),
    }
