"""The single values of a study, each from the records if they hold it and else from the published case."""

from collections import Counter
from statistics import fmean, median, mode, stdev
from typing import Any, NamedTuple

from django.db.models import Count

from apps.analyses.analysis import Suggestion
from apps.analyses.kinds.wells.base import rounded
from apps.analyses.kinds.wells.field import WellField, density_of
from apps.analyses.kinds.wells.log import LEAST_STOPS, FieldLog
from apps.register.models import Installation, System, Trade
from melior.messages import say

_PUBLISHED = say("As in the published case of the Syrdarya region.")
_PUBLISHED_PRICE = say("The published price, in roubles of 1985. Enter your own.")
_CALIBRATED = say("Chosen to match the published case, which does not print it.")
_LINE_LIFE_KM_H = 1500 * 100


class _Usual(NamedTuple):
    life_h: float
    repair_h: float
    crew_annual_cost: float
    shift: tuple[float, int] = (8, 6)
    inspection_period_h: float = 24


_USUAL: dict[str, _Usual] = {
    Trade.PUMPS: _Usual(3500, 6, 11_000),
    Trade.CONTROL_STATIONS: _Usual(6000, 2.3, 6000),
    Trade.POWER_LINES: _Usual(3000, 3.7, 10_000, shift=(24, 7), inspection_period_h=0),
}


def published(value: float) -> Suggestion:
    return Suggestion(value, _PUBLISHED, is_default=True)


def published_price(value: float) -> Suggestion:
    return Suggestion(value, _PUBLISHED_PRICE, is_default=True)


def _calibrated(value: float) -> Suggestion:
    return Suggestion(value, _CALIBRATED, is_default=True)


class Suggester:
    def __init__(self, system: System) -> None:
        self.system, self.field = system, WellField(system)
        self.log = FieldLog(self.field)

    def terms(self, trade: str) -> dict[str, Suggestion]:
        """What every simulated kind needs."""
        usual = _USUAL[trade]
        period = self.round_period() if trade != Trade.POWER_LINES else None
        return {
            **self.life(trade),
            **self._repair(trade),
            **self._crews(trade),
            "inspection_period_h": period or published(usual.inspection_period_h),
            "speed_kmh": published(30),
            "well_annual_cost": self.well_annual_cost(),
        }

    def life(self, trade: str) -> dict[str, Suggestion]:
        if trade == Trade.PUMPS and (fitted := self._fitted_life()):
            return fitted
        at_random = Suggestion(1, say("Failures are taken to come at random."), is_default=True)
        return {"life.mean_h": self._mean_life(trade), "life.shape": at_random}

    def _mean_life(self, trade: str) -> Suggestion:
        if life := self.log.life(trade):
            origin = say("Running hours over the failures in the log ({failures}).", failures=life.failures)
            return Suggestion(rounded(life.mean_h), origin)
        units = self.field.units(trade) if trade == Trade.POWER_LINES else []
        if lengths_km := [unit.part.length_m / 1000 for unit in units if unit.part.length_m]:
            origin = say(
                "The published 1500 h for 100 km of line with its transformers, at a mean length of {km} km.",
                km=rounded(fmean(lengths_km)),
            )
            return Suggestion(rounded(_LINE_LIFE_KM_H / fmean(lengths_km)), origin, is_default=True)
        return published(_USUAL[trade].life_h)

    def _fitted_life(self) -> dict[str, Suggestion] | None:
        """The newest fit of each pump type. Their failure rates are weighted by the pumps in service."""
        newest = reversed(self.summaries("life-fit"))
        fits = {fit["pump_type"]: (pk, fit) for pk, fit in newest if fit.get("pump_type")}
        if not fits:
            return None
        in_service = Installation.objects.filter(Installation.IN_SERVICE, system=self.system).order_by()
        counts = Counter(dict(in_service.values_list("pump__pump_type__name").annotate(Count("pk"))))
        used = [name for name in fits if counts[name]] or list(fits)
        weights, laws = [counts[name] or 1 for name in used], [fits[name][1] for name in used]
        origin = say(
            "From the fit of pump life for {types} (№ {runs}).",
            types=", ".join(used),
            runs=", ".join(str(fits[name][0]) for name in used),
        )
        rate = fmean([1 / law["mean_life"] for law in laws], weights)
        return {
            "life.mean_h": Suggestion(rounded(1 / rate), origin),
            "life.shape": Suggestion(rounded(fmean([law["shape"] for law in laws], weights)), origin),
        }

    def _repair(self, trade: str) -> dict[str, Suggestion]:
        hours = self.log.hands_on_h(trade)
        if len(hours) < LEAST_STOPS:
            return {"repair.mean_h": _calibrated(_USUAL[trade].repair_h), "repair.cv": _calibrated(0.5)}
        origin = say(
            "From arrival to repair, within shifts, in the stops that record both ({stops}).",
            stops=len(hours),
        )
        return {
            "repair.mean_h": Suggestion(rounded(fmean(hours)), origin),
            "repair.cv": Suggestion(round(stdev(hours) / fmean(hours), 2), origin),
        }

    def _crews(self, trade: str) -> dict[str, Suggestion]:
        usual, crews = _USUAL[trade], self.field.crews(trade)
        found = {
            "shift.hours": _calibrated(usual.shift[0]),
            "shift.days_per_week": _calibrated(usual.shift[1]),
            "crew_annual_cost": published_price(usual.crew_annual_cost),
        }
        if crews:
            hours, days = mode((crew.shift_hours, crew.days_per_week) for crew in crews)
            origin = say("The usual shift of this trade's crews.")
            found |= {
                "shift.hours": Suggestion(hours, origin),
                "shift.days_per_week": Suggestion(days, origin),
            }
        if costs := [float(crew.annual_cost) for crew in crews if crew.annual_cost is not None]:
            found["crew_annual_cost"] = Suggestion(
                round(fmean(costs), 2), say("The mean cost of this trade's crews.")
            )
        return found

    def round_period(self) -> Suggestion | None:
        days = [well.inspect_every_days for well in self.field.wells if well.inspect_every_days]
        origin = say("The usual days between inspections of the wells in the register.")
        return Suggestion(24 * median(days), origin) if days else None

    def well_annual_cost(self) -> Suggestion:
        for pk, summary in self.summaries("well-count"):
            if cost := summary.get("well_annual_cost"):
                return Suggestion(round(cost, 2), say("From the count of wells № {run}.", run=pk))
        return published_price(13_000)

    def density(self, trade: str) -> dict[str, Suggestion]:
        positions = [position for unit in self.field.units(trade) if (position := unit.position)]
        if density := density_of(positions):
            origin = say(
                "The units with coordinates ({units}), over the area that encloses them.",
                units=len(positions),
            )
            return {"density_per_km2": Suggestion(rounded(density), origin)}
        return {"density_per_km2": published(0.024 if trade == Trade.POWER_LINES else 0.4)}

    def wells_per_unit(self, trade: str) -> dict[str, Suggestion]:
        if trade != Trade.POWER_LINES:
            return {}
        if units := self.field.units(trade):
            wells = rounded(fmean(len(unit.wells) for unit in units))
            return {"wells_per_unit": Suggestion(wells, say("The mean number of wells on a power line."))}
        return {"wells_per_unit": published(20)}

    def summaries(self, *kinds: str) -> list[tuple[int, dict[str, Any]]]:
        """Of the system's latest runs, newest first."""
        return list(self.system.runs.done(*kinds).values_list("pk", "summary")[:50])
