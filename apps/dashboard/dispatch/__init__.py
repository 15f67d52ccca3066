"""Where the daily work meets the analyses: overhauls that are due, and real times against assumed ones."""
