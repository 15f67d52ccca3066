from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from apps.accounts.access import member_of
from apps.accounts.middleware import CHOSEN_DISTRICT


@require_POST
def switch_district(request: HttpRequest) -> HttpResponse:
    memberships = member_of(request).user.memberships.filter(active=True)
    chosen = next((m for m in memberships if str(m.district_id) == request.POST.get("district")), None)
    if chosen is None:
        raise Http404
    request.session[CHOSEN_DISTRICT] = chosen.district_id
    return redirect("overview")


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    """What a failed CSRF check shows. The usual cause is a page that was opened before the last sign-in."""
    return render(request, "accounts/stale_form.html", status=403)
