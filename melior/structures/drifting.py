"""When will a watched parameter drift to its limit?

    change(t) = a0*t + b0*t^2 + c0*t^3 + d0*t^4,    t in years

The life is the first time at which the change reaches its limit, and the structure lasts as long as its
shortest-lived parameter. Source: T. B. Agaev, who inverts the polynomial by a series. We give that too.
"""

from collections.abc import Iterator, Sequence
from typing import Annotated, Self

import numpy as np
from numpy.polynomial.polynomial import polyval
from pydantic import Field, Strict, model_validator

from melior.arrays import Floats
from melior.errors import refuse, refuse_repeats
from melior.messages import Message, say
from melior.schema import Code, Input, Number, Result, WithDefaults, whole
from melior.structures.crossing import first_crossing

MOST_OBSERVATIONS = 5000

_SERIES_TOLERANCE = 0.1
_FAR_AHEAD = 3
"""A life more than this many times the span of the readings earns a warning."""


class DriftObservation(Input):
    years: Annotated[float, Strict(), Field(ge=0, le=100_000)]
    change: Number
    """From the value at year 0."""


class DriftParameter(WithDefaults):
    name: Code
    limit_change: Number
    """The change at which the structure fails. Negative for a value that falls."""
    coefficients: Annotated[list[Number], Field(min_length=1, max_length=4)] | None = None
    """Of t, t^2 and so on."""
    observations: Annotated[list[DriftObservation], Field(max_length=MOST_OBSERVATIONS)] | None = None
    degree: Annotated[int, *whole(1, 4)] = 1
    """Of the curve fitted to the observations."""

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.coefficients is None) == (self.observations is None):
            refuse("", "Give either coefficients or observations.")
        if self.observations is not None:
            given = len({o.years for o in self.observations if o.years > 0})
            if given < self.degree:
                refuse(
                    "observations",
                    "Too few readings for degree {degree}. "
                    "Dates needed after the start: {degree}, given: {given}.",
                    degree=self.degree,
                    given=given,
                )
        return self


class DriftInput(Input):
    parameters: Annotated[list[DriftParameter], Field(min_length=1, max_length=200)]
    acceleration: Annotated[float, Strict(), Field(ge=1, le=1e6)] | None = None
    """Asks for a shortened test, which runs until the change is this many times less than the limit."""

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        refuse_repeats("parameters[{}].name", (parameter.name for parameter in self.parameters))
        return self


class DriftCurve(Result):
    years: list[float]
    change: list[float]


class ParameterLife(Result):
    name: str
    coefficients: list[float]
    life_years: float | None
    """The first exact crossing, or null if there is none."""
    series_life_years: float | None
    """By the published series. Null when more than 10% from the exact value."""
    test_years: float | None
    accelerated_life_years: float | None
    past_limit_since_years: float | None
    """When the readings reached the limit, if the latest is still there. The curve may lag behind them."""
    curve: DriftCurve


class DriftResult(Result):
    parameters: list[ParameterLife]
    life_years: float | None
    """The least of the parameters' lives, or null if none reaches its limit."""
    limited_by: str | None
    warnings: list[Message]


def drift(case: DriftInput) -> DriftResult:
    lives = [_life(parameter, index, case.acceleration) for index, parameter in enumerate(case.parameters)]
    ending = [(life.life_years, life.name) for life in lives if life.life_years is not None]
    life_years, limited_by = min(ending, key=lambda end: end[0]) if ending else (None, None)
    warnings = [w for pair in zip(case.parameters, lives, strict=True) for w in _warnings(*pair)]
    if case.acceleration:
        warnings.append(
            say("A shortened test is exact only for a straight line, and too hopeful when drift speeds up.")
        )
    return DriftResult(parameters=lives, life_years=life_years, limited_by=limited_by, warnings=warnings)


def _life(parameter: DriftParameter, index: int, acceleration: float | None) -> ParameterLife:
    observations, limit = parameter.observations or [], parameter.limit_change
    coefficients = parameter.coefficients or _fit(observations, parameter.degree, index)
    life = first_crossing(coefficients, limit)
    test = first_crossing(coefficients, limit / acceleration) if acceleration else None
    observed_years = max((observation.years for observation in observations), default=0)
    years = _drawn_years(life, observed_years)
    return ParameterLife(
        name=parameter.name,
        coefficients=coefficients,
        life_years=life,
        series_life_years=_series_life(coefficients, limit, life),
        test_years=test,
        accelerated_life_years=acceleration * test if acceleration and test is not None else None,
        past_limit_since_years=_past_limit_since(observations, limit),
        curve=DriftCurve(years=years.tolist(), change=polyval(years, [0, *coefficients]).tolist()),
    )


def _drawn_years(life_years: float | None, observed_years: float) -> Floats:
    """Times for a chart that shows the readings, and the limit too if that is within two centuries."""
    last = 1.1 * min(life_years, 200) if life_years else 2 * observed_years or 20
    return np.linspace(0, max(last, observed_years), 61)


def _fit(observations: Sequence[DriftObservation], degree: int, index: int) -> list[float]:
    """Least squares through the origin, with time scaled to 1 so that its powers stay comparable."""
    years = np.array([observation.years for observation in observations])
    change = np.array([observation.change for observation in observations])
    span, powers = max(years.max(), 1e-30), np.arange(1, degree + 1)
    scaled, _, rank, _ = np.linalg.lstsq((years[:, None] / span) ** powers, change)
    if rank < degree:
        refuse(
            f"parameters[{index}].observations",
            "The observations lie too close together to fix degree {degree}.",
            degree=degree,
        )
    # Rounding noise in a high power would bend a straight line to the limit in a billion years.
    scaled[np.abs(scaled) < 1e-10 * np.abs(change).max()] = 0
    return (scaled / span**powers).tolist()


def _series_life(coefficients: Sequence[float], limit: float, exact: float | None) -> float | None:
    """Z - b*Z^2 + (2b^2 - c)*Z^3 + (5bc - d - 5b^3)*Z^4. The paper misprints 5b^3 as 5b^2."""
    a0, *higher = [*coefficients, 0, 0, 0][:4]
    if exact is None or a0 == 0:
        return None
    z, b, c, d = (value / a0 for value in (limit, *higher))
    series = z * (1 + z * (-b + z * (2 * b * b - c + z * (5 * b * c - d - 5 * b * b * b))))
    return series if abs(series - exact) <= _SERIES_TOLERANCE * exact else None


def _past_limit_since(observations: Sequence[DriftObservation], limit: float) -> float | None:
    since = None
    for observation in sorted(observations, key=lambda o: o.years, reverse=True):
        if limit and observation.change / limit < 1 - 1e-12:
            break
        since = observation.years
    return since


def _warnings(parameter: DriftParameter, life: ParameterLife) -> Iterator[Message]:
    observed_years = max((observation.years for observation in parameter.observations or []), default=0)
    if life.past_limit_since_years is not None:
        yield say("The latest reading of “{name}” is already at or past its limit.", name=life.name)
    elif observed_years and (life.life_years or 0) > _FAR_AHEAD * observed_years:
        yield say("The limit of “{name}” lies far beyond its readings, so its date is rough.", name=life.name)
