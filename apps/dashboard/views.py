from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from apps.accounts.access import member_of
from apps.dashboard.cards import CARDS
from apps.register.models import System


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    district = member_of(request).district
    if not System.objects.of(district).exists():
        return render(request, "dashboard/welcome.html")
    return render(
        request, "dashboard/overview.html", {"cards": [c for make in CARDS if (c := make(district))]}
    )
