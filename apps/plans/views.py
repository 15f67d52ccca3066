"""The pages of the works plans."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Q, Sum
from django.db.models.functions import Coalesce
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.access import member_of
from apps.accounts.models import Role
from apps.core import display
from apps.core.listing import Heading, Listing
from apps.core.paging import Page, whole_number
from apps.core.views.editing import form_methods, posted
from apps.core.writing import writing
from apps.plans import drafting, orders
from apps.plans.document import Document
from apps.plans.filters import PlanFilters
from apps.plans.forms import LineForm, NewPlanForm, PlanForm
from apps.plans.models import PlanStatus, WorksPlan, year_to_plan
from apps.plans.sources import has_newer_results, starting_points
from apps.plans.workbook import download


def _own_plan(request: HttpRequest, pk: int, role: Role = Role.VIEWER) -> WorksPlan:
    """Another district's plan is not found, whatever the role."""
    plans = WorksPlan.objects.of(member_of(request).district)
    plan = get_object_or_404(plans.select_related("district", "prepared_by", "approved_by"), pk=pk)
    member_of(request, role)
    return plan


@require_safe
def plan_list(request: HttpRequest) -> HttpResponse:
    planned = Sum(Coalesce("lines__entered_cost", "lines__advised_cost"), filter=Q(lines__left_out=False))
    plans = WorksPlan.objects.of(member_of(request).district).annotate(planned=planned)
    filters = PlanFilters(request.GET, plans.order_by("-year", "-revision"))
    page = Page.of(filters.qs if filters.is_valid() else plans.none(), request.GET.get("page"))
    sorting = partial(Heading.sorting, ordering=request.GET.get("ordering", ""))
    headings = [
        sorting(_("Works plan"), "year"),
        sorting(_("Status"), "status"),
        sorting(_("Budget"), "budget", is_numeric=True),
        Heading(_("Planned"), is_numeric=True),
    ]
    rows = [
        [
            (plan, False),
            (plan.get_status_display(), False),
            (display.money(plan.budget), True),
            (display.money(plan.planned), True),
        ]
        for plan in page.rows
    ]
    context = {"filters": filters.form, "page": page, "listing": Listing(headings, rows)}
    return render(request, "plans/list.html", context)


@require_safe
def plan_detail(request: HttpRequest, pk: int) -> HttpResponse:
    plan = _own_plan(request, pk)
    document = Document(plan)
    context = {
        "plan": plan,
        "document": document,
        "languages": settings.LANGUAGES,
        "may_edit": plan.is_draft and member_of(request).is_engineer,
        "has_newer_results": plan.is_draft and has_newer_results(plan),
        "rests_on_outdated": plan.is_draft and any(line.run_was_outdated for line in document.whole.kept),
        "lacks_orders": plan.status == PlanStatus.APPROVED and orders.lines_without_orders(plan).exists(),
        "starting_points": starting_points(),
    }
    return render(request, "plans/detail.html", context)


def _in_language_asked(request: HttpRequest) -> AbstractContextManager[Any]:
    language = request.GET.get("language")
    if language and language not in dict(settings.LANGUAGES):
        raise Http404
    return translation.override(language or translation.get_language())


@require_safe
def plan_print(request: HttpRequest, pk: int) -> HttpResponse:
    plan = _own_plan(request, pk)
    with _in_language_asked(request):
        context = {"plan": plan, "document": Document(plan), "languages": settings.LANGUAGES}
        return render(request, "plans/print.html", context)


@require_safe
def plan_workbook(request: HttpRequest, pk: int) -> FileResponse:
    plan = _own_plan(request, pk)
    with _in_language_asked(request):
        return download(Document(plan), request.build_absolute_uri("/"))


@form_methods
def plan_new(request: HttpRequest) -> HttpResponse:
    member = member_of(request, Role.ENGINEER)
    plan = WorksPlan(district=member.district, year=year_to_plan())
    with writing(request):
        save = partial(drafting.draw_up, user=member.user)
        return _edit(request, NewPlanForm, plan, save, {"title": _("A new works plan")})


@form_methods
def plan_edit(request: HttpRequest, pk: int) -> HttpResponse:
    with writing(request):
        plan = _own_plan(request, pk, Role.ENGINEER)
        return _edit(request, PlanForm, plan, drafting.save_draft, {"title": str(plan), "plan": plan})


@form_methods
def line_edit(request: HttpRequest, pk: int, line_pk: int) -> HttpResponse:
    with writing(request):
        plan = _own_plan(request, pk, Role.ENGINEER)
        line = get_object_or_404(plan.lines, pk=line_pk)
        return _edit(
            request, LineForm, line, drafting.save_line, {"title": str(line), "plan": plan, "line": line}
        )


def _edit(
    request: HttpRequest,
    form_class: type[forms.ModelForm],
    instance: Any,
    save: Callable[[Any], object],
    context: dict[str, Any],
) -> HttpResponse:
    form = form_class(posted(request), instance=instance)
    if form.is_valid():
        try:
            save(instance)
            return redirect(context.get("plan", instance))
        except ValidationError as refusal:
            form.add_error(None, refusal)
    return render(request, "plans/edit.html", {**context, "form": form})


@contextmanager
def _changing(request: HttpRequest, pk: int) -> Iterator[WorksPlan]:
    """The plan under the district's lock. A refusal becomes a message on the next page."""
    try:
        with writing(request):
            yield _own_plan(request, pk, Role.ENGINEER)
    except ValidationError as refusal:
        messages.error(request, refusal.message)


@require_POST
def plan_gather(request: HttpRequest, pk: int) -> HttpResponse:
    with _changing(request, pk) as plan:
        drafting.gather(plan)
        messages.success(request, _("The lines have been gathered from the newest results."))
    return redirect("plans-detail", pk)


@form_methods
def plan_approve(request: HttpRequest, pk: int) -> HttpResponse:
    with _changing(request, pk) as plan:
        plan.refuse_unless_draft()
        if request.method != "POST":
            return render(request, "plans/approve.html", {"plan": plan, "document": Document(plan)})
        version = whole_number(request.POST.get("version"), default=0, most=2**31)
        drafting.approve(plan, user=member_of(request).user, version=version)
        messages.success(request, _("The plan is approved, and can no longer change."))
    return redirect("plans-detail", pk)


@require_POST
def plan_orders(request: HttpRequest, pk: int) -> HttpResponse:
    with _changing(request, pk) as plan:
        count = orders.open_orders(plan, user=member_of(request).user)
        messages.success(request, _("Work orders opened: %(count)s.") % {"count": display.number(count)})
    return redirect("plans-detail", pk)


@form_methods
def plan_delete(request: HttpRequest, pk: int) -> HttpResponse:
    with _changing(request, pk) as plan:
        plan.refuse_unless_draft()
        if request.method != "POST":
            return render(request, "plans/delete.html", {"plan": plan})
        drafting.discard(plan)
        return redirect("plans-list")
    return redirect("plans-detail", pk)
