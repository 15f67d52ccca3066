"""The pages of the analyses and of their runs."""
