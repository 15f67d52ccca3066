"""The length of a year, for turning yearly costs into hourly ones and back."""

HOURS_PER_YEAR = 8760
HOURS_IN_LEAP_YEAR = 8784
"""The most that anything can work in one year."""
