"""The list of runs, and one run with its report."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.dateparse import parse_date
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from apps.accounts.access import member_of
from apps.accounts.models import Role
from apps.analyses import paths, runs
from apps.analyses.filters import RunFilters
from apps.analyses.forms import field_name
from apps.analyses.models import Run
from apps.analyses.rows import RowsField
from apps.analyses.workbook import write_workbook
from apps.core import display
from apps.core.jobs.models import Status
from apps.core.listing import Heading, Listing
from apps.core.paging import Page
from apps.core.workbooks import download
from melior.errors import InputError
from melior.messages import Message


def own_run(request: HttpRequest, pk: int, role: Role = Role.VIEWER) -> Run:
    """Another district's run is not found, whatever the role."""
    found = (
        Run.objects.of(member_of(request).district)
        .light()
        .select_related("district", "system", "element", "user")
    )
    run = get_object_or_404(found, pk=pk)
    member_of(request, role)
    return run


@require_safe
def run_list(request: HttpRequest) -> HttpResponse:
    found = Run.objects.of(member_of(request).district).light().prefetch_related("system", "element", "user")
    filters = RunFilters(request.GET, found, request=request)
    page = Page.of(filters.qs if filters.is_valid() else found.none(), request.GET.get("page"))
    columns = {"kind": _("Analysis"), "system": _("System"), "created": _("Created"), "status": _("Status")}
    headings = [
        Heading.sorting(label, name, request.GET.get("ordering", "")) for name, label in columns.items()
    ]
    listing = Listing([*headings, Heading(_("Started by"))], [_row(run) for run in page.rows])
    return render(request, "analyses/runs.html", {"filters": filters.form, "page": page, "listing": listing})


def _row(run: Run) -> list[tuple[Any, bool]]:
    title = f"{run.analysis.title} · {run.element.code}" if run.element else str(run.analysis.title)
    cells = [
        display.Link(title, run.get_absolute_url()),
        run.system,
        run.created,
        run.get_status_display(),
        run.user,
    ]
    return [(cell, False) for cell in cells]


@require_safe
def run_detail(request: HttpRequest, pk: int) -> HttpResponse:
    run = own_run(request, pk)
    analysis = run.analysis
    context: dict[str, Any] = {"run": run, "analysis": analysis}
    if run.status == Status.DONE:
        context |= {
            "report": analysis.report(run, analysis.result_of(run)),
            "notes": [Message.model_validate(note) for note in run.notes],
            "values": values_used(run),
        }
    return render(request, "analyses/run.html", context)


def values_used(run: Run) -> list[tuple[str, Any, Any]]:
    """Each field of the form that the run has a value for: its label, the value and where it came from."""
    fields, entered = run.analysis.form.base_fields, paths.flatten(run.parameters)
    suggested = {path: origin["value"] for path, origin in run.origins.items()}
    rows = []
    for path, value in (suggested | entered).items():
        if (field := fields.get(field_name(path))) and not isinstance(field, RowsField):
            origin = (
                Message.model_validate(run.origins[path]["origin"]) if path in run.origins else _("Entered.")
            )
            rows.append((str(field.label), _as_shown(field, value), origin))
    order = [str(field.label) for field in fields.values()]
    return sorted(rows, key=lambda row: order.index(row[0]))


def _as_shown(field: forms.Field, value: Any) -> Any:
    if isinstance(field, forms.DateField):
        return parse_date(str(value)) or value
    choices = {str(key): label for key, label in getattr(field, "choices", ())}
    return choices.get(str(value), value)


@require_safe
def run_workbook(request: HttpRequest, pk: int) -> FileResponse:
    return workbook_of(own_run(request, pk))


def workbook_of(run: Run) -> FileResponse:
    if run.status != Status.DONE:
        raise Http404
    return download(f"{run.kind}-{run.pk}", lambda file: write_workbook(run, values_used(run), file))


@require_safe
def run_progress(request: HttpRequest, pk: int) -> HttpResponse:
    run = own_run(request, pk)
    return (
        HttpResponseClientRefresh()
        if run.is_finished
        else render(request, "core/progress.html", {"job": run})
    )


@require_POST
def run_cancel(request: HttpRequest, pk: int) -> HttpResponse:
    run = own_run(request, pk, Role.ENGINEER)
    run.cancel()
    return redirect(run)


@require_POST
def run_again(request: HttpRequest, pk: int) -> HttpResponse:
    """The same parameters on today's records."""
    run = own_run(request, pk, Role.ENGINEER)
    given = run.parameters if run.system else run.input
    try:
        run = runs.submit(
            run.kind, given, district=run.district, system=run.system, user=member_of(request).user
        )
    except InputError as refusal:
        for problem in refusal.problems:
            messages.error(request, display.problem(problem))
    return redirect(run)
