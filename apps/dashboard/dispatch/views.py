from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.access import member_of
from apps.accounts.models import District, Role
from apps.analyses.models import Run
from apps.core.paging import Page, whole_number
from apps.core.writing import writing
from apps.dashboard.dispatch.overhauls import NEAR_H, due_pumps, order_overhauls
from apps.dashboard.dispatch.response_page import TradeSection
from apps.dashboard.dispatch.response_times import response_times
from apps.operations.models import Stop
from apps.register.models import System

_PUMPS_ON_A_PAGE = 200


@require_safe
def pumps_due(request: HttpRequest) -> HttpResponse:
    page = Page.of(due_pumps(member_of(request).district), request.GET.get("page"), _PUMPS_ON_A_PAGE)
    may_order = member_of(request).is_engineer and any(due.order is None for due in page.rows)
    return render(
        request, "dispatch/pumps_due.html", {"page": page, "near_h": NEAR_H, "may_order": may_order}
    )


@require_POST
def order_due_pumps(request: HttpRequest) -> HttpResponse:
    member = member_of(request, Role.ENGINEER)
    ticked = {whole_number(text, default=0, most=2**62) for text in request.POST.getlist("installation")}
    with writing(request):
        opened = order_overhauls(member.district, ticked, member.user)
    if not opened.orders:
        messages.warning(request, _("No pump that is due was ticked."))
        return redirect("pumps-due")
    messages.success(request, _("Work orders opened: %(count)s.") % {"count": opened.new})
    return redirect("board")


@require_safe
def compare_times(request: HttpRequest) -> HttpResponse:
    district = member_of(request).district
    systems = System.objects.of(district).select_related("district")
    named = request.GET.get("system")
    system = (
        get_object_or_404(systems, code=named) if named else systems.filter(pk=_likeliest(district)).first()
    )
    system = system or systems.first()
    sections = list(map(TradeSection, response_times(system))) if system else []
    context = {"systems": systems, "system": system, "sections": sections}
    return render(request, "dispatch/response_times.html", context)


def _likeliest(district: District) -> int | None:
    """The system of the latest crew study, else that of the latest stop."""
    studies = Run.objects.of(district).done("crews").exclude(system=None)
    candidates = (
        rows.values_list("system", flat=True).first() for rows in (studies, Stop.objects.of(district))
    )
    return next(filter(None, candidates), None)
