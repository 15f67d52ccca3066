from collections.abc import Collection

from django.core.exceptions import ValidationError

from apps.core.models import Record


def save_checked(record: Record, blame: str, *, same: Collection[str] = ()) -> None:
    """Save a record that an action writes, or show its faults beside the action's own fields.

    A fault of a field in `same` keeps its name, and any other goes to `blame`.
    """
    try:
        record.full_clean()
    except ValidationError as refusal:
        faults = refusal.message_dict.items()
        raise ValidationError({name if name in same else blame: texts for name, texts in faults}) from None
    record.save()
