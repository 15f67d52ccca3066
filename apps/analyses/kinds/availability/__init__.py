"""Availability, from a table of intervals or from the log of stops."""
