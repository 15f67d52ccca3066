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


class RequestSizeMiddleware:
    """Refuses by the declared length, before any of the body is read."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        limit_mb = LARGEST_JSON_MB if request.content_type == "application/json" else LARGEST_REQUEST_MB
        if whole_number(str(request.META.get("CONTENT_LENGTH")), default=0, most=2**62) <= limit_mb * MB:
            return self.get_response(request)
        reason = _("The request is too large: the limit is %(limit)s MB.") % {"limit": limit_mb}
        if request.path.startswith("/api/"):
            return JsonResponse({"detail": reason}, status=413)
        return render(request, "413.html", {"reason": reason}, status=413)
