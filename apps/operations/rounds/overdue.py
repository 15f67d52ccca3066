"""The list of overdue inspections."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from apps.accounts.access import member_of
from apps.accounts.models import Role
from apps.core.display import number
from apps.core.paging import whole_number
from apps.core.views.editing import form_methods
from apps.core.writing import writing
from apps.operations.rounds.due import overdue, visits
from apps.operations.rounds.filters import ElementFilters
from apps.operations.rounds.orders import order_inspections

_ROWS = 100


@form_methods
def overdue_inspections(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        return _order(request)
    filters = ElementFilters(request, overdue(member_of(request).district))
    page = filters.page(_ROWS)
    rows = visits(page.rows)
    context = {
        "filters": filters.form,
        "page": page,
        "visits": rows,
        "may_order": member_of(request).is_engineer and any(not visit.order for visit in rows),
    }
    return render(request, "operations/round/overdue.html", context)


def _order(request: HttpRequest) -> HttpResponse:
    member = member_of(request, Role.ENGINEER)
    ticked = [whole_number(text, default=0, most=2**62) for text in request.POST.getlist("element")[:_ROWS]]
    with writing(request):
        opened = order_inspections(overdue(member.district).filter(pk__in=ticked), member.user)
    if opened:
        messages.success(request, _("Work orders opened: %(count)s.") % {"count": number(opened)})
    else:
        messages.info(request, _("Nothing was opened. Tick overdue elements that have no work order yet."))
    return redirect(request.get_full_path())
