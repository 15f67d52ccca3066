"""The board, and the pages of its actions."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.access import member_of
from apps.accounts.models import Role
from apps.core.views.editing import form_methods, posted
from apps.core.writing import writing
from apps.operations.jobs import assigning, closing, forms
from apps.operations.jobs.board import Card, board_of
from apps.operations.jobs.crews import Roster
from apps.operations.jobs.faults import log_fault, open_missing_jobs
from apps.operations.jobs.power_cuts import log_power_cut
from apps.operations.models import Stop, StopKind, WorkOrder


@require_safe
@never_cache
def board(request: HttpRequest) -> HttpResponse:
    district = member_of(request).district
    filters = forms.BoardFilters(district, request.GET)
    context = {"filters": filters, "board": board_of(district, filters.narrowed, request.GET.dict())}
    is_refresh = "HX-Request" in request.headers
    return render(request, "dispatch/lanes.html" if is_refresh else "dispatch/board.html", context)


@form_methods
def assign(request: HttpRequest, pk: int) -> HttpResponse:
    with writing(request):
        order = _order(request, pk)
        form = forms.AssignForm(order, posted(request))
        if form.carry_out(partial(assigning.assign, order)):
            text = _("%(crew)s is sent to %(element)s.") if order.crew else _("%(element)s is waiting again.")
            messages.success(request, text % {"crew": order.crew, "element": order.element.code})
            return _to_board(request)
    order.refresh_from_db()
    return _page(request, "assign", order, form, candidates=Roster(order.district).candidates(order))


@form_methods
def close(request: HttpRequest, pk: int) -> HttpResponse:
    def close_and_tell(**values: Any) -> None:
        next_job = closing.close(order, closing.Closing(**values))
        messages.success(request, _("Work order № %(number)s is closed.") % {"number": order.pk})
        if next_job:
            text = _("%(element)s was reported stopped again after this repair, so it has a new job.")
            messages.warning(request, text % {"element": order.element.code})

    with writing(request):
        order = _order(request, pk)
        form = forms.CloseForm(order, posted(request))
        if form.carry_out(close_and_tell):
            return _to_board(request)
    return _page(request, "close", _order(request, pk), form)


@form_methods
def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    with writing(request):
        order = _order(request, pk)
        form = forms.CancelForm(order, posted(request))
        if form.carry_out(partial(assigning.cancel, order)):
            messages.success(request, _("Work order № %(number)s has been cancelled.") % {"number": order.pk})
            return _to_board(request)
    return _page(request, "cancel", order, form)


@require_POST
def open_missing(request: HttpRequest) -> HttpResponse:
    member = member_of(request, Role.ENGINEER)
    with writing(request):
        opened = open_missing_jobs(member.district, user=member.user)
    messages.success(request, _("Work orders opened: %(count)s.") % {"count": opened})
    return _to_board(request)


@form_methods
def fault(request: HttpRequest) -> HttpResponse:
    def log_and_tell(**values: Any) -> None:
        report = log_fault(**values)
        text = (
            _("The fault is logged: %(stop)s.")
            if report.is_new
            else _("This joins a stop that is in the log: %(stop)s.")
        )
        messages.success(request, text % {"stop": report.stop})

    with writing(request):
        district = member_of(request, Role.INSPECTOR).district
        form = forms.FaultForm(district, posted(request), request.GET.get("system"))
        if form.carry_out(log_and_tell):
            return _to_board(request)
    return render(request, "dispatch/fault.html", {"form": form})


@form_methods
def power_cut(request: HttpRequest) -> HttpResponse:
    with writing(request):
        form = forms.PowerCutForm(member_of(request, Role.INSPECTOR).district, posted(request))
        if form.carry_out(log_power_cut):
            messages.success(request, _("The power cut is logged."))
            return _to_board(request)
    return render(request, "dispatch/power_cut.html", {"form": form})


@require_POST
def end_outage(request: HttpRequest, pk: int) -> HttpResponse:
    with writing(request):
        stop = get_object_or_404(Stop.objects.of(member_of(request).district), pk=pk)
        member_of(request, Role.INSPECTOR)
        if stop.end is None and stop.kind == StopKind.OUTAGE:
            stop.end_at(timezone.now())
            stop.save()
            messages.success(
                request, _("The outage of %(element)s has ended.") % {"element": stop.element.code}
            )
    return _to_board(request)


def _order(request: HttpRequest, pk: int) -> WorkOrder:
    order = get_object_or_404(WorkOrder.objects.of(member_of(request).district), pk=pk)
    member_of(request, Role.ENGINEER)
    return order


def _page(
    request: HttpRequest, action: str, order: WorkOrder, form: forms.ActionForm, **context: object
) -> HttpResponse:
    """A job that is no longer open has no such page, but a form that was sent keeps what was typed."""
    if not order.is_open and not form.is_bound:
        return redirect(order)
    return render(request, f"dispatch/{action}.html", {"card": Card(order), "form": form, **context})


def _to_board(request: HttpRequest) -> HttpResponse:
    """The board's filters travel in the query of each action, so that the dispatcher comes back to them."""
    return redirect(f"{reverse('board')}?{request.GET.urlencode()}".removesuffix("?"))
