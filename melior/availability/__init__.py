"""How much of its scheduled time a network or a fleet of wells really worked."""

from melior.availability.indicators import AvailabilityResult
from melior.availability.intervals import AvailabilityInput, availability
from melior.availability.log import AvailabilityLogResult, availability_log
from melior.availability.log_input import AvailabilityLogInput
from melior.availability.published import PUBLISHED_NETWORKS, PublishedNetwork
from melior.availability.running import running_hours
from melior.availability.schedule import ScheduleSeason

__all__ = [
    "PUBLISHED_NETWORKS",
    "AvailabilityInput",
    "AvailabilityLogInput",
    "AvailabilityLogResult",
    "AvailabilityResult",
    "PublishedNetwork",
    "ScheduleSeason",
    "availability",
    "availability_log",
    "running_hours",
]
