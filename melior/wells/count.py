"""How many wells does it take to pump a year's volume, when each stands idle for part of the time?

    useful_work_factor = availability * planned_factor * other_factor
    wells = required_volume_m3 / (well_flow_m3_per_h * pumping_hours * useful_work_factor), rounded up
    well_annual_cost = operating_cost + capital_cost * capital_rate

Design codes assume a factor of 0.85 to 0.9. Here its first term comes from the log or from `crews`.
"""

import math
from fractions import Fraction
from typing import Annotated, Self

from pydantic import Field, Strict, model_validator

from melior.errors import refuse
from melior.schema import LARGEST, Amount, Positive, Probability, Result, WithDefaults
from melior.year import HOURS_IN_LEAP_YEAR

Factor = Annotated[float, Strict(), Field(gt=0, le=1)]

# A quotient this little above a whole number owes it to the rounding of the inputs.
_ROUNDING = Fraction(1, 10**14)


class WellCountInput(WithDefaults):
    required_volume_m3: Amount
    """Water to be pumped in a year."""
    well_flow_m3_per_h: Positive
    pumping_hours: Annotated[float, Strict(), Field(gt=0, le=HOURS_IN_LEAP_YEAR)]
    """Hours a year in which a well should work."""
    availability: Factor
    """The share of those hours that failures leave."""
    planned_factor: Factor = 1
    """The share that planned stops leave, repairs of the borehole among them."""
    other_factor: Factor = 1
    """The share that power cuts and other outside causes leave."""
    operating_cost: Amount | None = None
    """Of one well, a year."""
    capital_cost: Amount | None = None
    """Of building one well."""
    capital_rate: Probability | None = None
    """The share of the capital cost charged to each year."""

    @model_validator(mode="after")
    def _all_costs_or_none(self) -> Self:
        missing = [
            name for name in ("operating_cost", "capital_cost", "capital_rate") if getattr(self, name) is None
        ]
        if 0 < len(missing) < 3:
            refuse(missing[0], "Give the operating cost, the capital cost and the capital rate together.")
        return self


class WellCountResult(Result):
    useful_work_factor: float
    wells: int
    extra_wells: int
    """Wells that only stand in for idle ones."""
    well_annual_cost: float | None
    """Also the yearly loss from one idle well."""
    extra_annual_cost: float | None
    """Of all the extra wells."""


def well_count(case: WellCountInput) -> WellCountResult:
    factor = math.prod(map(Fraction, [case.availability, case.planned_factor, case.other_factor]))
    never_idle = (
        Fraction(case.required_volume_m3) / Fraction(case.well_flow_m3_per_h) / Fraction(case.pumping_hours)
    )
    if never_idle / factor > LARGEST:
        refuse("required_volume_m3", "This volume would take an impossible number of wells. Check the units.")
    wells = _round_up(never_idle / factor)
    extra_wells = wells - _round_up(never_idle)
    well_annual_cost = _well_annual_cost(case)
    return WellCountResult(
        useful_work_factor=float(factor),
        wells=wells,
        extra_wells=extra_wells,
        well_annual_cost=well_annual_cost,
        extra_annual_cost=None if well_annual_cost is None else extra_wells * well_annual_cost,
    )


def _round_up(wells: Fraction) -> int:
    return math.ceil(wells * (1 - _ROUNDING))


def _well_annual_cost(case: WellCountInput) -> float | None:
    if case.operating_cost is None or case.capital_cost is None or case.capital_rate is None:
        return None
    return case.operating_cost + case.capital_cost * case.capital_rate
