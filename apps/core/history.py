"""A record's history as its page shows it: who changed what, when, and from what to what."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from itertools import zip_longest
from typing import Any

from django.utils.text import capfirst

from apps.accounts.models import District, Member
from apps.core import display
from apps.core.models import NOT_IN_HISTORY, Record

SHOWN = 30


@dataclass(frozen=True)
class Change:
    label: str
    old: Any
    new: Any


@dataclass(frozen=True)
class Entry:
    when: datetime
    who: Any
    is_creation: bool
    changes: list[Change]


def history_of(record: Record | District | Member, shown: int = SHOWN) -> list[Entry]:
    """The latest changes, newest first, in a number of queries that does not depend on how many there are."""
    states = list(record.history.select_related("history_user").order_by("-history_id")[: shown + 1])
    fields = [f for f in (*record._meta.fields, *record._meta.many_to_many) if _is_shown(f)]
    columns = [_values(field, states) for field in fields]
    entries = []
    for index, (state, before) in enumerate(zip_longest(states[:shown], states[1:])):
        changes = [
            Change(capfirst(str(field.verbose_name)), values[index + 1], values[index])
            for field, values in zip(fields, columns, strict=True)
            if before and values[index] != values[index + 1]
        ]
        if changes or before is None:
            entries.append(Entry(state.history_date, state.history_user, before is None, changes))
    return entries


def _is_shown(field: Any) -> bool:
    return field.name not in ("id", "district", "user", "system", *NOT_IN_HISTORY)


def _values(field: Any, states: list[Any]) -> list[Any]:
    """One field in each of the states, ready to show."""
    if field.many_to_many:
        linked = _members(field, states)
        names = _names(field, {pk for pks in linked.values() for pk in pks})
        return [sorted(names[pk] for pk in linked[state.pk]) for state in states]
    stored = [getattr(state, field.attname) for state in states]
    if field.is_relation:
        names = _names(field, set(stored) - {None})
        return [names.get(pk) for pk in stored]
    return [display.stored_value(field, value) for value in stored]


def _members(field: Any, states: list[Any]) -> dict[int, list[int]]:
    members = defaultdict(list)
    if states:
        rows = getattr(states[0], field.name).model.objects.filter(history__in=states)
        for state, pk in rows.values_list("history_id", f"{field.m2m_reverse_field_name()}_id"):
            members[state].append(pk)
    return members


def _names(field: Any, pks: set[int]) -> dict[int, str]:
    model = field.related_model
    found = dict(model._base_manager.filter(pk__in=pks).values_list("pk", getattr(model, "key", "pk")))
    return {pk: str(found.get(pk, f"№ {pk}")) for pk in pks}
