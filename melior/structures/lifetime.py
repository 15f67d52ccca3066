"""Reliability over time, as `wear` and `strength` both ask for it and draw it."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np
from pydantic import Field, Strict

from melior.schema import Result

LONGEST_YEARS = 1_000_000

Years = Annotated[list[Annotated[float, Strict(), Field(ge=0, le=LONGEST_YEARS)]], Field(max_length=500)]


class ReliabilityCurve(Result):
    years: list[float]
    reliability: list[float]


def drawn_years(life_years: float | None, asked: Sequence[float]) -> list[float]:
    """Times for a chart that shows the years asked about, and the fall after the life ends."""
    return np.linspace(0, max([1.6 * min(life_years or 0, 500), *asked]) or 50, 81).tolist()
