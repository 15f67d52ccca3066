"""How many units should a centre with so many crews serve?

A small zone wastes its crews, and in a large one the units wait and the drives grow. The units lie evenly on
a disc around the centre, and the best size has the least yearly cost for each unit.
"""

from typing import Annotated, Self

from pydantic import Field, model_validator

from melior.errors import refuse
from melior.messages import Message, say
from melior.runner import Runner
from melior.schema import Flag, Positive, Result, whole
from melior.wells.crew_study import CrewOption, priced
from melior.wells.geometry import even_disc
from melior.wells.panels import NomogramPanel
from melior.wells.simulator import Effort, ServedUnits, simulate
from melior.wells.size_sweep import MOST_UNITS_IN_ZONE
from melior.wells.terms import Density, ServiceTerms, refuse_repeated_crews
from melior.wells.zone_nomograms import CREWS_PANELS, MOST_CREWS_IN_ZONE, ZONE_PANELS, ZoneSizes

ZoneCrews = Annotated[int, *whole(1, MOST_CREWS_IN_ZONE)]


class ZoneSizeInput(ServiceTerms):
    well_annual_cost: Positive
    """The loss from a well that stands idle for a year."""
    crew_annual_cost: Positive
    density_per_km2: Density
    crews: Annotated[list[ZoneCrews], Field(min_length=1, max_length=20)] = [1, 2, 3]
    """The numbers of crews at a centre to compare."""
    nomograms: Flag = True
    """They take most of the time."""

    @model_validator(mode="after")
    def _can_be_sized(self) -> Self:
        refuse_repeated_crews(self.crews)
        if self.dispatch == "priority":
            refuse("dispatch", "All the units of an even zone are alike, so none can have priority.")
        self.refuse_too_much_work(MOST_UNITS_IN_ZONE, len(self.crews))
        return self


class ZoneSizeOption(CrewOption):
    units: int
    """With the least cost for each."""


class ZoneSizeResult(Result):
    options: list[ZoneSizeOption]
    """Each checked with fresh random numbers."""
    best_crews: int
    crews_nomogram: list[NomogramPanel]
    """The least cost for each unit against the cost of a crew. The panels stand side by side."""
    zone_nomogram: list[NomogramPanel]
    """The units of a centre, and their availability, against the life."""
    failures: int
    """Simulated in all, without the warm-up."""
    warnings: list[Message]


def zone_size(case: ZoneSizeInput, runner: Runner | None = None) -> ZoneSizeResult:
    runner, sizes = runner or Runner(), ZoneSizes(case, case.density_per_km2)
    own = runner.within(0, 0.15 if case.nomograms else 1)
    sizes.work_out(map(sizes.case, case.crews), own.within(0, 0.8))
    found = {crews: sizes.best[sizes.case(crews)] for crews in case.crews}
    checks, step = own.within(0.8, 1), 1 / len(found)
    options = [
        _checked(case, crews, size.units, checks.within(number * step, (number + 1) * step))
        for number, (crews, size) in enumerate(found.items())
    ]
    best_crews = min(options, key=lambda option: option.cost_per_unit).crews
    wanted = CREWS_PANELS + ZONE_PANELS
    panels = sizes.panels(wanted, best_crews, case.crews, runner.within(0.15, 1)) if case.nomograms else []
    return ZoneSizeResult(
        options=options,
        best_crews=best_crews,
        crews_nomogram=panels[: len(CREWS_PANELS)],
        zone_nomogram=panels[len(CREWS_PANELS) :],
        failures=sizes.failures + sum(option.failures for option in options),
        warnings=[_limit_warning(crews, size.units) for crews, size in found.items() if size.at_limit],
    )


def _checked(case: ZoneSizeInput, crews: int, units: int, runner: Runner) -> ZoneSizeOption:
    disc = ServedUnits.alike(even_disc(units, case.density_per_km2), case.wells_per_unit)
    [performance] = simulate(case, disc, [crews], Effort(case.failures, (case.seed,)), runner)
    return ZoneSizeOption(**dict(priced(case, performance, units)), units=units)


def _limit_warning(crews: int, units: int) -> Message:
    return say(
        "For {crews} crews the cost was still falling at {units} units, the largest zone tried. "
        "A crew may cost more than the wells it keeps running, or the shift may allow no longer drive.",
        crews=crews,
        units=units,
    )
