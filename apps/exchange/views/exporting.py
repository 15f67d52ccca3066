"""Downloads: any list as it is filtered, and the blank templates."""

from functools import partial

from django.conf import settings
from django.contrib import messages
from django.db.models import QuerySet
from django.http import FileResponse, Http404, HttpRequest, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import member_of
from apps.core.resources import Resource
from apps.core.workbooks import download
from apps.exchange.tables import TABLES
from apps.exchange.writing.blanks import write_blank
from apps.exchange.writing.geojson import geojson_chunks
from apps.exchange.writing.records import export_list


def formats_of(resource: Resource) -> list[str]:
    return ["xlsx", "csv", *["geojson"] * ("latitude" in resource.fields)]


@require_safe
def export(request: HttpRequest, resource: Resource, extension: str) -> HttpResponseBase:
    filters = resource.filtered(request, member_of(request).district)
    if not filters.is_valid():
        messages.error(request, _("Correct the filters before exporting the list."))
        return redirect(f"{reverse(resource.list_route)}?{request.GET.urlencode()}")
    return list_file(resource, filters.qs, extension)


def list_file(resource: Resource, records: QuerySet, extension: str) -> HttpResponseBase:
    name = f"{resource.name}-{timezone.localdate()}"
    made = export_list(resource, records, timezone.get_current_timezone())
    if extension == "xlsx":
        return download(name, made.write_xlsx)
    if extension == "csv":
        response = StreamingHttpResponse(made.csv(), content_type="text/csv; charset=utf-8")
    else:
        response = StreamingHttpResponse(geojson_chunks(made), content_type="application/geo+json")
    response["Content-Disposition"] = content_disposition_header(True, f"{name}.{extension}") or ""
    return response


@require_safe
def blank(request: HttpRequest, table: str, language: str) -> FileResponse:
    if table not in TABLES or language not in dict(settings.LANGUAGES):
        raise Http404
    with translation.override(language):
        return download(TABLES[table].sheet_name, partial(write_blank, TABLES[table]))
