"""Which works keep a reach within its limits at the least discounted cost?

Work is done at the start of a year, and the limits are checked at its end. Brush depends on nothing
else, and money spent later costs no more, so brush is cut as late as its limit allows. Repairs are found
by dynamic programming over the age a of the bed and the age s of the slopes:

    V[y](a, s) = min( V[y+1](a+1, s+1),                      wait
                      d^y * preventive(a) + V[y+1](1, s+1),   clear the bed
                      d^y * renewal(a)    + V[y+1](1, 1) )    current or capital repair

where d = 1 / (1 + discount rate), and V is infinite at ages that break a limit. Many reaches are worked
out at once, as the first axis of each array.
"""

from collections.abc import Iterator
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from melior.arrays import Floats, Integers, Mask
from melior.canals.silting import CURRENT_REPAIR_SHARE, WORKING_SHARE, Silt
from melior.canals.works import WORKS, WorkCosts

_WAIT, _CLEAR, _RENEW = 0, 1, 2
_CAPITAL, _CURRENT, _PREVENTIVE, _BRUSH = range(len(WORKS))
_CELLS_IN_A_BATCH = 3_000_000
_TIE = 1 - 1e-12
"""A work must beat waiting by more than rounding, so that of equal plans the latest is taken."""


@dataclass(frozen=True)
class Terms:
    """What all the reaches of a plan share."""

    horizon_years: int
    pass_depth_m: float
    costs: WorkCosts
    discount_rate: float

    @property
    def discounts(self) -> Floats:
        return (1 + self.discount_rate) ** -np.arange(self.horizon_years, dtype=float)


@dataclass(frozen=True)
class Reaches:
    """Columns with one entry for each reach. Ages and their limits are whole years."""

    depth_m: Floats
    rate_m_per_year: Floats
    cv: Floats
    bed_age: Integers
    slope_age: Integers
    brush_age: Integers
    bed_limit: Integers
    """The greatest age at which the bed holds the floor. At least 1."""
    slope_limit: Integers
    brush_limit: Integers
    settlement_year: Integers
    """When a current repair is required, or -1."""

    def __len__(self) -> int:
        return len(self.depth_m)

    def __getitem__(self, rows: Integers) -> "Reaches":
        return Reaches(*(getattr(self, column.name)[rows] for column in fields(self)))

    def silt(self, ages: Integers) -> Silt:
        """The silt at a row of ages for each reach."""
        return Silt(self.rate_m_per_year[:, None], self.cv[:, None], ages)

    def grid(self, horizon_years: int) -> tuple[Integers, Integers]:
        """How many ages of bed and slopes to tell apart: those that can occur, and one for "overdue"."""
        return (
            _ages_needed(self.bed_age, self.bed_limit, horizon_years),
            _ages_needed(self.slope_age, self.slope_limit, horizon_years),
        )


@dataclass(frozen=True)
class Plans:
    done: Mask
    """By reach, year and work, in the order of `WORKS`."""
    spent: Floats
    """Likewise, for a unit of length, undiscounted."""
    reliability: Floats
    """By reach, at the end of each year."""
    possible: Mask
    """By reach. False where the silt rules out the current repair that settlement requires."""


def batches(reaches: Reaches, horizon_years: int) -> Iterator[Integers]:
    """Rows to plan together: alike in their grids, and few enough to stay in the processor's cache."""
    beds, slopes = reaches.grid(horizon_years)
    order = np.lexsort((slopes, beds))
    start = widest = 0
    for end, row in enumerate(order.tolist()):
        widest = max(widest, slopes[row])
        if end > start and (end + 1 - start) * beds[row] * widest * horizon_years > _CELLS_IN_A_BATCH:
            yield order[start:end]
            start, widest = end, slopes[row]
    if len(order):
        yield order[start:]


def cheapest_plans(reaches: Reaches, terms: Terms) -> Plans:
    beds, slopes = (int(size.max()) for size in reaches.grid(terms.horizon_years))
    # The last column stands for the age at the start, which may lie far past the limit.
    ages = np.tile(np.arange(beds), (len(reaches), 1))
    ages[:, -1] = reaches.bed_age
    prices = _prices(reaches, ages, terms)
    choices, least = _work_backwards(reaches, prices, slopes, terms)

    rows = np.arange(len(reaches))
    bed = np.where(reaches.bed_age > reaches.bed_limit, beds - 1, reaches.bed_age)
    slope = np.minimum(reaches.slope_age, slopes - 1)
    possible = np.isfinite(least[rows, bed, slope])
    choice, found_at, left_at = _follow(choices, bed, slope)

    price = prices[rows[:, None], found_at]
    settling = reaches.settlement_year[:, None] == np.arange(terms.horizon_years)
    capital = (price[..., _CAPITAL] < price[..., _CURRENT]) & ~settling
    renewed = choice == _RENEW
    brush = _brush_cuts(reaches, terms.horizon_years)
    done = np.stack([renewed & capital, renewed & ~capital, choice == _CLEAR, brush], axis=-1)
    reliability = reaches.silt(ages).reliability(reaches.depth_m[:, None])[rows[:, None], left_at]
    return Plans(done, np.where(done, price, 0), reliability, possible)


def _ages_needed(age: Integers, limit: Integers, horizon_years: int) -> Integers:
    return np.minimum(limit, np.where(age > limit, 0, age) + horizon_years) + 2


def _prices(reaches: Reaches, ages: Integers, terms: Terms) -> Floats:
    """The price of each work by reach and age of the bed. It is infinite where the silt rules it out."""
    silt, depth_m = reaches.silt(ages), reaches.depth_m[:, None]
    prices = np.full((*ages.shape, len(WORKS)), np.inf)
    prices[..., _CAPITAL] = terms.costs.capital
    prices[silt.mean_is_under(CURRENT_REPAIR_SHARE, depth_m), _CURRENT] = terms.costs.current
    row, column = np.nonzero(silt.mean_is_under(WORKING_SHARE, depth_m))
    shallow = Silt(reaches.rate_m_per_year[row], reaches.cv[row], ages[row, column])
    prices[row, column, _PREVENTIVE] = terms.costs.preventive * shallow.expected_passes(terms.pass_depth_m)
    prices[..., _BRUSH] = terms.costs.brush
    return prices


def _work_backwards(
    reaches: Reaches, prices: Floats, slopes: int, terms: Terms
) -> tuple[NDArray[np.int8], Floats]:
    """The best choice by year, reach, bed age and slope age, and V[0] by the last three."""
    count, beds, _ = prices.shape
    capital, current, preventive = (prices[:, :, work, None] for work in (_CAPITAL, _CURRENT, _PREVENTIVE))
    bed_holds = np.arange(beds)[:, None] <= reaches.bed_limit[:, None, None]
    slopes_hold = np.arange(slopes) <= reaches.slope_limit[:, None, None]
    barrier = np.where(bed_holds & slopes_hold, 0, np.inf)
    barrier[:, -1, :] = barrier[:, :, -1] = np.inf

    choices = np.empty((terms.horizon_years, count, beds, slopes), dtype=np.int8)
    least = np.zeros((count, beds, slopes))
    wait = np.full_like(least, np.inf)
    for year, discount in reversed(list(enumerate(terms.discounts))):
        # What is left to pay if nothing is done. A repair leads to the same table at age 0.
        np.add(least[:, 1:, 1:], barrier[:, 1:, 1:], out=wait[:, :-1, :-1])
        clear = discount * preventive + wait[:, :1, :]
        renew = discount * np.minimum(current, capital) + wait[:, :1, :1]
        repair = np.minimum(clear, renew)
        choices[year] = (repair < wait * _TIE) * np.where(
            renew < clear * _TIE, np.int8(_RENEW), np.int8(_CLEAR)
        )
        least = np.minimum(wait, repair)

        settling = reaches.settlement_year == year
        choices[year, settling] = _RENEW
        least[settling] = discount * current[settling] + wait[settling, :1, :1]
    return choices, least


def _follow(choices: NDArray[np.int8], bed: Integers, slope: Integers) -> tuple[Integers, Integers, Integers]:
    """By reach and year: the choice made, and the bed's column at the year's start and at its end."""
    years, count, beds, slopes = choices.shape
    rows = np.arange(count)
    choice, found_at, left_at = np.empty((3, count, years), dtype=np.int64)
    for year in range(years):
        found_at[:, year] = bed
        choice[:, year] = made = choices[year, rows, bed, slope]
        # Only a reach with no possible plan would leave the grid.
        left_at[:, year] = bed = np.minimum(np.where(made == _WAIT, bed, 0) + 1, beds - 1)
        slope = np.minimum(np.where(made == _RENEW, 0, slope) + 1, slopes - 1)
    return choice, found_at, left_at


def _brush_cuts(reaches: Reaches, horizon_years: int) -> Mask:
    first = np.maximum(reaches.brush_limit - reaches.brush_age, 0)
    since_first = np.arange(horizon_years) - first[:, None]
    return (since_first >= 0) & (since_first % reaches.brush_limit[:, None] == 0)
