from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from apps.accounts.access import member_of
from apps.accounts.middleware import CHOSEN_DISTRICT


@require_POST
def switch_district(request: HttpRequest) -> HttpResponse:
    memberships = member_of(request).user.memberships.all()
    chosen = next((m for m in memberships if str(m.district_id) == request.POST.get("district")), None)
    if chosen is None:
        raise Http404
    request.session[CHOSEN_DISTRICT] = chosen.district_id
    return redirect("overview")
