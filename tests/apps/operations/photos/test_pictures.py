from io import BytesIO

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import ExifTags, Image

from apps.operations.photos.pictures import read_picture
from tests.fixtures.pictures import picture, picture_bytes


def stored(upload):
    return Image.open(BytesIO(read_picture(upload).image))


def test_a_photo_is_shrunk_turned_upright_and_stripped():
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation], exif[ExifTags.Base.Artist] = 6, "somebody"
    image = stored(picture(size=(4000, 3000), exif=exif, comment="private"))
    assert (image.format, image.size) == ("JPEG", (1536, 2048))
    assert not image.getexif()
    assert "comment" not in image.info


@pytest.mark.parametrize(
    ("kind", "mode", "colour", "seen"),
    [
        ("PNG", "RGBA", (0, 0, 0, 0), (255, 255, 255)),
        ("PNG", "L", 90, (90, 90, 90)),
        ("WEBP", "RGB", (0, 128, 128), (0, 128, 128)),
        ("JPEG", "CMYK", (255, 0, 0, 0), (0, 255, 255)),
    ],
)
def test_any_kind_of_picture_keeps_its_look(kind, mode, colour, seen):
    image = stored(picture(kind=kind, mode=mode, colour=colour))
    assert image.getpixel((5, 5)) == pytest.approx(seen, abs=4)


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (lambda: b"", "is not a picture"),
        (lambda: b"<svg xmlns='http://www.w3.org/2000/svg'/>", "is not a picture"),
        (lambda: picture_bytes(kind="TIFF"), "is not a picture"),
        (lambda: picture_bytes(size=(900, 900))[:2000], "is damaged"),
        (lambda: picture_bytes() + bytes(20 * 2**20), "may take 20 MB"),
        (lambda: picture_bytes(size=(8000, 7000), kind="PNG", mode="1", colour=0), "may have 50 megapixels"),
    ],
)
def test_anything_else_is_refused_by_name(content, reason):
    with pytest.raises(ValidationError, match=f"“scan.jpg” .*{reason}"):
        read_picture(SimpleUploadedFile("scan.jpg", content()))
