"""A watched parameter's readings, as the input of `drift` and as a date due."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from apps.analyses.kinds.years import date_due, years_between
from apps.operations.models import Measurement
from apps.register.models import WatchedParameter
from melior.errors import InputError
from melior.messages import Message, say
from melior.parsing import parse
from melior.structures import DriftInput, drift
from melior.structures.drifting import MOST_OBSERVATIONS, DriftParameter, ParameterLife


@dataclass(frozen=True)
class Watch:
    name: str
    unit: str
    initial: float
    limit: float
    degree: int
    built: date | None
    readings: tuple[tuple[date, float], ...]
    """Since the building, oldest first."""

    @property
    def origin(self) -> tuple[date, float]:
        """The day and value from which the drift counts: when new, or failing that the first reading."""
        return (self.built, self.initial) if self.built else self.readings[0]

    @property
    def is_past_limit(self) -> bool:
        return bool(self.readings) and self._is_past(self.readings[-1][1])

    def shortfall(self) -> Message | None:
        """Why the readings give no forecast yet. Past the limit, any number of them is an answer."""
        if self.is_past_limit or self._later_days() >= self.degree:
            return None
        return say(
            "“{name}” has too few readings for degree {degree}. More days with "
            "a reading are needed: {count}.",
            name=self.name,
            degree=self.degree,
            count=self.degree - self._later_days() + (not self.built and not self.readings),
        )

    def as_input(self) -> dict[str, Any]:
        start, value = self.origin
        if self._is_past(value) or not self._later_days():
            return {"name": self.name, "limit_change": 0, "coefficients": [0]}
        return {
            "name": self.name,
            "limit_change": self.limit - value,
            "degree": min(self.degree, self._later_days()),
            "observations": [
                {"years": years_between(start, day), "change": reading - value}
                for day, reading in self.readings[-MOST_OBSERVATIONS:]
            ],
        }

    def _is_past(self, value: float) -> bool:
        return value >= self.limit if self.limit > self.initial else value <= self.limit

    def _later_days(self) -> int:
        return len({day for day, _value in self.readings if day > self.origin[0]})


@dataclass(frozen=True)
class Forecast:
    """One parameter's drift, with what turns its years into dates and its changes into values."""

    case: DriftParameter
    life: ParameterLife
    start: date | None = None
    initial: float = 0
    unit: str = ""

    @property
    def due_years(self) -> float | None:
        """The curve's crossing, unless the readings themselves got there sooner."""
        ends = (self.life.life_years, self.life.past_limit_since_years)
        return min((years for years in ends if years is not None), default=None)

    @property
    def due(self) -> date | None:
        return date_due(self.start, self.due_years)


def forecast(watch: Watch) -> Forecast | Message:
    """The parameter's forecast, or why it has none."""
    if shortfall := watch.shortfall():
        return shortfall
    try:
        case = parse(DriftInput, {"parameters": [watch.as_input()]})
        return Forecast(case.parameters[0], drift(case).parameters[0], *watch.origin, watch.unit)
    except InputError as refusal:
        return refusal.problems[0].message


@lru_cache(maxsize=20_000)
def outlook(watch: Watch) -> tuple[bool, date | None]:
    """Whether there is a forecast, and its date. A `Watch` holds all its readings, so none goes stale."""
    found = forecast(watch)
    return (True, found.due) if isinstance(found, Forecast) else (False, None)


def deciding(forecasts: Sequence[Forecast]) -> Forecast | None:
    """The one that is due first."""
    if dated := [f for f in forecasts if f.due]:
        return min(dated, key=lambda f: f.due or date.max)
    ending = [f for f in forecasts if f.start is None and f.due_years is not None]
    return min(ending, key=lambda f: f.due_years or 0, default=None)


def watches(parameters: QuerySet[WatchedParameter]) -> dict[int, list[Watch]]:
    """By the id of their element."""
    zone = timezone.get_current_timezone()
    readings: dict[int, list[tuple[date, float]]] = defaultdict(list)
    measured = Measurement.objects.filter(parameter__in=parameters).order_by("inspection__date")
    for parameter, moment, value in measured.values_list("parameter", "inspection__date", "value"):
        readings[parameter].append((moment.astimezone(zone).date(), value))
    found: dict[int, list[Watch]] = defaultdict(list)
    fields = ("name", "unit", "initial", "limit", "degree", "element__commissioned")
    for pk, element, *values in parameters.values_list("pk", "element", *fields):
        watch = Watch(*values, readings=())  # type: ignore[misc]
        since = tuple(reading for reading in readings[pk] if reading[0] >= (watch.built or date.min))
        found[element].append(replace(watch, readings=since))
    return found
