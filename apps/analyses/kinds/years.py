"""Between the dates of the records and the years of the methods."""

from datetime import date, timedelta

DAYS_IN_A_YEAR = 365.25
FORESEEABLE_YEARS = 300
"""A forecast further off than this is shown as no date at all."""


def years_between(start: date, end: date) -> float:
    return (end - start).days / DAYS_IN_A_YEAR


def shifted(start: date, years: float) -> date:
    return start + timedelta(days=round(years * DAYS_IN_A_YEAR))


def date_due(start: date | None, life_years: float | None) -> date | None:
    if start is None or life_years is None or life_years > FORESEEABLE_YEARS:
        return None
    return shifted(start, life_years)
