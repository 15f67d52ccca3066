from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.utils import timezone, translation
from django_htmx.http import HttpResponseClientRefresh

from apps.accounts.models import Member

CHOSEN_DISTRICT = "district"


class SignInRequiredMiddleware(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        # htmx would follow a redirect and put the sign-in form inside the page.
        if request.headers.get("HX-Request"):
            return HttpResponseClientRefresh()
        return super().handle_no_permission(request, view_func)


class MemberMiddleware:
    """Sets `request.member` and `request.memberships`, and the district's time zone and language."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        memberships = _memberships(request)
        chosen = request.session.get(CHOSEN_DISTRICT) if memberships else None
        member = next((m for m in memberships if m.district_id == chosen), next(iter(memberships), None))
        vars(request).update(member=member, memberships=memberships)
        if member and member.district.language and settings.LANGUAGE_COOKIE_NAME not in request.COOKIES:
            translation.activate(member.district.language)
            request.LANGUAGE_CODE = member.district.language
        with timezone.override(member.district.zone if member else None):
            return self.get_response(request)


def _memberships(request: HttpRequest) -> list[Member]:
    if not request.user.is_authenticated:
        return []
    return list(
        Member.objects.filter(user=request.user, active=True)
        .select_related("district", "user")
        .order_by("pk")
    )
