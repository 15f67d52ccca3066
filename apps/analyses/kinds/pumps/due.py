"""The pumps in service, by the running hours left until their overhaul."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import QuerySet

from apps.accounts.models import District
from apps.analyses.kinds.pumps.sample import Water
from apps.analyses.models import Run
from apps.operations.pump_hours import running_hours_of
from apps.register.models import Installation, System

_MOST_GROUPS = 200  # each adds two terms to a union, and SQLite takes no more than 500


@dataclass(frozen=True)
class PumpInService:
    installation: Installation
    running_h: float
    period_h: float
    run: Run
    """The `overhaul` run that set the period."""

    @property
    def hours_left(self) -> float:
        """Negative for a pump that is overdue."""
        return self.period_h - self.running_h


def latest_pump_runs(district: District, kind: str, system: System | None = None) -> list[Run]:
    """The newest run for each system and group of pumps, newest first."""
    runs = Run.objects.of(district).done(kind).filter(summary__has_key="group")
    if system:
        runs = runs.filter(system=system)
    return list(runs.latest_of_each("system", "summary__group").select_related("system"))


def pumps_by_hours_left(
    district: District, system: System | None = None, *, oldest: int | None = None
) -> list[PumpInService]:
    """Each pump in service that the latest `overhaul` runs give a period, the most urgent first.

    With `oldest`, only so many of each type in each system are looked at: by date, and again by reading.
    """
    return pumps_under(latest_pump_runs(district, "overhaul", system), oldest=oldest)


def pumps_under(runs: Sequence[Run], *, oldest: int | None = None) -> list[PumpInService]:
    """Where several of the runs take in a pump, the first decides."""
    rules = [(run, Water.model_validate(run.summary["water"])) for run in runs]
    ruled = {}
    for spell in _in_service(runs, oldest):
        fitting = (run for run, water in rules if _is_about(run, spell) and water.admits(spell.well))
        if (run := next(fitting, None)) and run.summary["period_h"]:
            ruled[spell] = run
    hours = running_hours_of(ruled)
    pumps = (
        PumpInService(spell, hours[spell.pk], run.summary["period_h"], run) for spell, run in ruled.items()
    )
    return sorted(pumps, key=lambda pump: (pump.hours_left, pump.installation.pk))


def _is_about(run: Run, spell: Installation) -> bool:
    return (run.system_id, run.summary["pump_type_id"]) == (spell.system_id, spell.pump.pump_type_id)


def _in_service(runs: Sequence[Run], oldest: int | None) -> QuerySet:
    spells = Installation.objects.filter(
        Installation.IN_SERVICE,
        system__in={run.system_id for run in runs},
        pump__pump_type__in={run.summary["pump_type_id"] for run in runs},
        system__retired=None,
        well__retired=None,
    )
    groups = {(run.system_id, run.summary["pump_type_id"]) for run in runs}
    if oldest and 0 < len(groups) <= _MOST_GROUPS:
        alike = (spells.filter(system=system, pump__pump_type=pump_type) for system, pump_type in groups)
        first, *others = (ids for group in alike for ids in _oldest(group, oldest))
        spells = Installation.objects.filter(pk__in=first.union(*others))
    return spells.select_related("system", "well", "pump__pump_type")


def _oldest(spells: QuerySet, count: int) -> list[QuerySet]:
    """Two lists of ids, each the head of an index. Joined by OR, they would have the whole table read."""
    by_date = spells.filter(installed__isnull=False).order_by("installed")
    by_reading = spells.filter(running_h__isnull=False).order_by("-running_h")
    ids = Installation.objects.order_by().values("pk")
    return [ids.filter(pk__in=head[:count]) for head in (by_date, by_reading)]
