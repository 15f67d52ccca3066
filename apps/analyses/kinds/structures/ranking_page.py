"""The list of structures by life left."""

from collections.abc import Callable
from datetime import date
from typing import Any

import django_filters as filters
from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_safe

from apps.accounts.access import member_of
from apps.analyses.kinds.structures.ranking import Standing, ranked, structures
from apps.core import display
from apps.core.filters import FlagFilter, SystemFilter
from apps.core.listing import Heading, Listing
from apps.core.paging import Page
from apps.core.searching import search
from apps.register.models import Element, System
from apps.register.models.elements import structure_kinds

_ORDERS: dict[str, Callable[[Standing], Any]] = {
    "code": lambda standing: standing.element.code_order,
    "cause": lambda standing: standing.cause.casefold(),
    "due": lambda standing: standing.due or date.max,
}


def _later(elements: Any, name: str, value: Any) -> Any:
    """For what the database cannot do, since the dates due are not stored."""
    return elements


class StructureFilters(filters.FilterSet):
    q = filters.CharFilter(
        label=gettext_lazy("Search"),
        max_length=200,
        widget=forms.SearchInput,
        method=lambda elements, name, text: search(elements, text),
    )
    system = SystemFilter(System)
    structure = filters.ChoiceFilter(
        label=gettext_lazy("Kind of structure"), choices=structure_kinds, empty_label=gettext_lazy("All")
    )
    soon = FlagFilter(label=gettext_lazy("Due within two years"), method=_later)
    ordering = filters.CharFilter(widget=forms.HiddenInput, method=_later)

    class Meta:
        model = Element
        fields: list[str] = []


@require_safe
def ranking_page(request: HttpRequest) -> HttpResponse:
    found = StructureFilters(request.GET, structures(member_of(request).district), request=request)
    standings = ranked(found.qs.prefetch_related("system")) if found.is_valid() else []
    if (soon := found.form.cleaned_data.get("soon")) is not None:
        standings = [standing for standing in standings if standing.is_due_soon == soon]
    ordering = found.form.cleaned_data.get("ordering") or "due"
    standings.sort(key=_ORDERS.get(ordering.lstrip("-"), _ORDERS["due"]), reverse=ordering.startswith("-"))
    page = Page.of(standings, request.GET.get("page"))
    headings = [
        Heading.sorting(_("Structure"), "code", ordering),
        Heading.sorting(_("Life left, years"), "due", ordering, is_numeric=True),
        Heading(_("Date due")),
        Heading.sorting(_("Decided by"), "cause", ordering),
        Heading(_("Kind of structure")),
        Heading(_("System")),
    ]
    rows = [[(cell, h.is_numeric) for cell, h in zip(_cells(s), headings, strict=True)] for s in page.rows]
    context = {"filters": found.form, "page": page, "listing": Listing(headings, rows)}
    return render(request, "analyses/structures/ranking.html", context)


def _cells(standing: Standing) -> list[Any]:
    element = standing.element
    left = _("Overdue") if standing.is_overdue else display.number(standing.years_left, 1)
    kind = element.get_structure_display() or element.get_type_display()
    return [element, left, standing.due, standing.cause, kind, element.system]
