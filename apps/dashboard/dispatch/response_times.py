"""Real times to detect, wait and repair, beside those that the latest crew study assumed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, median, stdev

from django.db import models
from django.utils.translation import gettext_lazy as _
from scipy.special import stdtrit

from apps.analyses.models import Run
from apps.operations.stop_times import Stage, hours_by_stage
from apps.register.models import System, Trade

LEAST_STOPS = 5
_CONFIDENCE = 0.9
_TOLERANCE = 0.1
"""A gap of less than this share of the study's figure changes no decision, however sure it is."""


class Verdict(models.TextChoices):
    TOO_FEW = "too few", _("Too few stops to tell")
    AS_ASSUMED = "as assumed", _("No clear difference")
    LONGER = "longer", _("Longer than assumed")
    SHORTER = "shorter", _("Shorter than assumed")


@dataclass(frozen=True)
class StageTimes:
    stage: Stage
    hours: Sequence[float]
    assumed_h: float | None

    @property
    def stops(self) -> int:
        return len(self.hours)

    @property
    def mean_h(self) -> float | None:
        return fmean(self.hours) if self.hours else None

    @property
    def median_h(self) -> float | None:
        return median(self.hours) if self.hours else None

    @property
    def margin_h(self) -> float | None:
        """Half of the 90% interval of the mean, by Student's law."""
        if self.stops < LEAST_STOPS:
            return None
        quantile = float(stdtrit(self.stops - 1, (1 + _CONFIDENCE) / 2))
        return quantile * stdev(self.hours) / math.sqrt(self.stops)

    @property
    def excess_h(self) -> float:
        return 0 if self.mean_h is None or self.assumed_h is None else self.mean_h - self.assumed_h

    @property
    def verdict(self) -> Verdict | None:
        if self.assumed_h is None:
            return None
        if (margin_h := self.margin_h) is None:
            return Verdict.TOO_FEW
        if abs(self.excess_h) <= max(margin_h, _TOLERANCE * self.assumed_h):
            return Verdict.AS_ASSUMED
        return Verdict.LONGER if self.excess_h > 0 else Verdict.SHORTER


@dataclass(frozen=True)
class TradeTimes:
    trade: Trade
    stages: list[StageTimes]
    study: Run | None
    crews: int | None
    """The number of crews whose times are taken from the study: today's if it has them, else the best."""


def response_times(system: System) -> list[TradeTimes]:
    """For each trade that has a study, or a stop with its times."""
    real = hours_by_stage(system)
    studies = Run.objects.of(system.district).done("crews").filter(system=system)
    latest = {run.summary.get("trade"): run for run in studies.latest_of_each("summary__trade").defer(None)}
    return [
        _compare(trade, real.get(trade, {}), latest.get(trade))
        for trade in Trade
        if trade in real or trade in latest
    ]


def _compare(trade: Trade, real: dict[Stage, list[float]], study: Run | None) -> TradeTimes:
    crews, assumed = None, {}
    if study and study.result:
        crews = study.input["current_crews"] or study.result["best_crews"]
        hours = next(option["stop_hours"] for option in study.result["options"] if option["crews"] == crews)
        assumed = {
            Stage.DETECT: hours["undetected_h"],
            Stage.WAIT: hours["waiting_h"] + hours["travel_h"],  # the log does not say when a crew set out
            Stage.REPAIR: hours["repair_h"],
        }
    stages = [StageTimes(stage, real.get(stage, []), assumed.get(stage)) for stage in Stage]
    return TradeTimes(trade, stages, study, crews)
