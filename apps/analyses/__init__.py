"""Runs of the analyses, and for each kind the way from records to its page."""
