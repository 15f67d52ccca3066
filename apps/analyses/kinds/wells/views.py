"""The confirmation of a zone plan."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from apps.accounts.access import member_of
from apps.accounts.models import Role
from apps.analyses.kinds.wells.adoption import Adoption
from apps.analyses.kinds.wells.base import trade_of
from apps.analyses.views.results import own_run
from apps.core.jobs.models import Status
from apps.core.views.editing import form_methods
from apps.core.writing import writing


@form_methods
def adopt_zones(request: HttpRequest, pk: int) -> HttpResponse:
    run = own_run(request, pk, Role.ENGINEER)
    if not (run.kind == "service-zones" and run.status == Status.DONE and run.system and trade_of(run)):
        raise Http404
    result = run.analysis.result_of(run)
    if request.method != "POST":
        adoption = Adoption(run, run.system, result)
        return render(request, "analyses/wells/adopt.html", {"run": run, "adoption": adoption})
    try:
        with writing(request):
            Adoption(run, run.system, result).carry_out(
                member_of(request).user, with_crews="crews" in request.POST
            )
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))
        return redirect(request.path)
    messages.success(request, _("The plan is now in the register."))
    return redirect(f"{reverse('centres-list')}?{urlencode({'system': run.system.code})}")
