"""From an uploaded file to a picture of our own making, so that nothing but pixels is ever served."""

import hashlib
from dataclasses import dataclass
from io import BytesIO

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _
from PIL import Image, ImageOps

from apps.core.limits import MB

LARGEST_PHOTO_MB = 20
LARGEST_MEGAPIXELS = 50
LONGEST_SIDE_PX = 2048
_PREVIEW_SIDE_PX = 400
_FORMATS = ("JPEG", "PNG", "WEBP")

TOO_LARGE = _("“%(name)s” is too large: a photo may take %(limit)s MB.")
NO_PICTURE = _("“%(name)s” is not a picture, or is damaged. Use a JPEG, PNG or WebP file.")
_TOO_MANY_PIXELS = _("“%(name)s” is too large: a photo may have %(limit)s megapixels.")


@dataclass(frozen=True)
class Picture:
    image: bytes
    preview: bytes
    digest: str
    """Of the file as it was sent, by which one that is sent again is known."""


def read_picture(upload: UploadedFile) -> Picture:
    """Upright, shrunk and without metadata. Raises `ValidationError` for anything but a sound picture."""
    if (upload.size or 0) > LARGEST_PHOTO_MB * MB:
        raise ValidationError(TOO_LARGE % {"name": upload.name, "limit": LARGEST_PHOTO_MB})
    content = upload.read()
    try:
        image = _decode(content)
    except Image.DecompressionBombError:
        raise ValidationError(_TOO_MANY_PIXELS % {"name": upload.name, "limit": LARGEST_MEGAPIXELS}) from None
    except Exception:  # Pillow's readers report a damaged file with errors of many types
        raise ValidationError(NO_PICTURE % {"name": upload.name}) from None
    preview = image.copy()
    preview.thumbnail((_PREVIEW_SIDE_PX, _PREVIEW_SIDE_PX))
    return Picture(_jpeg(image), _jpeg(preview), hashlib.sha256(content).hexdigest())


def _decode(content: bytes) -> Image.Image:
    size = (LONGEST_SIDE_PX, LONGEST_SIDE_PX)
    image = Image.open(BytesIO(content), formats=_FORMATS)
    image.draft("RGB", size)  # a JPEG can be read at a fraction of its size, so any camera's will fit
    if image.width * image.height > LARGEST_MEGAPIXELS * 10**6:
        raise Image.DecompressionBombError
    upright = ImageOps.exif_transpose(image).convert("RGBA")
    upright.thumbnail(size)
    on_white = Image.new("RGB", upright.size, "white")
    on_white.paste(upright, mask=upright)
    return on_white


def _jpeg(image: Image.Image) -> bytes:
    file = BytesIO()
    image.save(file, "JPEG", quality=85)
    return file.getvalue()
