"""An axis whose range is fixed, so that lines can be drawn to its very edge."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Self

from apps.core import display

_MARGIN = 0.04
_MOST_TICKS = 6
"""As many as fit side by side on a phone."""


@dataclass(frozen=True)
class Axis:
    title: str
    """With the unit."""
    log: bool = False
    limits: tuple[float, float] | None = None
    """By default, a little more than the values need."""
    digits: int | None = None
    """Places after the decimal mark, where a value is written out."""

    def around(self, values: Iterable[float]) -> Self:
        """This axis with limits, which hold the values unless it has its own."""
        if self.limits:
            return self
        places = [self.place(value) for value in values]
        low, high = min(places), max(places)
        margin = _MARGIN * (high - low or abs(high) or 1)
        return replace(self, limits=(self.value(low - margin), self.value(high + margin)))

    @property
    def ends(self) -> tuple[float, float]:
        return self.limits or (1, 10)

    def place(self, value: float) -> float:
        """Plotly takes ranges and annotations on a logarithmic axis as powers of ten."""
        return math.log10(max(value, 1e-300)) if self.log else value

    def value(self, place: float) -> float:
        return 10 ** min(place, 300) if self.log else place

    def share(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 1."""
        low, high = map(self.place, self.ends)
        return (self.place(value) - low) / (high - low)

    def at_share(self, share: float) -> float:
        low, high = map(self.place, self.ends)
        return self.value(low + share * (high - low))

    def written(self, value: float) -> str:
        return display.number(value, self.digits)

    def layout(self) -> dict[str, Any]:
        layout = {"title": {"text": self.title}, "range": [self.place(end) for end in self.ends]}
        if not self.log:
            return layout
        ticks = self._round_values()
        named = {"tickvals": ticks, "ticktext": [display.number(tick) for tick in ticks]}
        return {**layout, "type": "log", **(named if 1 < len(ticks) <= _MOST_TICKS else {})}

    def _round_values(self) -> list[float]:
        """Plotly's own ticks between powers of ten are bare digits, which are easily misread."""
        low, high = self.ends
        decades = range(math.floor(self.place(low)), math.ceil(self.place(high)) + 1)
        for steps in ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,)):
            ticks = [tick for d in decades for step in steps if low <= (tick := step * 10.0**d) <= high]
            if len(ticks) <= _MOST_TICKS:
                break
        return ticks
