"""The input and the result of `canal-plan`, for one reach or for a whole system."""

from typing import Annotated, Literal, Self

from pydantic import Field, Strict, model_validator

from melior.canals.silting import Silting
from melior.canals.soundings import SiltGrowth
from melior.canals.works import (
    Age,
    AgeLimit,
    Depth,
    DiscountRate,
    Horizon,
    PassDepth,
    Work,
    WorkCosts,
    YearsSince,
)
from melior.errors import refuse, refuse_repeats
from melior.messages import Message
from melior.schema import Code, Input, Probability, Result, WithDefaults, whole

MOST_REACH_YEARS = 2_000_000
MOST_MEASUREMENTS = 1000
LONGEST_KM = 100_000

Length = Annotated[float, Strict(), Field(gt=0, le=LONGEST_KM)]
SiltingSource = Literal["given", "measurements", "common"]


class CanalReach(Input):
    """A reach of a system. What it leaves out is taken from the top level of the input."""

    code: Code
    length_km: Length | None = None
    depth_m: Depth | None = None
    silting: Silting | None = None
    measurements: Annotated[list[SiltGrowth], Field(max_length=MOST_MEASUREMENTS)] | None = None
    """Its own soundings, from which its silting is fitted unless that is given."""
    years_since: YearsSince | None = None
    slope_life_years: AgeLimit | None = None
    brush_every_years: AgeLimit | None = None
    settlement_repair_year: Age | None = None


class CanalPlanInput(WithDefaults):
    horizon_years: Horizon
    floor: Probability
    """The least reliability allowed at the end of any year."""
    pass_depth_m: PassDepth
    """The silt that one pass of preventive clearing removes."""
    slope_life_years: AgeLimit
    brush_every_years: AgeLimit
    costs: WorkCosts
    """Per kilometre when lengths are given."""
    discount_rate: DiscountRate = 0
    """A share a year."""
    depth_m: Depth | None = None
    silting: Silting | None = None
    length_km: Length | None = None
    """For one reach, 1 unless given."""
    years_since: YearsSince | None = None
    """For one reach, 0 each unless given."""
    settlement_repair_year: Age | None = None
    """The year in which a new canal needs a current repair, once the ground has settled."""
    reaches: Annotated[list[CanalReach], Field(min_length=1, max_length=20_000)] | None = None
    """A whole system. Without it, the top level describes one reach."""
    start_year: Annotated[int, *whole(1800, 3000)] | None = None
    """The calendar year of year 0. It is only a label."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.reaches is None:
            for field in ("depth_m", "silting"):
                if getattr(self, field) is None:
                    refuse(field, "A value is required.")
            return self
        refuse_repeats("reaches[{}].code", (reach.code for reach in self.reaches))
        if len(self.reaches) * self.horizon_years > MOST_REACH_YEARS:
            refuse("horizon_years", "This plan is too large. Shorten the horizon, or plan fewer reaches.")
        return self


class ReachPlan(Result):
    code: str
    length_km: float
    rate_m_per_year: float
    cv: float
    silting_from: SiltingSource
    years_to_floor: float | None
    """How long it holds the floor after a clearing. Null if for ever."""
    below_floor_in_years: float | None
    """From year 0, if nothing is done. Negative when that has happened, and null if it never will."""
    cost: float
    """Discounted, for the whole length."""
    schedule: dict[Work, list[int]]
    """The years of each work that is used."""
    next_repair_year: int | None
    next_repair: Work | None
    reliability: list[float]
    """At the end of each year."""


class UnplannedReach(Result):
    code: str
    lacks: list[str]
    """The fields that it needs. Empty when the cause is another."""
    reasons: list[Message]


class WorkTotals(Result):
    km: dict[Work, float]
    money: dict[Work, float]
    """Undiscounted."""
    total_money: float


class PlanYear(WorkTotals):
    year: int


class CanalPlanResult(Result):
    cost: float
    """The least discounted cost, of all the reaches that were planned."""
    schedule: dict[Work, list[int]]
    """The years in which each work is done, on any reach."""
    reliability: list[float]
    """At the end of each year, of the reach that is then the least reliable."""
    by_year: list[PlanYear]
    totals: WorkTotals
    reaches: list[ReachPlan]
    unplanned: list[UnplannedReach]
    start_year: int | None
    warnings: list[Message]
