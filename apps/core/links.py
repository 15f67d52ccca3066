"""Form fields in which another record is named by its code, since a list of thousands is no way to choose."""

import re
from collections.abc import Callable
from typing import Any

from django import forms
from django.core.exceptions import MultipleObjectsReturned, ValidationError
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

UNKNOWN_CODE = _("There is no “%(value)s” here. Check the code, or add that record first.")


def record_coded(records: QuerySet, code: Any, near: Any = None) -> Any:
    """Among a whole district's crews or elements a code may repeat. Then the system `near` decides."""
    coded = records.filter(**{records.model.key: code})
    try:
        return coded.get()
    except MultipleObjectsReturned:
        if own := coded.filter(system=near).first():
            return own
        text = _("Several systems have a “%(value)s”. Give one of them another code.")
        raise ValidationError(text, params={"value": code}) from None


def split_codes(text: str, is_known: Callable[[str], bool]) -> list[str]:
    """Codes parted by `;`. Commas or spaces serve too, unless they are inside a known code."""
    parts = [text.strip()]
    for separator in (";", ",", r"\s"):
        pieces = ([part] if is_known(part) else re.split(separator, part) for part in parts)
        parts = [piece.strip() for group in pieces for piece in group if piece.strip()]
    return list(dict.fromkeys(parts))


class CodeField(forms.ModelChoiceField):
    """One record of `queryset`, typed as its code, with suggestions from the server."""

    widget = forms.TextInput
    default_error_messages = {"invalid_choice": UNKNOWN_CODE}

    def __init__(self, queryset: QuerySet, *, system: Any = None, near: Any = None, **kwargs: Any) -> None:
        super().__init__(queryset, to_field_name=queryset.model.key, **kwargs)
        self.near = near
        url = reverse(f"{queryset.model.route}-suggest") + (f"?system={system.pk}" if system else "")
        self.widget.attrs |= {"data-suggest": url, "autocomplete": "off"}

    def to_python(self, value: Any) -> Any:
        code = value.strip() if isinstance(value, str) else value
        try:
            return super().to_python(code)
        except MultipleObjectsReturned:
            return record_coded(self.queryset, code, self.near)  # type: ignore[arg-type]

    def explain_number(self, initial: Any) -> None:
        """A record without a code goes by its number, which tells a person nothing."""
        try:
            record = self.to_python(initial)
        except ValidationError:
            record = None
        advice = _("Type the element's code, and choose from the list.")
        self.help_text = f"{record.pk}: {record}. {advice}" if record else advice


class CodesField(forms.CharField):
    """Several records of `queryset`, typed as their codes."""

    def __init__(self, queryset: QuerySet, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.queryset = queryset
        self.widget.attrs["placeholder"] = _("Codes, separated by ;")

    def prepare_value(self, value: Any) -> Any:
        """A record's form begins with records, and an analysis's with the codes of its last run."""
        if not isinstance(value, list):
            return value
        return "; ".join(one if isinstance(one, str) else one.code for one in value)

    def clean(self, value: Any) -> list[Any]:
        text = super().clean(self.prepare_value(value))
        known = dict(self.queryset.values_list("code", "pk")) if text else {}
        codes = split_codes(text, known.__contains__)
        if unknown := [code for code in codes if code not in known]:
            raise ValidationError([ValidationError(UNKNOWN_CODE, params={"value": code}) for code in unknown])
        found = self.queryset.in_bulk([known[code] for code in codes])
        return [found[known[code]] for code in codes]
