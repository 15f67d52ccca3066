import django_filters as filters
from django import forms
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from apps.analyses.catalogue import analyses
from apps.analyses.models import Run
from apps.core.filters import SystemFilter
from apps.core.jobs.models import Status
from apps.core.sorting import Sorting
from apps.core.text import fold
from apps.register.models import System


def _kinds() -> list[tuple[str, str]]:
    return [(kind, str(analysis.title)) for kind, analysis in analyses().items()]


class RunFilters(filters.FilterSet):
    q = filters.CharFilter(label=_("Search"), max_length=200, widget=forms.SearchInput, method="search")
    system = SystemFilter(System)
    kind = filters.ChoiceFilter(label=_("Analysis"), choices=_kinds, empty_label=_("All"))
    status = filters.ChoiceFilter(label=_("Status"), choices=Status.choices, empty_label=_("All"))
    ordering = Sorting(
        fields=["kind", ("system__code_order", "system"), "created", "status"], widget=forms.HiddenInput
    )

    class Meta:
        model = Run
        fields: list[str] = []

    def search(self, runs: QuerySet[Run], name: str, text: str) -> QuerySet[Run]:
        text = fold(text)
        kinds = [kind for kind, title in _kinds() if text in fold(f"{kind} {title}")]
        return runs.filter(
            Q(kind__in=kinds) | Q(system__search_text__contains=text) | Q(element__search_text__contains=text)
        )
