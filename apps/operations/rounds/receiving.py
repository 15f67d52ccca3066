"""The server's side of the phone's outbox (static/js/round/outbox.js)."""

import time
from uuid import UUID

from django.core.exceptions import ValidationError
from django.http import HttpRequest, JsonResponse
from django.middleware.csrf import get_token
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from apps.accounts.access import member_of
from apps.accounts.models import Member, Role
from apps.core.views.editing import form_methods
from apps.core.writing import writing
from apps.operations.models import Inspection
from apps.operations.photos.attaching import PhotosForm, attach
from apps.operations.rounds.entries import EntryForm


@never_cache
@form_methods
def entries(request: HttpRequest) -> JsonResponse:
    """A GET tells a page that may be days old who is signed in now. A POST saves one entry, once."""
    member = member_of(request, Role.INSPECTOR)
    if request.method != "POST":
        too_large = _("The server takes no entry this large. Remove some photos.")
        return JsonResponse({"member": member.pk, "token": get_token(request), "too_large": too_large})
    if request.POST.get("member") != str(member.pk):
        return JsonResponse({"detail": _("This entry was written by someone else.")}, status=409)
    photos = PhotosForm(request.POST, request.FILES)
    photos.is_valid()
    try:
        with writing(request):
            stored = _stored(request, member)
            inspection = stored or _save(EntryForm(request.POST, member.district), photos, member)
    except ValidationError as refusal:
        errors = refusal.message_dict if hasattr(refusal, "error_dict") else {"__all__": refusal.messages}
        return JsonResponse({"errors": errors}, status=400)
    return JsonResponse({"uuid": inspection.uuid, "saved_s": time.time()}, status=200 if stored else 201)


def _stored(request: HttpRequest, member: Member) -> Inspection | None:
    try:
        uuid = UUID(request.POST.get("uuid", ""))
    except ValueError:
        return None  # the form reports it
    return Inspection.objects.of(member.district).filter(uuid=uuid).first()


def _save(form: EntryForm, photos: PhotosForm, member: Member) -> Inspection:
    if errors := form.errors.as_data() | photos.errors.as_data():
        raise ValidationError(errors)
    inspection = form.save()
    attach(inspection, photos.cleaned_data["photos"], member.user)
    return inspection
