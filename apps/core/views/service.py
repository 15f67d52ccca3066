"""Routes that need no sign-in: the health check and Plotly's script."""

import gzip
from functools import cache
from importlib.resources import files

from django.contrib.auth.decorators import login_not_required
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

_YEAR_S = 365 * 24 * 3600


@login_not_required
@never_cache
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return JsonResponse({"status": "no database"}, status=503)
    return JsonResponse({"status": "ok"})


@cache
def _packed_plotly() -> bytes:
    return gzip.compress((files("plotly") / "package_data/plotly.min.js").read_bytes(), compresslevel=6)


@login_not_required
@require_safe
@cache_control(public=True, max_age=_YEAR_S, immutable=True)
@vary_on_headers("Accept-Encoding")
def plotly_script(request: HttpRequest) -> HttpResponse:
    """Several megabytes, so it is compressed, and kept for good under an address that names its version."""
    if "gzip" not in request.headers.get("Accept-Encoding", ""):
        return HttpResponse(gzip.decompress(_packed_plotly()), content_type="text/javascript; charset=utf-8")
    return HttpResponse(
        _packed_plotly(), content_type="text/javascript; charset=utf-8", headers={"Content-Encoding": "gzip"}
    )
