"""The buttons that import and export add to every list."""

from collections.abc import Iterator
from urllib.parse import urlencode

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.accounts.access import member_of
from apps.core.resources import Action, Resource, list_actions
from apps.exchange.views.exporting import formats_of
from apps.exchange.writing.records import table_of

_LABELS = {"xlsx": "XLSX", "csv": "CSV", "geojson": "GeoJSON"}


def exchange_actions(request: HttpRequest, resource: Resource) -> Iterator[Action]:
    if (table := table_of(resource.model)) and member_of(request).is_engineer:
        query = urlencode({"table": table.name, "system": request.GET.get("system", "")})
        yield Action(_("Import"), f"{reverse('imports-list')}?{query}")
    for extension in formats_of(resource):
        address = reverse(f"{resource.name}-export-{extension}")
        yield Action(f"↓ {_LABELS[extension]}", f"{address}?{request.GET.urlencode()}".rstrip("?"))


list_actions.append(exchange_actions)
