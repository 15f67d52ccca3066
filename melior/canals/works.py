"""The four works on a canal, their prices, and the limits that they must keep.

A repair (`capital`, `current` or `preventive`) is instant and leaves the bed clear. The first two also
renew the slopes. Cutting `brush` does neither.
"""

from typing import Annotated, Literal, get_args

from pydantic import Field, Strict

from melior.schema import Amount, Input, WithDefaults, whole

Work = Literal["capital", "current", "preventive", "brush"]
WORKS: tuple[Work, ...] = get_args(Work)
CLEARS_BED: tuple[Work, ...] = ("capital", "current", "preventive")
RENEWS_SLOPES: tuple[Work, ...] = ("capital", "current")

LONGEST_HORIZON_YEARS = 300
OLDEST_YEARS = 300
DEEPEST_M = 30

Horizon = Annotated[int, *whole(1, LONGEST_HORIZON_YEARS)]
Age = Annotated[int, *whole(0, OLDEST_YEARS)]
AgeLimit = Annotated[int, *whole(1, 1000)]
Depth = Annotated[float, Strict(), Field(gt=0, le=DEEPEST_M)]
PassDepth = Annotated[float, Strict(), Field(ge=0.01, le=DEEPEST_M)]
DiscountRate = Annotated[float, Strict(), Field(ge=0, le=1)]


class WorkCosts(Input):
    """The price of each work, all per kilometre or all per hectare."""

    capital: Amount
    current: Amount
    preventive: Amount
    """For one pass."""
    brush: Amount


class YearsSince(WithDefaults):
    """Whole years since each kind of work was last done."""

    clearing: Age = 0
    """Any repair, since each clears the bed."""
    current: Age = 0
    """A current or capital repair, which renews the slopes."""
    brush: Age = 0
