"""The table of analyses, read by the command line, the API, its schema and the worker."""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, get_type_hints

from pydantic import ValidationError

from melior.errors import refuse
from melior.parsing import parse
from melior.runner import Runner
from melior.schema import Input, Result


@dataclass(frozen=True)
class Kind:
    """An analysis: a function from an `Input` to a `Result`. A long one also takes a `runner`."""

    name: str
    path: str
    """Where the function is. It is imported on first use, since SciPy and numba are slow to load."""

    @cached_property
    def function(self) -> Callable[..., Result]:
        return pkgutil.resolve_name(self.path)

    @cached_property
    def _types(self) -> dict[str, Any]:
        return get_type_hints(self.function)

    @property
    def input_type(self) -> type[Input]:
        return next(iter(self._types.values()))

    @property
    def result_type(self) -> type[Result]:
        return self._types["return"]

    @property
    def is_long(self) -> bool:
        return "runner" in self._types

    def parse(self, data: Any) -> Input:
        return parse(self.input_type, data)

    def compute(self, data: Any, runner: Runner | None = None) -> Result:
        """Check JSON data and work out its result, or raise `InputError`."""
        case = self.parse(data)
        try:
            return self.function(case, runner=runner or Runner()) if self.is_long else self.function(case)
        except ValidationError as error:
            if any(detail["type"] != "finite_number" for detail in error.errors()):
                raise
        except OverflowError:
            pass
        refuse("", "These numbers are too large or too small to give a finite result. Check their units.")


KINDS = {
    kind.name: kind
    for kind in [
        Kind("repair-order", "melior.repairs:repair_order"),
        Kind("repair-budget", "melior.repairs:repair_budget"),
        Kind("availability", "melior.availability:availability"),
        Kind("availability-log", "melior.availability:availability_log"),
        Kind("life-fit", "melior.life:life_fit"),
        Kind("overhaul", "melior.life:overhaul"),
        Kind("well-count", "melior.wells:well_count"),
        Kind("inspection-rounds", "melior.wells:inspection_rounds"),
        Kind("crews", "melior.wells:crews"),
        Kind("zone-size", "melior.wells:zone_size"),
        Kind("service-zones", "melior.wells:service_zones"),
        Kind("canal-care", "melior.canals:canal_care"),
        Kind("silting-fit", "melior.canals:silting_fit"),
        Kind("canal-plan", "melior.canals:canal_plan"),
        Kind("load-rate", "melior.structures:load_rate"),
        Kind("drift", "melior.structures:drift"),
        Kind("wear", "melior.structures:wear"),
        Kind("strength", "melior.structures:strength"),
    ]
}
