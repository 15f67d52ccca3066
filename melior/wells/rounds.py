"""How often should inspectors visit the wells?

A stopped well waits half a round to be found, and each visit costs `v` hours at the well and on the way to
the next:

    v = visit_minutes / 60 + 1 / (sqrt(density_per_km2) * speed_kmh)
    cost(t) = wells * (t / (2 * mtbf_h) * well_annual_cost + 8760 * v * hourly_cost / t)

This yearly cost of a round every `t` hours is least where the two terms are equal:

    t = sqrt(2 * 8760 * v * hourly_cost * mtbf_h / well_annual_cost)
"""

import math
from typing import Annotated, Self

import numpy as np
from pydantic import Field, Strict, model_validator

from melior.errors import refuse, refuse_repeats
from melior.messages import Message, say
from melior.schema import Amount, Code, Input, PositiveCount, Result, Sizable, WithDefaults
from melior.wells.panels import NomogramCurve, NomogramPanel
from melior.year import HOURS_IN_LEAP_YEAR, HOURS_PER_YEAR


class WellPart(Input):
    name: Code
    mtbf_h: Sizable


class InspectionRoundsInput(WithDefaults):
    wells: PositiveCount
    mtbf_h: Sizable | None = None
    """Mean time between the failures of one well."""
    parts: Annotated[list[WellPart], Field(min_length=1, max_length=100)] | None = None
    """In place of `mtbf_h`: the parts of a well, whose failure rates add up."""
    well_annual_cost: Sizable
    """The loss from a well that stands idle for a year."""
    density_per_km2: Sizable
    visit_minutes: Amount
    speed_kmh: Sizable
    hourly_cost: Sizable
    """Of an inspector with a vehicle."""
    current_period_h: Sizable | None = None
    inspector_hours_per_year: Annotated[float, Strict(), Field(ge=1, le=HOURS_IN_LEAP_YEAR)] = 2000

    @model_validator(mode="after")
    def _one_source_of_failures(self) -> Self:
        if (self.mtbf_h is None) == (self.parts is None):
            refuse("mtbf_h", "Give either the well's time between failures or its parts.")
        refuse_repeats("parts[{}].name", (part.name for part in self.parts or []))
        return self

    @property
    def well_mtbf_h(self) -> float:
        return self.mtbf_h or 1 / sum(1 / part.mtbf_h for part in self.parts or [])


class RoundsCost(Result):
    period_h: float
    idle_cost: float
    """A year, of the wells that wait to be found."""
    visits_cost: float
    annual_cost: float
    inspectors: float


class InspectionRoundsResult(Result):
    period_h: float
    """The best time from one round to the next."""
    annual_cost: float
    current_annual_cost: float | None
    annual_saving: float | None
    inspectors: float
    mtbf_h: float
    """Of a whole well."""
    visit_h: float
    """One visit, with the drive to the next well."""
    whole_days: list[RoundsCost]
    """Periods of whole days around the best one."""
    best_whole_days: int
    curve: list[RoundsCost]
    nomogram: list[NomogramPanel]
    """From the time between failures through the well's cost, and on through the density, to the period."""
    warnings: list[Message]


def inspection_rounds(case: InspectionRoundsInput) -> InspectionRoundsResult:
    best = _cost(case, _best_period_h(case, case.well_mtbf_h / case.well_annual_cost, case.density_per_km2))
    current = _cost(case, case.current_period_h) if case.current_period_h else None
    first_day = max(1, math.floor(best.period_h / 24) - 2)
    whole_days = {days: _cost(case, 24 * days) for days in range(first_day, first_day + 7)}
    periods_h = [best.period_h / 4, best.period_h * 4, case.current_period_h or best.period_h]
    return InspectionRoundsResult(
        period_h=best.period_h,
        annual_cost=best.annual_cost,
        current_annual_cost=current.annual_cost if current else None,
        annual_saving=max(current.annual_cost - best.annual_cost, 0) if current else None,
        inspectors=best.inspectors,
        mtbf_h=case.well_mtbf_h,
        visit_h=_visit_h(case, case.density_per_km2),
        whole_days=list(whole_days.values()),
        best_whole_days=min(whole_days, key=lambda days: whole_days[days].annual_cost),
        curve=[
            _cost(case, period_h) for period_h in np.geomspace(min(periods_h), max(periods_h), 41).tolist()
        ],
        nomogram=_nomogram(case, best.period_h),
        warnings=_warnings(case, max(best.period_h, case.current_period_h or 0)),
    )


def _visit_h(case: InspectionRoundsInput, density_per_km2: float) -> float:
    return case.visit_minutes / 60 + 1 / (math.sqrt(density_per_km2) * case.speed_kmh)


def _best_period_h(case: InspectionRoundsInput, mtbf_per_cost: float, density_per_km2: float) -> float:
    return math.sqrt(2 * HOURS_PER_YEAR * _visit_h(case, density_per_km2) * case.hourly_cost * mtbf_per_cost)


def _cost(case: InspectionRoundsInput, period_h: float) -> RoundsCost:
    idle_cost = case.wells * period_h / (2 * case.well_mtbf_h) * case.well_annual_cost
    visiting_h = case.wells * HOURS_PER_YEAR * _visit_h(case, case.density_per_km2) / period_h
    return RoundsCost(
        period_h=period_h,
        idle_cost=idle_cost,
        visits_cost=visiting_h * case.hourly_cost,
        annual_cost=idle_cost + visiting_h * case.hourly_cost,
        inspectors=visiting_h / case.inspector_hours_per_year,
    )


def _nomogram(case: InspectionRoundsInput, period_h: float) -> list[NomogramPanel]:
    """The period depends on the time between failures and the well's cost only through their ratio."""
    mtbf_h, cost, density = case.well_mtbf_h, case.well_annual_cost, case.density_per_km2
    mtbfs_h = np.geomspace(mtbf_h / 4, mtbf_h * 4, 9).tolist()
    ratios = np.geomspace(mtbf_h / cost / 8, mtbf_h / cost * 8, 13).tolist()
    by_cost = [
        NomogramCurve(value=other, x=mtbfs_h, y=[hours / other for hours in mtbfs_h])
        for other in (cost / 2, cost, cost * 2)
    ]
    by_density = [
        NomogramCurve(value=other, x=ratios, y=[_best_period_h(case, ratio, other) for ratio in ratios])
        for other in (density / 100, density / 10, density, density * 10)
    ]
    return [
        NomogramPanel(
            x_quantity="mtbf_h",
            y_quantity="mtbf_per_cost",
            family_quantity="well_annual_cost",
            curves=by_cost,
            case_value=cost,
            case_x=mtbf_h,
            case_y=mtbf_h / cost,
        ),
        NomogramPanel(
            x_quantity="mtbf_per_cost",
            y_quantity="period_h",
            family_quantity="density_per_km2",
            curves=by_density,
            case_value=density,
            case_x=mtbf_h / cost,
            case_y=period_h,
        ),
    ]


def _warnings(case: InspectionRoundsInput, longest_period_h: float) -> list[Message]:
    if longest_period_h <= case.well_mtbf_h / 4:
        return []
    return [
        say(
            "A period of {period_h} h is not short beside the time between failures, "
            "so the formula overstates the loss from idle wells.",
            period_h=round(longest_period_h, 1),
        )
    ]
