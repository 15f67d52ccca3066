from typing import Any

import django_filters as filters
from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from apps.accounts.access import member_of
from apps.core.filters import SystemFilter
from apps.core.paging import Page
from apps.core.searching import search
from apps.register.models import Assignment, ElementType, ServiceCentre, System


def _in_zone(elements: QuerySet, name: str, centre: ServiceCentre) -> QuerySet:
    return elements.filter(pk__in=Assignment.objects.filter(centre=centre).values("element"))


class ElementFilters(filters.FilterSet):
    """Narrows a round, a list of overdue inspections or a sheet of labels."""

    q = filters.CharFilter(
        label=_("Search"),
        max_length=200,
        widget=forms.SearchInput,
        method=lambda elements, name, text: search(elements, text),
    )
    system = SystemFilter(System)
    type = filters.ChoiceFilter(choices=ElementType.choices, label=_("Type"), empty_label=_("All"))
    centre = filters.ModelChoiceFilter(
        queryset=lambda request: ServiceCentre.objects.of(member_of(request).district),
        label=_("Service centre"),
        empty_label=_("All"),
        method=_in_zone,
    )

    def __init__(self, request: Any, elements: QuerySet) -> None:
        # The round's page also holds an inspection's form, whose fields have some of the same names.
        super().__init__(request.GET, elements, request=request)
        self.form.auto_id = "filter_%s"

    def page(self, size: int) -> Page:
        return Page.of(self.qs if self.is_valid() else self.qs.none(), self.data.get("page"), size)
