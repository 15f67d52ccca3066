"""For the kinds whose run may be about one reach or one structure, named by its code."""

from typing import Any

from django.urls import reverse
from django.utils.http import urlencode

from apps.analyses.analysis import Selection
from apps.analyses.forms import AnalysisForm
from apps.register.models import Element, System
from melior.errors import refuse
from melior.schema import Code


class OneElement(Selection):
    element: Code | None = None

    def find(self, system: System) -> Element | None:
        if self.element is None:
            return None
        found = system.elements.filter(code=self.element.replace("\0", "")).first()
        return found or refuse("element", "The system has no element “{code}”.", code=self.element)


class OneElementForm(AnalysisForm):
    """Suggests the system's codes in the subclass's field `element`."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        url = f"{reverse('elements-suggest')}?system={self.system.pk}"
        self.fields["element"].widget.attrs |= {"data-suggest": url, "autocomplete": "off"}


def form_url(kind: str, element: Element) -> str:
    query = urlencode({"system": element.system.code, "element": element.code})
    return f"{reverse('analyses-form', args=[kind])}?{query}"
