"""Pages of a list that cost the same however long the list is."""

from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

from apps.core.sorting import stretches

PAGE_SIZE = 50
COUNTED = 2000
"""Rows past this many are not counted, since counting a million takes longer than all the rest."""
_LAST_PAGE = 10**7


@dataclass(frozen=True)
class Page:
    rows: list[Any]
    number: int
    size: int
    has_next: bool
    source: QuerySet | list[Any]

    @classmethod
    def of(cls, rows: QuerySet | list[Any], number: str | None, size: int = PAGE_SIZE) -> "Page":
        """The page that a query asks for, or the first."""
        page = whole_number(number, default=1, most=_LAST_PAGE)
        start = (page - 1) * size
        fetched = rows[start : start + size + 1] if isinstance(rows, list) else _fetch(rows, start, size + 1)
        return cls(fetched[:size], page, size, len(fetched) > size, rows)

    @property
    def first(self) -> int:
        return (self.number - 1) * self.size + 1

    @property
    def last(self) -> int:
        return self.first + len(self.rows) - 1

    def total(self) -> int | None:
        """The number of rows, or `None` if there are too many to count."""
        if isinstance(self.source, list):
            return len(self.source)
        if not self.has_next:
            return self.last
        count = self.source.order_by().values("pk")[: COUNTED + 1].count()
        return count if count <= COUNTED else None


def _fetch(rows: QuerySet, start: int, count: int) -> list[Any]:
    first, *later = stretches(rows)
    fetched = list(first[start : start + count])
    if later and len(fetched) < count:
        start = 0 if fetched else max(start - first.count(), 0)  # rows may have been added meanwhile
        fetched += later[0][start : start + count - len(fetched)]
    return fetched


def whole_number(text: str | None, *, default: int, most: int) -> int:
    return min(max(int(text[:20]), 1), most) if text and text.isdecimal() else default
