"""Adding photos to an inspection, by the same rules on a phone, on its page and through the API."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.files.base import ContentFile
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.operations.models import Inspection, Photo
from apps.operations.photos.pictures import Picture, read_picture

MOST_PHOTOS = 10
TOO_MANY = _("An inspection can have %(limit)s photos at most.")


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class _PicturesField(forms.FileField):
    widget = _FilesInput({"accept": "image/*"})

    def clean(self, data: Any, initial: Any = None) -> list[Picture]:
        if len(data or ()) > MOST_PHOTOS:
            raise ValidationError(TOO_MANY % {"limit": MOST_PHOTOS})
        return [read_picture(upload) for upload in data or ()]


class PhotosForm(forms.Form):
    """Reading pictures takes a while, so check this form before taking the district's lock."""

    photos = _PicturesField(label=_("Photos"), required=False)


def attach(inspection: Inspection, pictures: Sequence[Picture], user: User | None) -> list[Photo]:
    """The photo of each picture. One that is there already is not added again. Call it in the lock."""
    photos = {photo.digest: photo for photo in inspection.photos.all()}
    if len(photos.keys() | {picture.digest for picture in pictures}) > MOST_PHOTOS:
        raise ValidationError(TOO_MANY % {"limit": MOST_PHOTOS})
    for picture in pictures:
        if picture.digest not in photos:
            photos[picture.digest] = Photo.objects.create(
                district_id=inspection.district_id,
                inspection=inspection,
                image=ContentFile(picture.image, "image"),
                preview=ContentFile(picture.preview, "preview"),
                digest=picture.digest,
                added_by=user,
            )
    return [photos[picture.digest] for picture in pictures]
