"""Saving many records at once, with their derived fields and their history. The caller checks them.

Not for plots: django-simple-history leaves many-to-many links out of the history that it writes in bulk.
"""

from collections.abc import Sequence
from typing import TypeVar

from simple_history.utils import bulk_create_with_history, bulk_update_with_history

from apps.accounts.models import User
from apps.core.models import Record

R = TypeVar("R", bound=Record)

_BATCH = 500


def create_all(records: Sequence[R], *, user: User | None = None) -> list[R]:
    if not records:
        return []
    for record in records:
        record.derive()
    model = type(records[0])
    created = bulk_create_with_history(records, model, _BATCH, default_user=user)
    model.after_saving(created)
    return created


def update_all(records: Sequence[Record], fields: Sequence[str], *, user: User | None = None) -> None:
    if not records:
        return
    for record in records:
        record.derive()
    model = type(records[0])
    derived = [f.name for f in model._meta.concrete_fields if not f.editable and not f.is_relation]
    bulk_update_with_history(records, model, [*fields, *derived], _BATCH, default_user=user)
    model.after_saving(records)
