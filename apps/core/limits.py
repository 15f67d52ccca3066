"""Limits on any request, well above real use. docs/limits.md lists them with the others."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from apps.core.paging import whole_number

MB = 2**20
LARGEST_REQUEST_MB = 128
LARGEST_JSON_MB = 32
DEEPEST_JSON = 32


class RequestLimitsMiddleware:
    """Refuses by the address and the declared length, before any of the body is read."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        limit_mb = LARGEST_JSON_MB if request.content_type == "application/json" else LARGEST_REQUEST_MB
        if whole_number(str(request.META.get("CONTENT_LENGTH")), default=0, most=2**62) > limit_mb * MB:
            reason = _("The request is too large: the limit is %(limit)s MB.") % {"limit": limit_mb}
            return _refusal(request, reason, 413)
        if "%00" in request.get_full_path():  # PostgreSQL cannot even search for it
            return _refusal(request, _("The address holds a null character."), 400)
        return self.get_response(request)


def _refusal(request: HttpRequest, reason: str, status: int) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": reason}, status=status)
    return render(request, "refused.html", {"reason": reason}, status=status)
