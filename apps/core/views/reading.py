"""A list of records, and one record."""

from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.text import capfirst
from django.views.decorators.http import require_safe

from apps.accounts.access import member_of
from apps.core import display
from apps.core.history import history_of
from apps.core.listing import listing
from apps.core.models import Record
from apps.core.paging import Page, whole_number
from apps.core.resources import Resource, all_resources, list_actions

_CHILD_ROWS = 8
_SUGGESTIONS = 15


@require_safe
def record_list(request: HttpRequest, resource: Resource) -> HttpResponse:
    member = member_of(request)
    filters = resource.filtered(request, member.district)
    page = Page.of(filters.qs if filters.is_valid() else filters.qs.none(), request.GET.get("page"))
    columns = [*resource.columns, "system"] if resource.in_system else resource.columns
    context = {
        "resource": resource,
        "filters": filters.form,
        "page": page,
        "listing": listing(resource, page.rows, columns, request.GET.get("ordering", "")),
        "may_write": member.has_role(resource.writer),
        "new_url": _new_url(resource, system=request.GET.get("system", "")),
        "actions": [action for maker in list_actions for action in maker(request, resource)],
    }
    return render(request, "core/list.html", context)


@require_safe
def record_detail(request: HttpRequest, resource: Resource, pk: int) -> HttpResponse:
    member = member_of(request)
    record = get_object_or_404(resource.records(member.district), pk=pk)
    fields = [resource.model_field(name) for name in resource.all_fields]
    values = [(capfirst(field.verbose_name), display.field_value(record, field)) for field in fields]
    context = {
        "resource": resource,
        "record": record,
        "values": [(label, value) for label, value in values if value not in (None, "", [])],
        "may_write": member.has_role(resource.writer),
        "panels": [panel for maker in resource.panels if (panel := maker(request, record))],
        "children": [
            group
            for child in all_resources()
            for link in child.listed_under
            if child.model_field(link).related_model is resource.model
            and (group := _children(request, record, child, link))
        ],
        "history": history_of(record),
    }
    return render(request, "core/detail.html", context)


def _children(request: HttpRequest, record: Record, child: Resource, link: str) -> dict[str, Any] | None:
    """The latest records of another kind that refer to this one, if it has any or could have."""
    member = member_of(request)
    page = Page.of(child.records(member.district).filter(**{link: record}), None, _CHILD_ROWS)
    if not page.rows and not child.model.suits(record):
        return None
    query = {link: getattr(record, record.key)}
    if record.scope == "system":
        query["system"] = record.system.code  # type: ignore[attr-defined]
    return {
        "resource": child,
        "listing": listing(child, page.rows, [name for name in child.columns if name != link]),
        "all_url": f"{reverse(child.list_route)}?{urlencode(query)}" if page.has_next else "",
        "new_url": _new_url(child, **query) if member.has_role(child.writer) else "",
    }


def _new_url(resource: Resource, **preset: Any) -> str:
    query = urlencode({name: value for name, value in preset.items() if value})
    return f"{reverse(f'{resource.name}-new')}?{query}".removesuffix("?")


@require_safe
def suggest(request: HttpRequest, resource: Resource) -> JsonResponse:
    """Codes that fit what has been typed so far, for a `CodeField`."""
    district = member_of(request).district
    records = resource.records(district)
    if resource.in_system and "system" in request.GET:
        records = records.filter(system=whole_number(request.GET["system"], default=0, most=2**62))
    found = resource.search(records, request.GET.get("q", ""), district)[:_SUGGESTIONS]
    return JsonResponse({"results": [{"value": getattr(r, r.key), "label": str(r)} for r in found]})
