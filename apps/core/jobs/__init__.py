"""Work done outside a request. The row is the truth, and a queue only wakes the workers.

Jobs go in two lanes, long and quick, each with workers of its own, so a study never holds up a quick answer.
"""
