"""Samples, and a likelihood written straight from its definition."""

import math

from melior.kinds import KINDS

# Running hours of 45 borehole pumps: Yakubov, Nasonov and Nasyrov, SANIIRI, Tashkent, 1985.
SANIIRI_HOURS = [
    *(192, 366, 660, 774, 956, 1032, 1416, 1704, 1704, 1936, 2112, 2160, 2328, 2424, 2552, 2760, 3024, 3024),
    *(3384, 3648, 3960, 3960, 4080, 4152, 4156, 4200, 4224, 4368, 4728, 4752, 5568, 5616, 5616, 5808, 6034),
    *(6368, 6528, 6740, 6792, 7344, 7392, 7824, 8184, 9336, 10249),
]


def failures(*ages, **more):
    return [{"age": age, "failed": True, **more} for age in ages]


def running(*ages, **more):
    return [{"age": age, "failed": False, **more} for age in ages]


def fit(records, **more):
    return KINDS["life-fit"].compute({"records": records, **more})


def plain_log_likelihood(records, shape, scale):
    def surviving(age):
        return math.exp(-((age / scale) ** shape))

    def chance(record):
        age = record["age"]
        if not record["failed"]:
            return surviving(age)
        if "last_seen_working" in record:
            return surviving(record["last_seen_working"]) - surviving(age)
        return shape / scale * (age / scale) ** (shape - 1) * surviving(age)

    return sum(r.get("count", 1) * math.log(chance(r) / surviving(r.get("entry_age", 0))) for r in records)
