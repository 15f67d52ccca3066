"""How much of its scheduled time a network or a fleet of wells really worked."""

from melior.availability.indicators import AvailabilityResult
from melior.availability.intervals import AvailabilityInput, availability
from melior.availability.log import AvailabilityLogResult, availability_log
from melior.availability.log_input import AvailabilityLogInput

__all__ = [
    "AvailabilityInput",
    "AvailabilityLogInput",
    "AvailabilityLogResult",
    "AvailabilityResult",
    "availability",
    "availability_log",
]
