"""The round: one page with the list and the form, so that it goes on working with no signal."""

import json
import time
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.db.models import prefetch_related_objects
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.templatetags.static import static
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_safe

from apps.accounts.access import member_of
from apps.accounts.models import District, Member, Role
from apps.core.display import number
from apps.core.limits import MB
from apps.core.resources import Panel
from apps.operations.photos import pictures
from apps.operations.photos.attaching import MOST_PHOTOS, TOO_MANY
from apps.operations.rounds.addresses import form_url
from apps.operations.rounds.due import in_service, visits
from apps.operations.rounds.entries import EntryForm, field_name
from apps.operations.rounds.filters import ElementFilters
from apps.register.models import Element
from apps.register.models.elements import REACH_TYPES

ROUND_SIZE = 200
_WORKER_SCRIPTS = ("outbox", "saved-rounds", "worker")


@gzip_page
@cache_control(private=True, no_cache=True)
@require_safe
def round_page(request: HttpRequest) -> HttpResponse:
    """With `system` and `element` in its query, as on a label, it opens at that element's form."""
    member = member_of(request, Role.INSPECTOR)
    elements = in_service(member.district)
    if not request.GET.get("q"):  # a search also finds what is not due yet
        elements = elements.filter(inspection_due__lte=timezone.localdate())
    filters = ElementFilters(request, elements)
    page = filters.page(ROUND_SIZE)
    scanned = _scanned(request, member.district)
    is_unknown = "element" in request.GET and not scanned
    context = {
        "filters": filters.form,
        "page": page,
        "rows": [(visit, form_url(visit.element, member.district)) for visit in visits(page.rows)],
        "is_unknown": is_unknown,
        "made": timezone.now(),
        "form": EntryForm(None, member.district),
        "data": _for_scripts(member, [*page.rows, *scanned]),
    }
    return render(request, "operations/round/page.html", context, status=404 if is_unknown else 200)


def _scanned(request: HttpRequest, district: District) -> list[Element]:
    system, code = (request.GET.get(name, "").replace("\0", "") for name in ("system", "element"))
    if not code or request.GET.get("district", district.code) != district.code:
        return []
    return list(Element.objects.of(district).filter(system__code=system, code=code))


def _for_scripts(member: Member, elements: list[Element]) -> dict[str, Any]:
    prefetch_related_objects(elements, "watchedparameters")
    return {
        "author": f"{member} ({member.district})",
        "district": member.district.code,
        "made_s": time.time(),
        "elements": [_described(element) for element in elements],
        "photos": {
            "most": MOST_PHOTOS,
            "largest_bytes": pictures.LARGEST_PHOTO_MB * MB,
            "longest_side_px": pictures.LONGEST_SIDE_PX,
            "too_many": TOO_MANY % {"limit": MOST_PHOTOS},
            "too_large": pictures.TOO_LARGE % {"name": "{name}", "limit": pictures.LARGEST_PHOTO_MB},
            "no_picture": pictures.NO_PICTURE % {"name": "{name}"},
        },
    }


def _described(element: Element) -> dict[str, Any]:
    return {
        "system": element.system.code,
        "code": element.code,
        "title": str(element),
        "about": f"{element.get_type_display()} · {element.system}",
        "silts": element.type in REACH_TYPES,
        "parameters": [
            {
                "name": field_name(p),
                "label": p.label,
                "help": _("Limit: %(limit)s") % {"limit": number(p.limit)},
            }
            for p in element.watchedparameters.all()
        ],
    }


@login_not_required
@require_safe
def worker_script(request: HttpRequest) -> HttpResponse:
    """A service worker reaches only the pages below its own address, so it cannot be a static file."""
    scripts = ", ".join(json.dumps(static(f"js/round/{name}.js")) for name in _WORKER_SCRIPTS)
    return HttpResponse(f"importScripts({scripts});\n", content_type="text/javascript; charset=utf-8")


def inspecting_panel(request: HttpRequest, element: Element) -> Panel | None:
    if element.retired:
        return None
    context = {"visit": visits([element])[0], "url": form_url(element, member_of(request).district)}
    return Panel("operations/round/element_panel.html", context)
