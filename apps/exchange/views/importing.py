"""The pages of an import: upload, see what was understood, correct, confirm."""

import io
from urllib.parse import urlencode

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from apps.accounts.access import member_of
from apps.accounts.models import Role
from apps.core.paging import Page
from apps.core.views.editing import form_methods
from apps.core.workbooks import XLSX_TYPE
from apps.exchange import imports
from apps.exchange.forms import CorrectionForm, UploadForm
from apps.exchange.models import Import, ImportFile
from apps.exchange.problems import Problem
from apps.exchange.reading import Options
from apps.exchange.saving import DRAFTS
from apps.exchange.tables import TABLES

_PAST_IMPORTS = 20


def _own_import(request: HttpRequest, pk: int, role: Role = Role.VIEWER) -> Import:
    """Another district's import is not found, whatever the role."""
    own = Import.objects.of(member_of(request).district).select_related("system", "user")
    job = get_object_or_404(own, pk=pk)
    member_of(request, role)
    return job


@form_methods
def import_list(request: HttpRequest) -> HttpResponse:
    member = member_of(request, Role.ENGINEER if request.method == "POST" else Role.VIEWER)
    sent = (request.POST, request.FILES) if request.method == "POST" else ()
    form = UploadForm(*sent, district=member.district, initial=request.GET.dict())
    if form.is_valid():
        system, table, file = (form.cleaned_data[name] for name in ("system", "table", "file"))
        return redirect(imports.upload(system, table, file.name, file.read(), user=member.user))
    past = Import.objects.of(member.district).defer("findings").select_related("system", "user")
    page = Page.of(past, request.GET.get("page"), _PAST_IMPORTS)
    return render(request, "exchange/imports.html", {"form": form, "page": page, "tables": TABLES.values()})


@form_methods
def import_detail(request: HttpRequest, pk: int) -> HttpResponse:
    job = _own_import(request, pk, Role.ENGINEER if request.method == "POST" else Role.VIEWER)
    if request.method == "POST":
        if job.is_open:
            _correct_or_confirm(request, job)
        return redirect(job)
    table, rows = TABLES[job.table], job.findings.get("first_rows", [])
    shown = [column for column in table.columns if rows and column.name in rows[0]["cells"]]
    problems = [Problem(**found) for found in job.findings.get("problems", [])]
    route = DRAFTS[job.table].model.route
    context = {
        "job": job,
        "found": job.findings,
        "form": CorrectionForm(job=job),
        "file_problems": [problem for problem in problems if not problem.is_of_one_row],
        "row_problems": [problem for problem in problems if problem.is_of_one_row],
        "headers": [column.header for column in shown],
        "first_rows": [(row["row"], [row["cells"][column.name] for column in shown]) for row in rows],
        "left_out": [it["header"] for it in job.findings.get("headings", []) if not it["column"]],
        "records_url": f"{reverse(f'{route}-list')}?{urlencode({'system': job.system.code})}",
    }
    return render(request, "exchange/import.html", context)


def _correct_or_confirm(request: HttpRequest, job: Import) -> None:
    form = CorrectionForm(request.POST, job=job)
    if not form.is_valid():
        messages.error(request, _("The page was out of date. Make your choices again."))
        return
    options, action = form.options(), request.POST.get("action")
    confirms = action in ("import", "take-good-rows")
    if confirms and options == Options(**job.options):
        imports.confirm(job, user=member_of(request).user, take_good_rows=action == "take-good-rows")
        return
    if confirms:
        messages.warning(
            request, _("You changed how the file is read. Look at the new result, then confirm.")
        )
    imports.check_again(job, options)


@require_safe
def import_progress(request: HttpRequest, pk: int) -> HttpResponse:
    job = _own_import(request, pk)
    if job.is_finished:
        return HttpResponseClientRefresh()
    return render(request, "core/progress.html", {"job": job})


@require_POST
def import_cancel(request: HttpRequest, pk: int) -> HttpResponse:
    job = _own_import(request, pk, Role.ENGINEER)
    imports.discard(job)
    return redirect(job)


@require_safe
def import_rejected(request: HttpRequest, pk: int) -> FileResponse:
    return rejected_rows(_own_import(request, pk))


def rejected_rows(job: Import) -> FileResponse:
    file = job.files.filter(role=ImportFile.Role.REJECTED).first()
    if file is None:
        raise Http404
    name = f"{job.table}-rejected-{job.pk}.xlsx"
    return FileResponse(io.BytesIO(file.content), as_attachment=True, filename=name, content_type=XLSX_TYPE)
