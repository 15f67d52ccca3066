"""The nomograms of crews and of zones, drawn from the model for the user's own prices.

A simulated result does not split into a chain of panels. So each panel varies one quantity about the user's
case, and stands on its own.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

from melior.wells.panels import NomogramCurve, NomogramPanel
from melior.wells.size_sweep import BestSize, Prices
from melior.wells.terms import ServiceTerms

_ALONG_AXIS = (0.5, 0.7, 1, 1.4, 2)
_FAMILIES = {
    "life_h": (0.5, 1, 2),
    "density_per_km2": (0.25, 1, 4),
    "crew_annual_cost": (0.5, 1, 2),
    "well_annual_cost": (0.5, 1, 2),
}

Axes = tuple[str, str, str]
"""The quantity along x, that of the family, and that along y."""

CREWS_PANELS: list[Axes] = [
    ("crew_annual_cost", "crews", "cost_per_unit"),
    ("crew_annual_cost", "life_h", "cost_per_unit"),
    ("crew_annual_cost", "density_per_km2", "cost_per_unit"),
]
ZONE_PANELS: list[Axes] = [
    ("life_h", "crews", "units"),
    ("life_h", "crews", "availability"),
    ("life_h", "crew_annual_cost", "units"),
    ("life_h", "well_annual_cost", "units"),
    ("life_h", "density_per_km2", "units"),
]


@dataclass(frozen=True)
class Variant:
    """A point of a nomogram."""

    life_h: float
    density_per_km2: float
    crews: int
    crew_annual_cost: float
    well_annual_cost: float

    @property
    def prices(self) -> Prices:
        return Prices(crew_annual_cost=self.crew_annual_cost, well_annual_cost=self.well_annual_cost)

    def terms(self, usual: ServiceTerms) -> ServiceTerms:
        shared = {name: getattr(usual, name) for name in ServiceTerms.model_fields}
        return ServiceTerms(**shared | {"life": usual.life.model_copy(update={"mean_h": self.life_h})})


def variants(case: Variant, crews: list[int]) -> Iterable[Variant]:
    """All that must be worked out to draw both nomograms."""
    for axes in CREWS_PANELS + ZONE_PANELS:
        for curve in _curves(case, crews, axes):
            yield from curve


def panel(
    case: Variant, crews: list[int], axes: Axes, best_size: Callable[[Variant], BestSize]
) -> NomogramPanel:
    along, family, up = axes
    return NomogramPanel(
        x_quantity=along,
        y_quantity=up,
        family_quantity=family,
        curves=[
            NomogramCurve(
                value=getattr(curve[0], family),
                x=[getattr(variant, along) for variant in curve],
                y=[getattr(best_size(variant), up) for variant in curve],
            )
            for curve in _curves(case, crews, axes)
        ],
        case_value=getattr(case, family),
        case_x=getattr(case, along),
        case_y=getattr(best_size(case), up),
    )


def _curves(case: Variant, crews: list[int], axes: Axes) -> list[list[Variant]]:
    along, family, _ = axes
    members = (
        [replace(case, crews=count) for count in sorted(crews)]
        if family == "crews"
        else _scaled(case, family, _FAMILIES[family])
    )
    return [_scaled(member, along, _ALONG_AXIS) for member in members]


def _scaled(case: Variant, quantity: str, factors: Iterable[float]) -> list[Variant]:
    changes: list[dict[str, Any]] = [{quantity: getattr(case, quantity) * factor} for factor in factors]
    return [replace(case, **change) for change in changes]
