from datetime import UTC, datetime, timedelta
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from apps.operations.models import Inspection, Measurement, Photo, Stop, WorkOrder
from apps.register.models import Element, System, WatchedParameter
from tests.fixtures.districts import api_of, pages_of
from tests.fixtures.pictures import picture


@pytest.fixture
def well(system):
    return Element.objects.create(system=system, code="W1", type="well")


@pytest.fixture
def send(inspector, well):
    """Posts one entry, always under the same UUID."""
    entry = {"uuid": uuid4(), "member": inspector.pk, "system": "main", "element": "W1", "state": "working"}
    return lambda by=inspector, **values: pages_of(by).post("/round/entries/", entry | values)


def test_an_entry_sent_twice_is_saved_once_with_all_that_it_holds(send, well, inspector):
    level = WatchedParameter.objects.create(element=well, name="water level", limit=-30)
    typed = {"state": "stopped", "silt_m": "0,25", "note": "Гудит", "latitude": "40.5", "longitude": "68.7"}
    answers = [send(**typed, **{f"parameter-{level.pk}": "-12.5"}, photos=[picture()]) for _ in range(2)]
    assert [answer.status_code for answer in answers] == [201, 200]
    [saved] = Inspection.objects.all()
    assert (saved.silt_m, saved.note, saved.latitude, saved.longitude) == (0.25, "Гудит", 40.5, 68.7)
    assert {answer.json()["uuid"] for answer in answers} == {str(saved.uuid)}
    assert list(saved.measurements.values_list("parameter", "value")) == [(level.pk, -12.5)]
    assert [model.objects.count() for model in (Photo, Stop, WorkOrder)] == [1, 1, 1]
    assert saved.history.get().history_user == inspector.user


@pytest.mark.parametrize(
    "way", [{"reliability": "75%"}, {"yield_loss_percent": "25"}, {"satisfactory_cases": 3, "all_cases": 4}]
)
def test_the_condition_is_taken_in_any_of_three_ways(send, way):
    send(**way)
    assert Inspection.objects.get().condition == 0.75


def test_an_entry_is_dated_by_its_age_and_the_servers_clock(send):
    before = timezone.now()
    send(age_s=7200)
    assert before <= Inspection.objects.get().date + timedelta(hours=2) <= timezone.now()


def test_a_typed_date_comes_before_the_age(send):
    send(age_s=10**12, date="2025-05-09 13:00")
    assert Inspection.objects.get().date == datetime(2025, 5, 9, 8, tzinfo=UTC)


@pytest.mark.parametrize(
    ("values", "field", "reason"),
    [
        ({"date": "2150-01-01"}, "date", "in the future"),
        ({"age_s": 10**30}, "date", "over a year old"),
        ({"uuid": "12"}, "uuid", "valid UUID"),
        ({"element": "W9"}, "element", "no “W9” here"),
        ({"system": "ma\0n"}, "element", "no “W1” here"),
        ({"state": "fine"}, "state", "valid choice"),
        ({"reliability": "7"}, "reliability", "from 0 to 1"),
        ({"reliability": "0.9", "yield_loss_percent": "50"}, "reliability", "disagree"),
        ({"satisfactory_cases": "3"}, "all_cases", "Give both"),
        ({"silt_m": "-1"}, "silt_m", "greater than or equal to 0"),
        ({"latitude": "40"}, "longitude", "Give both"),
        ({"parameter-999999": "1"}, "parameter-999999", "no longer watched"),
        ({"photos": SimpleUploadedFile("a.jpg", b"text")}, "photos", "is not a picture"),
    ],
)
def test_a_faulty_entry_names_its_field_and_saves_nothing(send, values, field, reason):
    answer = send(**{"state": "stopped", **values})
    assert answer.status_code == 400
    assert list(answer.json()["errors"]) == [field]
    assert reason in answer.json()["errors"][field][0]
    assert not any(model.objects.exists() for model in (Inspection, Measurement, Photo, Stop))


def test_a_second_inspection_at_the_same_moment_is_refused(send):
    send(date="2025-05-09 13:00")
    assert "already has" in send(uuid=uuid4(), date="2025-05-09 13:00").json()["errors"]["date"][0]


def test_an_entry_is_never_saved_under_another_name_or_district(send, engineer, outsider):
    Element.objects.create(system=System.objects.create(district=outsider.district, code="main"), code="W1")
    assert [send(by=member).status_code for member in (engineer, outsider)] == [409, 409]
    assert not Inspection.objects.exists()


def test_the_api_saves_a_repeated_post_once(inspector, well, system):
    api, uuid = api_of(inspector), str(uuid4())
    sent = {"system": "main", "element": "W1", "state": "stopped", "uuid": uuid}
    first, again = (api.post("/api/v1/inspections/", sent) for _ in range(2))
    assert (first.status_code, again.status_code) == (201, 200)
    assert first.json() == again.json()
    assert [model.objects.count() for model in (Inspection, Stop, WorkOrder)] == [1, 1, 1]

    Element.objects.create(system=system, code="W2")
    elsewhere = api.post("/api/v1/inspections/", sent | {"element": "W2"})
    assert (elsewhere.status_code, list(elsewhere.json())) == (400, ["uuid"])
