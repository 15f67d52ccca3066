"""The life of erosion-control structures under load, drift, wear and loss of strength.

After T. B. Agaev's reliability models of soil-protection systems. See docs/methods/structures.md.
"""

from melior.structures.drifting import DriftInput, DriftResult, drift
from melior.structures.overload import LoadRateInput, LoadRateResult, load_rate
from melior.structures.weakening import StrengthInput, StrengthResult, strength
from melior.structures.wearing import WearInput, WearResult, wear

__all__ = [
    "DriftInput",
    "DriftResult",
    "LoadRateInput",
    "LoadRateResult",
    "StrengthInput",
    "StrengthResult",
    "WearInput",
    "WearResult",
    "drift",
    "load_rate",
    "strength",
    "wear",
]
