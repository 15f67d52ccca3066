"""Inspecting: what is due, the round on a phone, QR labels, and overdue inspections as work orders."""
