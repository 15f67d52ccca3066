from io import BytesIO
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from PIL import Image

from apps.operations.models import Inspection, Photo
from apps.operations.photos.attaching import attach
from apps.operations.photos.pictures import read_picture
from apps.register.models import Element
from tests.fixtures.districts import api_of, pages_of
from tests.fixtures.pictures import picture


@pytest.fixture
def inspection(system):
    return Inspection.objects.create(element=Element.objects.create(system=system, code="W1"))


@pytest.fixture
def photo(inspection, inspector):
    return attach(inspection, [read_picture(picture(size=(800, 600)))], inspector.user)[0]


def size_of(response):
    assert response["Content-Type"] == "image/jpeg"
    return Image.open(BytesIO(b"".join(response.streaming_content))).size


def test_a_photo_is_served_to_its_own_district_alone(photo, viewer, outsider):
    full, preview = f"/photos/{photo.pk}/", f"/photos/{photo.pk}/preview/"
    by_api = f"/api/v1/photos/{photo.pk}/image/"
    assert size_of(pages_of(viewer).get(full)) == size_of(api_of(viewer).get(by_api)) == (800, 600)
    assert size_of(pages_of(viewer).get(preview)) == (400, 300)
    assert [pages_of(outsider).get(url).status_code for url in (full, preview)] == [404, 404]
    assert api_of(outsider).get(by_api).status_code == 404
    assert api_of(outsider).get("/api/v1/photos/").json()["results"] == []
    assert Client().get(full).status_code == 302


def test_photos_show_on_the_inspections_page_and_in_the_admin(photo, pages):
    for url in ("/inspections/{}/", "/admin/operations/inspection/{}/change/"):
        assert f'<img src="/photos/{photo.pk}/preview/"' in pages.get(url.format(photo.inspection_id)).text


def test_a_photo_is_added_once_however_often_it_is_sent(inspection, inspector):
    for _ in range(2):
        pages_of(inspector).post(f"/inspections/{inspection.pk}/photos/", {"photos": [picture(), picture()]})
    sent = {"inspection": inspection.pk, "image": picture()}
    answer = api_of(inspector).post("/api/v1/photos/", sent, format="multipart").json()
    [photo] = Photo.objects.all()
    assert (answer["id"], answer["added_by"]) == (photo.pk, "inspector")
    listed = api_of(inspector).get("/api/v1/photos/", {"inspection": inspection.pk})
    assert listed.json()["results"] == [answer]


def test_a_file_that_is_no_picture_gets_a_message_beside_the_field(inspection, pages, api):
    def text():
        return SimpleUploadedFile("notes.jpg", b"not a picture")

    page = pages.post(f"/inspections/{inspection.pk}/photos/", {"photos": [picture(), text()]})
    assert "“notes.jpg” is not a picture" in page.context["form"].errors["photos"][0]
    answer = api.post("/api/v1/photos/", {"inspection": inspection.pk, "image": text()}, format="multipart")
    assert "“notes.jpg” is not a picture" in answer.json()["image"][0]
    assert not Photo.objects.exists()


def test_an_eleventh_photo_is_refused(photo, pages):
    ten_more = [picture(size=(side, side)) for side in range(1, 11)]
    page = pages.post(f"/inspections/{photo.inspection_id}/photos/", {"photos": ten_more})
    assert page.context["form"].errors["photos"] == ["An inspection can have 10 photos at most."]
    assert Photo.objects.count() == 1


def test_no_photo_is_added_to_another_districts_inspection(inspection, outsider):
    sent = {"inspection": inspection.pk, "image": picture()}
    assert "inspection" in api_of(outsider).post("/api/v1/photos/", sent, format="multipart").json()
    assert not Photo.objects.exists()


@pytest.mark.parametrize("route", ["/photos/{0.pk}/delete/", "/inspections/{0.inspection_id}/delete/"])
def test_the_files_go_with_the_photo(photo, pages, route, django_capture_on_commit_callbacks):
    files = [Path(photo.image.path), Path(photo.preview.path)]
    assert all(file.exists() for file in files)
    with django_capture_on_commit_callbacks(execute=True):
        pages.post(route.format(photo))
    assert not any(file.exists() for file in files)


def test_a_file_lost_from_the_disk_is_not_found(photo, pages):
    Path(photo.image.path).unlink()
    assert pages.get(f"/photos/{photo.pk}/").status_code == 404
