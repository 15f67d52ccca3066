"""How long pumps last, and when to overhaul them."""

from melior.life.fit import LifeFitInput, LifeFitResult, life_fit
from melior.life.newton import fit_weibull
from melior.life.replacement import OverhaulInput, OverhaulResult, overhaul
from melior.life.weibull import Weibull

__all__ = [
    "LifeFitInput",
    "LifeFitResult",
    "OverhaulInput",
    "OverhaulResult",
    "Weibull",
    "fit_weibull",
    "life_fit",
    "overhaul",
]
