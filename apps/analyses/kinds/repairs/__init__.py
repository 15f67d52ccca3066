"""The order of repairs, and the best set of them for a budget."""
