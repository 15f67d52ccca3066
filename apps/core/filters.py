"""Filters and sortable columns, the same for a list's page, its API route and its export."""

from datetime import date, datetime, time, timedelta
from typing import TYPE_CHECKING, Any

import django_filters as filters
from django import forms
from django.db import models
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.text import capfirst, format_lazy
from django.utils.translation import gettext_lazy as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field

from apps.accounts.access import member_of
from apps.core.models import Coded
from apps.core.sorting import Sorting
from apps.core.text import natural_order
from apps.core.typed import fields as typed

if TYPE_CHECKING:
    from apps.core.resources import Resource


class FlagFilter(filters.BooleanFilter):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        widget = forms.NullBooleanSelect()
        widget.choices = [("", _("All")), ("true", _("Yes")), ("false", _("No"))]
        super().__init__(*args, widget=widget, **kwargs)


class _DayFilter(filters.DateFilter):
    """From a day on, or up to a day's end, written so that an index on the field is used."""

    field_class = typed.DateField

    def filter(self, qs: QuerySet, value: date | None) -> QuerySet:
        if value is None or not 1 < value.year < 9999:
            return qs
        edge: date = value + timedelta(days=1) if self.lookup_expr == "lt" else value
        if isinstance(qs.model._meta.get_field(self.field_name), models.DateTimeField):
            edge = datetime.combine(edge, time(0), timezone.get_current_timezone())
        return super().filter(qs, edge)


class _KeyFilter(filters.CharFilter):
    """By the code of a linked record."""

    def filter(self, qs: QuerySet, value: str) -> QuerySet:
        if not value:
            return qs
        model = qs.model._meta.get_field(self.field_name).related_model
        if model.key == "id" and not (value.isdecimal() and len(value) < 19):
            return qs.none()
        linked = model.objects.of(member_of(self.parent.request).district).filter(**{model.key: value})
        if issubclass(model, Coded):  # the index of a district's codes holds them in this form
            linked = linked.filter(code_order=natural_order(value))
        return qs.filter(**{f"{self.field_name}__in": list(linked.values_list("pk", flat=True))})


@extend_schema_field(OpenApiTypes.STR)
class SystemFilter(filters.ModelChoiceFilter):
    def __init__(self, model: Any) -> None:
        super().__init__(
            queryset=lambda request: model.objects.of(member_of(request).district),
            to_field_name="code",
            label=_("System"),
            empty_label=_("All"),
        )


def filterset_for(resource: "Resource") -> type[filters.FilterSet]:
    def matching(self: filters.FilterSet, records: QuerySet, name: str, text: str) -> QuerySet:
        return resource.search(records, text, member_of(self.request).district)

    declared: dict[str, Any] = {
        "q": filters.CharFilter(
            label=_("Search"), max_length=200, widget=forms.SearchInput, method="matching"
        )
    }
    if resource.in_system:
        declared["system"] = SystemFilter(resource.model_field("system").related_model)
    for name in (*resource.listed_under, *resource.filters):
        if name != "system":
            declared |= _filters_on(resource.model_field(name))
    names = [name for name in (*resource.columns, *resource.all_fields) if is_sortable(resource, name)]
    sortable = {_sort_key(resource.model_field(name)): name for name in names}
    declared |= resource.extra_filters | {"ordering": Sorting(fields=sortable, widget=forms.HiddenInput)}
    meta = type("Meta", (), {"model": resource.model, "fields": []})
    filterset: Any = type(
        f"{resource.model.__name__}Filters",
        (filters.FilterSet,),
        {**declared, "Meta": meta, "matching": matching},
    )
    filterset.base_filters = {
        name: filterset.base_filters[name] for name in declared
    }  # the search comes first
    return filterset


def is_sortable(resource: "Resource", name: str) -> bool:
    return not resource.model_field(name).many_to_many


def _sort_key(field: Any) -> str:
    if not field.is_relation:
        return "code_order" if field.name == "code" else field.name
    key = "code_order" if issubclass(field.related_model, Coded) else field.related_model.key
    return f"{field.name}__{key}"


def _filters_on(field: Any) -> dict[str, filters.Filter]:
    name, label = field.name, capfirst(field.verbose_name)
    if field.is_relation:
        return {name: _KeyFilter(label=label)}
    if isinstance(field, models.BooleanField):
        return {name: FlagFilter(label=label)}
    if isinstance(field, models.DateField):
        return {
            f"{name}_from": _DayFilter(name, "gte", label=format_lazy(_("{field}, from"), field=label)),
            f"{name}_to": _DayFilter(name, "lt", label=format_lazy(_("{field}, to"), field=label)),
        }
    if field.choices:
        return {name: filters.ChoiceFilter(choices=field.choices, label=label, empty_label=_("All"))}
    return {name: filters.CharFilter(label=label)}
