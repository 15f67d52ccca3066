import django_filters as filters
from django import forms
from django.utils.translation import gettext_lazy as _

from apps.core.sorting import Sorting
from apps.plans.models import PlanLine, PlanStatus, WorksPlan


class _WholeNumberFilter(filters.Filter):
    field_class = forms.IntegerField


class PlanFilters(filters.FilterSet):
    year = _WholeNumberFilter(
        label=_("Year"), min_value=1, max_value=9999, widget=forms.TextInput({"inputmode": "numeric"})
    )
    status = filters.ChoiceFilter(label=_("Status"), choices=PlanStatus.choices, empty_label=_("All"))
    ordering = Sorting(fields=["year", "status", "budget"], widget=forms.HiddenInput)

    class Meta:
        model = WorksPlan
        fields: list[str] = []


class PlanLineFilters(filters.FilterSet):
    plan = _WholeNumberFilter(min_value=1, max_value=2**62)

    class Meta:
        model = PlanLine
        fields = ["part"]
