"""Numbers and dates as people type them: one set of rules for files and forms."""
