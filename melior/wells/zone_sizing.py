"""How many units should a centre with so many crews serve?

A small zone wastes its crews, and in a large one the units wait and the drives grow. The units lie evenly on
a disc around the centre, and the best size has the least yearly cost for each unit.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import Annotated, Self

from pydantic import Field, model_validator

from melior.errors import refuse
from melior.messages import Message, say
from melior.runner import Runner
from melior.schema import Flag, Positive, Result, whole
from melior.wells import zone_nomograms
from melior.wells.crew_study import CrewOption, priced
from melior.wells.geometry import even_disc
from melior.wells.panels import NomogramPanel
from melior.wells.simulator import Effort, ServedUnits, simulate
from melior.wells.size_sweep import BestSize, SizeSweep, sweep_sizes
from melior.wells.terms import MOST_UNITS_IN_QUEUE, Density, ServiceTerms, refuse_repeated_crews
from melior.wells.zone_nomograms import CREWS_PANELS, ZONE_PANELS, Variant

_LIVES_FOR_NOMOGRAMS_H = (0.02, 5e6)


class ZoneSizeInput(ServiceTerms):
    well_annual_cost: Positive
    """The loss from a well that stands idle for a year."""
    crew_annual_cost: Positive
    density_per_km2: Density
    crews: Annotated[list[Annotated[int, *whole(1, 100)]], Field(min_length=1, max_length=20)] = [1, 2, 3]
    """The numbers of crews at a centre to compare."""
    nomograms: Flag = True
    """They take most of the time."""

    @model_validator(mode="after")
    def _can_be_sized(self) -> Self:
        refuse_repeated_crews(self.crews)
        if self.dispatch == "priority":
            refuse("dispatch", "All the units of an even zone are alike, so none can have priority.")
        self.refuse_too_much_work(MOST_UNITS_IN_QUEUE, len(self.crews))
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


class _Sizes:
    """The best sizes of the variants worked out so far."""

    def __init__(self, case: ZoneSizeInput) -> None:
        self.case, self.failures = case, 0
        self.best: dict[Variant, BestSize] = {}

    def work_out(self, variants: Iterable[Variant], runner: Runner) -> None:
        groups: dict[tuple[float, float, int], list[Variant]] = defaultdict(list)
        for variant in dict.fromkeys(variants):
            if variant not in self.best:
                groups[variant.life_h, variant.density_per_km2, variant.crews].append(variant)
        sweeps = [
            SizeSweep(
                terms=group[0].terms(self.case),
                density_per_km2=density_per_km2,
                crews=crews,
                prices=[variant.prices for variant in group],
            )
            for (_, density_per_km2, crews), group in groups.items()
        ]
        for group, found in zip(groups.values(), runner.map(sweep_sizes, sweeps), strict=True):
            self.best |= zip(group, found.by_price, strict=True)
            self.failures += found.failures


def zone_size(case: ZoneSizeInput, runner: Runner | None = None) -> ZoneSizeResult:
    runner = runner or Runner()
    shortest_h, longest_h = _LIVES_FOR_NOMOGRAMS_H
    with_nomograms = case.nomograms and shortest_h <= case.life.mean_h <= longest_h
    own, sizes = runner.within(0, 0.15 if with_nomograms else 1), _Sizes(case)
    usual = Variant(case.life.mean_h, case.density_per_km2, 1, case.crew_annual_cost, case.well_annual_cost)
    variants = [replace(usual, crews=count) for count in case.crews]
    sizes.work_out(variants, own.within(0, 0.8))

    checks, count = own.within(0.8, 1), len(variants)
    options = [
        _checked(case, variant.crews, sizes.best[variant].units, checks.within(n / count, (n + 1) / count))
        for n, variant in enumerate(variants)
    ]
    best = replace(usual, crews=min(options, key=lambda option: option.cost_per_unit).crews)
    if with_nomograms:
        sizes.work_out(zone_nomograms.variants(best, case.crews), runner.within(0.15, 1))
    crews_nomogram, zone_nomogram = (
        [
            zone_nomograms.panel(best, case.crews, axes, sizes.best.__getitem__)
            for axes in panels
            if with_nomograms
        ]
        for panels in (CREWS_PANELS, ZONE_PANELS)
    )
    return ZoneSizeResult(
        options=options,
        best_crews=best.crews,
        crews_nomogram=crews_nomogram,
        zone_nomogram=zone_nomogram,
        failures=sizes.failures + sum(option.failures for option in options),
        warnings=[_limit_warning(v, sizes.best[v]) for v in variants if sizes.best[v].at_limit],
    )


def _checked(case: ZoneSizeInput, crews: int, units: int, runner: Runner) -> ZoneSizeOption:
    disc = ServedUnits.alike(even_disc(units, case.density_per_km2), case.wells_per_unit)
    [performance] = simulate(case, disc, [crews], Effort(case.failures, (case.seed,)), runner)
    return ZoneSizeOption(**dict(priced(case, performance, units)), units=units)


def _limit_warning(variant: Variant, size: BestSize) -> Message:
    return say(
        "For {crews} crews the cost was still falling at {units} units, the largest zone tried. "
        "A crew may cost more than the wells it keeps running, or the shift may allow no longer drive.",
        crews=variant.crews,
        units=size.units,
    )
