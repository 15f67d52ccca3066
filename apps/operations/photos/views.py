from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models.fields.files import FieldFile
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import member_of
from apps.accounts.models import Role
from apps.core.resources import Panel
from apps.core.views.editing import form_methods, posted
from apps.core.writing import writing
from apps.operations.models import Inspection, Photo, WorkOrder
from apps.operations.photos.attaching import PhotosForm, attach

_SHOWN_FOR_A_JOB = 12


def picture_response(file: FieldFile) -> FileResponse:
    try:
        # No cache may keep it, since the next person at this browser or proxy may be of another district.
        return FileResponse(file.open(), content_type="image/jpeg", headers={"Cache-Control": "no-store"})
    except FileNotFoundError:
        raise Http404 from None


@require_safe
def photo_file(request: HttpRequest, pk: int, size: str) -> FileResponse:
    photo = get_object_or_404(Photo.objects.of(member_of(request).district), pk=pk)
    return picture_response(getattr(photo, size))


@form_methods
def add_photos(request: HttpRequest, pk: int) -> HttpResponse:
    inspection = _for_writing(request, Inspection, pk)
    form = PhotosForm(posted(request), request.FILES or None)
    if form.is_valid():
        try:
            if not form.cleaned_data["photos"]:
                raise ValidationError(_("Choose a photo."))
            with writing(request):
                attach(
                    _for_writing(request, Inspection, pk),
                    form.cleaned_data["photos"],
                    member_of(request).user,
                )
        except ValidationError as refusal:
            form.add_error("photos", refusal)
        else:
            messages.success(request, _("Saved."))
            return redirect(inspection)
    return render(request, "operations/photos/add.html", {"inspection": inspection, "form": form})


@form_methods
def delete_photo(request: HttpRequest, pk: int) -> HttpResponse:
    with writing(request):
        photo = _for_writing(request, Photo, pk)
        if request.method != "POST":
            return render(request, "operations/photos/delete.html", {"photo": photo})
        photo.delete()
    messages.success(request, _("The photo has been deleted."))
    return redirect(photo.inspection)


def _for_writing(request: HttpRequest, model: type[Inspection | Photo], pk: int) -> Any:
    found = get_object_or_404(model.objects.of(member_of(request).district), pk=pk)
    member_of(request, Role.INSPECTOR)
    return found


def photos_panel(request: HttpRequest, inspection: Inspection) -> Panel:
    photos = inspection.photos.select_related("added_by")
    return Panel("operations/photos/panel.html", {"inspection": inspection, "photos": photos})


def fault_photos_panel(request: HttpRequest, order: WorkOrder) -> Panel | None:
    """What inspectors saw while the element was down, so that the crew knows what to bring."""
    if order.stop is None:
        return None
    seen = order.element.inspections.filter(date__range=(order.stop.start, order.stop.end or timezone.now()))
    photos = Photo.objects.filter(inspection__in=seen).select_related("added_by")[:_SHOWN_FOR_A_JOB]
    return Panel("operations/photos/panel.html", {"inspection": None, "photos": photos}) if photos else None
