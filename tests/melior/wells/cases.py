import math

from melior.kinds import KINDS
from melior.runner import Runner
from melior.wells.syrdarya import PUMP_TERMS

ALWAYS = {"hours": 24, "days_per_week": 7}


def compute(kind, runner=None, **changes):
    return KINDS[kind].compute(PUMP_TERMS | changes, runner)


def pure_queue(units, **changes):
    """No travel, no shifts, telemetry and exponential repairs."""
    return {
        "life": {"mean_h": 100},
        "repair": {"mean_h": 6, "cv": 1},
        "shift": ALWAYS,
        "inspection_period_h": 0,
        "positions_km": [[0, 0]] * units,
    } | changes


def finite_source_availability(units, crews, life_h=100, repair_h=6):
    """The machine repair model, from its birth-and-death balance. It holds for any law of life."""
    weights = [1.0]
    for down in range(units):
        weights.append(weights[-1] * (units - down) / life_h * repair_h / min(down + 1, crews))
    return 1 - math.fsum(down * weight for down, weight in enumerate(weights)) / math.fsum(weights) / units


class Watcher(Runner):
    """Notes the progress, and sends each part and outcome through JSON, as a queue would."""

    def __init__(self, threads=None):
        super().__init__(threads)
        self.reports, self.parts = [], 0

    def report(self, done):
        self.reports.append(done)

    def map(self, function, parts, span=(0, 1)):
        self.parts += len(parts)
        outcomes = [function(_through_json(part), Runner(1)) for part in reversed(parts)]
        self.report(span[1])
        return [_through_json(outcome) for outcome in reversed(outcomes)]


def _through_json(model):
    return type(model).model_validate_json(model.model_dump_json())
