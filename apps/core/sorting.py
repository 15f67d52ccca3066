"""Sorting a list in such a way that an index gives any page of it."""

from typing import Any

import django_filters as filters
from django.contrib.admin.utils import get_fields_from_path
from django.db import connection, models
from django.db.models import F, QuerySet

from apps.core.models import Record
from apps.core.text import SORTED_LETTERS, text_start


class Sorting(filters.OrderingFilter):
    """Equal rows follow the model's own order and then the id, so none repeats or goes missing between pages.

    Both run the way of the first column, so that an index of (district, column, own order) serves either way.
    """

    def filter(self, qs: QuerySet, value: list[str] | None) -> QuerySet:
        own = qs.model._meta.ordering
        order = [self.get_ordering_value(name) for name in value or () if name] or own
        sign, name = "-" if order[0].startswith("-") else "", order[0].removeprefix("-")
        link = _link_of(qs.model, order[0])
        if link and not link.null:
            qs = _having(qs, link)
        if name in _long_texts(qs.model):
            qs, order = qs.alias(text_start=text_start(name)), [f"{sign}text_start", *order[1:]]
        return qs.order_by(*order, *(sign + name.removeprefix("-") for name in (*own, "pk")))


def stretches(rows: QuerySet) -> list[QuerySet]:
    """The rows in parts that follow each other: one, or two if they are sorted by a link that may be empty.

    No index serves such a sort whole, but one serves the rows with the link, and another those without.
    """
    first, *rest = rows.query.order_by or [""]
    link = _link_of(rows.model, first) if isinstance(first, str) else None
    if not (link and link.null):
        return [rows]
    unlinked, linked = rows.filter(**{link.name: None}).order_by(*rest), _having(rows, link)
    empty_first = str(first).startswith("-") == connection.features.nulls_order_largest
    return [unlinked, linked] if empty_first else [linked, unlinked]


def _link_of(model: type[models.Model], order: str) -> Any:
    """The link, if this is an order by a field that every linked record has."""
    if order.count("__") != 1:
        return None
    link, key = get_fields_from_path(model, order.removeprefix("-"))
    return link if issubclass(key.model, Record) and not key.null else None


def _having(rows: QuerySet, link: Any) -> QuerySet:
    """The rows with this link. Put so, the database can begin from the index of the linked records' codes."""
    return rows.filter(**{f"{link.name}__district": F("district")})


def _long_texts(model: type[models.Model]) -> list[str]:
    return [field.name for field in model._meta.fields if (field.max_length or 0) > SORTED_LETTERS]
