"""The form of a record, for its own page and for the admin."""

import hashlib
from collections.abc import Sequence
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any, cast

from django import forms
from django.db import models
from django.utils.translation import gettext as _

from apps.core import display
from apps.core.links import CodeField, CodesField
from apps.core.models import OF_ANOTHER_SYSTEM, Record
from apps.core.typed import fields as typed

TYPED_FIELDS: dict[type[models.Field], type[forms.Field]] = {
    models.DateTimeField: typed.DateTimeField,
    models.DateField: typed.DateField,
    models.IntegerField: typed.WholeNumberField,
}


class MergingForm(forms.ModelForm):
    """Tells the second of two people who edit one record, and keeps the work of both.

    The form carries a fingerprint of each value as it was opened. If a stored value no longer matches,
    the form comes back with the other person's changes in the fields that this one left alone, and with
    both values where both changed the same field.
    """

    seen = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        names = [name for name in self.fields if name != "seen"] if self.instance.pk else []
        self._stored = {name: self._stored_value(name) for name in names}
        self.initial["seen"] = " ".join(map(_fingerprint, self._stored.values()))

    def _stored_value(self, name: str) -> Any:
        value = getattr(self.instance, name, None)
        return list(value.all()) if isinstance(value, models.Manager) else value

    def clean(self) -> dict[str, Any] | None:
        seen = dict(zip(self._stored, self.cleaned_data.get("seen", "").split(), strict=False))
        theirs = [name for name in seen if seen[name] != _fingerprint(self._stored[name])]
        if theirs:
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self._put("seen", self.initial["seen"])
            for name in theirs:
                self._merge(name, seen[name])
            self.add_error(
                None,
                _(
                    "Someone else changed this record while you were editing it. "
                    "The form now holds the changes of both. Check it and save again."
                ),
            )
        return super().clean()

    def _post_clean(self) -> None:
        # A field that failed keeps its old value on the instance, which the record's rules must not judge.
        if self.errors:
            return
        super()._post_clean()  # type: ignore[misc]
        for field in self.instance._meta.many_to_many:
            if strays := [
                r
                for r in self.cleaned_data.get(field.name, ())
                if not self.errors and not self.instance.may_refer_to(r)
            ]:
                self.add_error(field.name, OF_ANOTHER_SYSTEM % {"other": strays[0]})

    def _merge(self, name: str, seen: str) -> None:
        stored = self._stored[name]
        mine = _fingerprint(self.cleaned_data[name]) if name in self.cleaned_data else None
        if mine == seen:
            self._put(name, stored)
        elif mine != _fingerprint(stored):
            shown = display.plain(display.stored_value(self.instance._meta.get_field(name), stored))
            text = ", ".join(map(str, stored)) if isinstance(stored, list) else shown
            self.add_error(name, _("The other person entered: %(value)s") % {"value": text})

    def _put(self, name: str, value: Any) -> None:
        data: Any = self.data
        prepared = self.fields[name].prepare_value(value)
        if isinstance(prepared, list) and hasattr(data, "setlist"):
            data.setlist(self.add_prefix(name), prepared)
        else:
            data[self.add_prefix(name)] = prepared


def _fingerprint(value: Any) -> str:
    """Short, and the same for a stored value and for that value as a form gives it back."""
    match value:
        case None:
            value = ""
        case models.Model():
            value = value.pk
        case list() | models.QuerySet():
            value = sorted(item.pk for item in value)
        case datetime():
            value = value.astimezone(UTC).replace(second=0, microsecond=0)
        case int() | float() | Decimal():
            value = float(value)
        case str():
            value = value.replace("\r\n", "\n")
    return hashlib.sha256(str(value).encode()).hexdigest()[:12]


class RecordForm(MergingForm):
    """Its instance must already have its district and system: other records are looked up within them."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, field in list(self.fields.items()):
            if isinstance(field, forms.ModelChoiceField):
                self.fields[name] = self._link_field(name, field)

    def _link_field(self, name: str, plain: forms.ModelChoiceField) -> forms.Field:
        model = self.instance._meta.get_field(name).related_model
        system = self.instance.system if self.instance.keeps_to_system(model) else None
        choices = model.objects.of(self.instance.district)
        if system:
            choices = choices.filter(system=system)
        options = {"label": plain.label, "help_text": plain.help_text, "required": plain.required}
        if isinstance(plain, forms.ModelMultipleChoiceField):
            return CodesField(choices, **options)
        if self.instance.pk:
            self.initial[name] = getattr(self.instance, name)
        field = CodeField(choices, system=system, near=getattr(self.instance, "system_id", None), **options)
        if model.key == "id":
            field.explain_number(self.initial.get(name))
        return field


def typed_formfield(field: Any, **kwargs: Any) -> Any:
    """A model field's form field, reading typed values by the rules of imported files."""
    if isinstance(field, models.TextField):
        kwargs.setdefault("widget", forms.Textarea({"rows": 3}))
    if isinstance(field, models.TimeField):
        kwargs.setdefault("widget", forms.TimeInput({"type": "time"}, format="%H:%M"))
    for model_class, form_class in TYPED_FIELDS.items():
        if isinstance(field, model_class) and not field.choices:
            return field.formfield(**{"form_class": form_class, "show_hidden_initial": False, **kwargs})
    return field.formfield(**kwargs)


def form_for(model: type[Record], fields: Sequence[str]) -> type[RecordForm]:
    form = forms.modelform_factory(model, RecordForm, fields=fields, formfield_callback=typed_formfield)
    return cast(type[RecordForm], form)
