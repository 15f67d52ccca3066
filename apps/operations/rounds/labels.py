"""Sheets of QR labels, each of which opens one element's form."""

from ipaddress import ip_address

import segno
from django.http import HttpRequest, HttpResponse
from django.http.request import split_domain_port
from django.shortcuts import render
from django.views.decorators.http import require_safe

from apps.accounts.access import member_of
from apps.operations.rounds.addresses import form_url
from apps.operations.rounds.due import in_service
from apps.operations.rounds.filters import ElementFilters

_LABELS_AT_ONCE = 60  # five sheets of twelve


@require_safe
def labels(request: HttpRequest) -> HttpResponse:
    district = member_of(request).district
    filters = ElementFilters(request, in_service(district).order_by("code_order", "pk"))
    page = filters.page(_LABELS_AT_ONCE)
    context = {
        "filters": filters.form,
        "page": page,
        "labels": [(e, _qr_code(request.build_absolute_uri(form_url(e, district)))) for e in page.rows],
        "is_local": _is_local(request.get_host()),
    }
    return render(request, "operations/round/labels.html", context)


def _qr_code(address: str) -> str:
    """As an address for an `img`. Level M still reads with 15% of the label soiled."""
    return segno.make_qr(address, error="m").svg_data_uri(omitsize=True, light="#fff")


def _is_local(host: str) -> bool:
    name = split_domain_port(host)[0]
    try:
        return ip_address(name.strip("[]")).is_loopback
    except ValueError:
        return name == "localhost"
