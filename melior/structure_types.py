"""The twelve erosion-control structures, with their service lives and design floods, after Agaev.

It stands outside `melior.structures` so that the register can list them without loading SciPy.
"""

from dataclasses import dataclass
from types import MappingProxyType
from typing import Literal

from melior.messages import Message, say


@dataclass(frozen=True)
class StructureType:
    name: Message
    grade: Literal["IV", "V"]
    """The class of hydraulic works."""
    permanent: bool
    least_life_years: int | None
    """None for "under 10"."""
    most_life_years: int | None
    """None for "over 20"."""
    flood_chance: float
    """The yearly chance of the flood that it is designed for."""

    @property
    def life_years(self) -> int:
        """The end of the range, or its start where it has no end."""
        return self.most_life_years or self.least_life_years or 0

    def years_left(self, age_years: float) -> float:
        return max(self.life_years - age_years, 0)


CATALOGUE = MappingProxyType(
    {
        "runoff_spreader": StructureType(say("Runoff spreader"), "V", False, 2, 5, 0.2),
        "hillside_ditch": StructureType(say("Diversion or hillside ditch"), "V", False, 5, 10, 0.1),
        "retaining_bank": StructureType(say("Retaining bank"), "V", False, 5, 10, 0.1),
        "bank_with_ditch": StructureType(say("Bank with ditch"), "V", False, None, 10, 0.1),
        "ditch_terrace": StructureType(say("Ditch terrace"), "V", False, 10, 20, 0.1),
        "terrace": StructureType(say("Terrace"), "V", True, 20, None, 0.05),
        "check_dam": StructureType(say("Check dam"), "V", True, 10, 20, 0.05),
        "half_dam": StructureType(say("Half dam"), "V", True, 10, 20, 0.1),
        "bed_sill": StructureType(say("Bed sill"), "V", True, 10, 20, 0.05),
        "drop": StructureType(say("Drop"), "IV", True, 20, None, 0.05),
        "cantilever_spillway": StructureType(say("Cantilever spillway"), "IV", True, 20, None, 0.01),
        "chute": StructureType(say("Chute"), "IV", True, 20, None, 0.01),
    }
)


def design_flood_chance(yearly_chance: float, years: float) -> float:
    """The chance of meeting the design flood at least once in `years`: 1 - (1 - p)^n."""
    return 1 - (1 - yearly_chance) ** years
