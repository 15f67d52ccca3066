"""Where a request comes from, for the limits on sign-in attempts and on API calls."""

from contextlib import suppress
from ipaddress import ip_address

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> str | None:
    """Behind a proxy, the last of `X-Forwarded-For`: the proxy wrote that one, and the client any others."""
    if settings.BEHIND_PROXY:
        with suppress(ValueError):
            last = request.headers.get("X-Forwarded-For", "").rpartition(",")[2]
            return str(ip_address(last.partition("%")[0].strip()))  # PostgreSQL stores no IPv6 zone
    return request.META.get("REMOTE_ADDR")
