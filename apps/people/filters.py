import django_filters as filters
from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Member, Role
from apps.core.filters import FlagFilter
from apps.core.sorting import Sorting
from apps.core.text import fold


def search_members(members: QuerySet[Member], text: str) -> QuerySet[Member]:
    """In Python, which folds Cyrillic. A district has few members."""
    return members.filter(pk__in=[m.pk for m in members if fold(text) in fold(f"{m.user.username} {m.user}")])


class MemberFilters(filters.FilterSet):
    q = filters.CharFilter(
        label=_("Search"),
        max_length=200,
        widget=forms.SearchInput,
        method=lambda members, name, text: search_members(members, text),
    )
    role = filters.ChoiceFilter(label=_("Role"), choices=Role.choices, empty_label=_("All"))
    active = FlagFilter(label=_("Has access"))
    ordering = Sorting(
        fields=[("user__username", "username"), ("user__last_name", "name"), "role", "active"],
        widget=forms.HiddenInput,
    )

    class Meta:
        model = Member
        fields: list[str] = []
