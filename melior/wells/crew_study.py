"""How many crews should one service centre keep?

Each number of crews is simulated, and the best has the least

    annual_cost = idle_wells * well_annual_cost + crews * crew_annual_cost
"""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from melior.arrays import Floats
from melior.errors import refuse, refuse_repeats
from melior.messages import Message, say
from melior.runner import Runner
from melior.schema import Code, Flag, Result, whole
from melior.wells.geometry import density_per_km2, distances, even_disc
from melior.wells.panels import NomogramPanel
from melior.wells.simulator import Effort, Performance, ServedUnits, simulate
from melior.wells.terms import (
    MOST_UNITS,
    CrewCount,
    Density,
    FieldTerms,
    Kilometres,
    ServiceTerms,
    refuse_repeated_crews,
)
from melior.wells.zone_nomograms import CREWS_PANELS, MOST_CREWS_IN_ZONE, ZoneSizes

Point = tuple[Kilometres, Kilometres]

_NOMOGRAM_WEIGHT = 30
"""For the progress bar: the nomogram's hundred simulations, against a study of about three options."""


class CrewsInput(FieldTerms):
    positions_km: Annotated[list[Point], Field(min_length=1, max_length=MOST_UNITS)] | None = None
    """Of the units, as `[x, y]`."""
    units: Annotated[int, *whole(1, MOST_UNITS)] | None = None
    """In place of positions: so many units, spread evenly over a disc around `[0, 0]`."""
    density_per_km2: Density | None = None
    """Of that disc."""
    codes: Annotated[list[Code], Field(max_length=MOST_UNITS)] | None = None
    """One for each unit, to name it in messages."""
    centre_km: Point | None = None
    """The centroid of the units by default."""
    crews: Annotated[list[CrewCount], Field(min_length=1, max_length=100)]
    """The numbers of crews to compare."""
    current_crews: CrewCount | None = None
    """Today's number, which is simulated as well."""
    nomograms: Flag = False
    """Also draw the nomogram of crews, for even zones of this field's density."""

    @model_validator(mode="after")
    def _can_be_served(self) -> Self:
        self._refuse_unclear_layout()
        points_km = self.points_km
        refuse_repeated_crews(self.crews)
        refuse_repeats("codes[{}]", self.codes or [])
        self.refuse_uneven_lists(len(points_km), "codes")
        self.refuse_too_much_work(len(points_km), len(self.crew_counts))
        self.refuse_out_of_reach(distances(points_km, self.centre), self._name_unit)
        return self

    def _refuse_unclear_layout(self) -> None:
        disc = {"units": self.units, "density_per_km2": self.density_per_km2}
        for field, value in disc.items():
            if (value is None) == (self.positions_km is None):
                refuse(field, "Give either the positions, or the number of units and their density.")

    def _name_unit(self, index: int) -> tuple[str, str]:
        field = f"positions_km[{index}]" if self.positions_km else "units"
        return field, self.codes[index] if self.codes else str(index + 1)

    @property
    def points_km(self) -> Floats:
        if self.units and self.density_per_km2:
            return even_disc(self.units, self.density_per_km2)
        return np.array(self.positions_km, dtype=float)

    @property
    def centre(self) -> Floats:
        return (
            self.points_km.mean(axis=0) if self.centre_km is None else np.array(self.centre_km, dtype=float)
        )

    @property
    def crew_counts(self) -> list[int]:
        return list(dict.fromkeys([*self.crews, self.current_crews or self.crews[0]]))


class CrewOption(Performance):
    annual_cost: float
    annual_cost_bounds: tuple[float, float]
    cost_per_unit: float


class CrewsResult(Result):
    options: list[CrewOption]
    """In the order asked for, and then today's number if it was not among them."""
    best_crews: int
    annual_saving: float | None
    """Of the best number against today's."""
    units: int
    wells: float
    failures: int
    """Simulated for all the options, without the warm-up."""
    crews_nomogram: list[NomogramPanel]
    """As in `zone-size`. Empty if not asked for, if the units enclose no area, or if a price is 0."""
    warnings: list[Message]


def crews(case: CrewsInput, runner: Runner | None = None) -> CrewsResult:
    runner, offsets_km = runner or Runner(), case.points_km - case.centre
    count = len(offsets_km)
    units = ServedUnits(offsets_km, case.wells_of(count), case.priorities_of(count))
    drawing = _NOMOGRAM_WEIGHT * _failures_for_nomogram(case) if case.nomograms else 0
    share = case.failures / (case.failures + drawing)
    effort = Effort(case.failures, (case.seed,))
    performances = simulate(case, units, case.crew_counts, effort, runner.within(0, share))
    options = [priced(case, performance, count) for performance in performances]
    best = min(options, key=lambda option: (option.annual_cost, option.crews))
    current = next((option for option in options if option.crews == case.current_crews), None)
    return CrewsResult(
        options=options,
        best_crews=best.crews,
        annual_saving=current.annual_cost - best.annual_cost if current else None,
        units=count,
        wells=float(units.wells.sum()),
        failures=sum(option.failures for option in options),
        crews_nomogram=_nomogram(case, units, best.crews, runner.within(share, 1)) if case.nomograms else [],
        warnings=[*_overload_warnings(options), *_choice_warnings(options, best)],
    )


def priced(terms: ServiceTerms, performance: Performance, units: int) -> CrewOption:
    cost, least, most = (
        terms.annual_cost(idle_wells, performance.crews)
        for idle_wells in (performance.idle_wells, *performance.idle_wells_bounds)
    )
    return CrewOption(
        **dict(performance), annual_cost=cost, annual_cost_bounds=(least, most), cost_per_unit=cost / units
    )


def _failures_for_nomogram(case: CrewsInput) -> int:
    """For each of its hundred or so simulations. A drawing needs less precision than a decision."""
    return min(case.failures // 4 + 1, 200_000)


def _nomogram(case: CrewsInput, units: ServedUnits, best_crews: int, runner: Runner) -> list[NomogramPanel]:
    density = case.density_per_km2 or density_per_km2(units.offsets_km)
    if not (density and case.well_annual_cost and case.crew_annual_cost) or best_crews > MOST_CREWS_IN_ZONE:
        return []
    all_alike = {
        "wells_per_unit": float(units.wells.mean()),
        "dispatch": "oldest-first" if case.dispatch == "priority" else case.dispatch,
        "failures": _failures_for_nomogram(case),
    }
    return ZoneSizes(case.model_copy(update=all_alike), density).panels(
        CREWS_PANELS, best_crews, [1, 2, 3], runner
    )


def _overload_warnings(options: list[CrewOption]) -> list[Message]:
    overloaded = [option.crews for option in options if option.overloaded]
    if not overloaded:
        return []
    return [
        say(
            "The crews are overloaded when they number {crews} or fewer: "
            "units fail faster than they can be repaired, and a backlog stays.",
            crews=max(overloaded),
        )
    ]


def _choice_warnings(options: list[CrewOption], best: CrewOption) -> list[Message]:
    others = [option for option in options if option is not best]
    warnings = [
        say(
            "The costs of {best} and {other} crews differ by less than the error of the simulation.",
            best=best.crews,
            other=option.crews,
        )
        for option in others
        if option.annual_cost_bounds[0] < best.annual_cost_bounds[1]
    ]
    if others and all(option.crews < best.crews for option in others):
        warnings.append(say("The largest number of crews tried is the cheapest. Try more."))
    if others and best.crews > 1 and all(option.crews > best.crews for option in others):
        warnings.append(say("The smallest number of crews tried is the cheapest. Try fewer."))
    return warnings
