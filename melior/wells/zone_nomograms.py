"""The nomograms of crews and of zones, drawn from the model for the user's own prices.

A simulated result does not split into a chain of panels. So each panel varies one quantity about the user's
case, and stands on its own.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from melior.runner import Runner
from melior.wells.panels import NomogramCurve, NomogramPanel
from melior.wells.size_sweep import BestSize, Prices, SizeSweep, sweep_sizes
from melior.wells.terms import LONGEST_LIFE_H, SHORTEST_LIFE_H, ServiceTerms

MOST_CREWS_IN_ZONE = 100

_ALONG_AXIS = (0.5, 0.7, 1, 1.4, 2)
_FAMILIES = {
    "life_h": (0.5, 1, 2),
    "density_per_km2": (0.25, 1, 4),
    "crew_annual_cost": (0.5, 1, 2),
    "well_annual_cost": (0.5, 1, 2),
}


class Axes(NamedTuple):
    x: str
    family: str
    y: str


CREWS_PANELS = [
    Axes("crew_annual_cost", "crews", "cost_per_unit"),
    Axes("crew_annual_cost", "life_h", "cost_per_unit"),
    Axes("crew_annual_cost", "density_per_km2", "cost_per_unit"),
]
ZONE_PANELS = [
    Axes("life_h", "crews", "units"),
    Axes("life_h", "crews", "availability"),
    Axes("life_h", "crew_annual_cost", "units"),
    Axes("life_h", "well_annual_cost", "units"),
    Axes("life_h", "density_per_km2", "units"),
]


@dataclass(frozen=True)
class Variant:
    """A point of a nomogram."""

    life_h: float
    density_per_km2: float
    crews: int
    crew_annual_cost: float
    well_annual_cost: float


class ZoneSizes:
    """The best sizes of zones that differ from one case, worked out as they are asked for."""

    def __init__(self, terms: ServiceTerms, density_per_km2: float) -> None:
        self.terms, self.density_per_km2, self.failures = terms, density_per_km2, 0
        self.best: dict[Variant, BestSize] = {}

    def case(self, crews: int) -> Variant:
        prices = self.terms.crew_annual_cost, self.terms.well_annual_cost
        return Variant(self.terms.life.mean_h, self.density_per_km2, crews, *prices)

    def work_out(self, variants: Iterable[Variant], runner: Runner) -> None:
        """Variants that differ only in their prices share one sweep."""
        groups: dict[tuple[float, float, int], list[Variant]] = defaultdict(list)
        for variant in dict.fromkeys(variants):
            if variant not in self.best:
                groups[variant.life_h, variant.density_per_km2, variant.crews].append(variant)
        outcomes = runner.map(sweep_sizes, [self._sweep(group) for group in groups.values()])
        for group, found in zip(groups.values(), outcomes, strict=True):
            self.best |= zip(group, found.by_price, strict=True)
            self.failures += found.failures

    def panels(
        self, wanted: list[Axes], own_crews: int, crews: Sequence[int], runner: Runner
    ) -> list[NomogramPanel]:
        """The case is traced for `own_crews`, and a family of crews has a curve for each of `crews`."""
        case = self.case(own_crews)
        families = {axes: _curves(case, crews, axes) for axes in wanted}
        self.work_out((point for curves in families.values() for curve in curves for point in curve), runner)
        return [self._panel(case, axes, curves) for axes, curves in families.items()]

    def _sweep(self, group: list[Variant]) -> SizeSweep:
        shared = {name: getattr(self.terms, name) for name in ServiceTerms.model_fields}
        shared["life"] = self.terms.life.model_copy(update={"mean_h": group[0].life_h})
        return SizeSweep(
            terms=ServiceTerms(**shared),
            density_per_km2=group[0].density_per_km2,
            crews=group[0].crews,
            prices=[
                Prices(crew_annual_cost=v.crew_annual_cost, well_annual_cost=v.well_annual_cost)
                for v in group
            ],
        )

    def _panel(self, case: Variant, axes: Axes, curves: list[list[Variant]]) -> NomogramPanel:
        return NomogramPanel(
            x_quantity=axes.x,
            y_quantity=axes.y,
            family_quantity=axes.family,
            curves=[
                NomogramCurve(
                    value=getattr(curve[0], axes.family),
                    x=[getattr(variant, axes.x) for variant in curve],
                    y=[getattr(self.best[variant], axes.y) for variant in curve],
                )
                for curve in curves
            ],
            case_value=getattr(case, axes.family),
            case_x=getattr(case, axes.x),
            case_y=getattr(self.best[case], axes.y),
        )


def _curves(case: Variant, crews: Sequence[int], axes: Axes) -> list[list[Variant]]:
    if axes.family == "crews":
        members = [replace(case, crews=count) for count in sorted({case.crews, *crews})]
    else:
        members = _scaled(case, axes.family, _FAMILIES[axes.family])
    return [_scaled(member, axes.x, _ALONG_AXIS) for member in members]


def _scaled(case: Variant, quantity: str, factors: Iterable[float]) -> list[Variant]:
    changes: list[dict[str, Any]] = [{quantity: getattr(case, quantity) * factor} for factor in factors]
    variants = (replace(case, **change) for change in changes)
    return [variant for variant in variants if SHORTEST_LIFE_H <= variant.life_h <= LONGEST_LIFE_H]
