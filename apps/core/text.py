"""Text prepared for searching and sorting, which SQLite does only for ASCII."""

import re

from django.db.models import Func

SORTED_LETTERS = 300
"""A longer text is sorted by its start, since an entry of a PostgreSQL index holds at most 2,704 bytes."""


def fold(text: str) -> str:
    """Text as it is compared: in one letter case, with `ё` as `е` and single spaces."""
    return " ".join(text.casefold().replace("ё", "е").split())


def natural_order(code: str) -> str:
    """A key under which `К-2` comes before `К-10`."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(8), fold(code))[:200]


def text_start(field: str) -> Func:
    """The length is part of the SQL, because SQLite matches no index to an expression with parameters."""
    return Func(field, template=f"substr(%(expressions)s, 1, {SORTED_LETTERS})")
