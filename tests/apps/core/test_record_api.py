import pytest

from apps.operations.models import Stop
from apps.register.models import Element, System


@pytest.fixture
def well(system):
    return Element.objects.create(system=system, code="007", type="well")


STOP = {"system": "main", "element": "007", "kind": "outage", "start": "2025-04-03T08:15"}


def test_another_service_sends_a_stop_by_codes_and_local_time(api, well, engineer):
    answer = api.post("/api/v1/stops/", STOP)
    assert (answer.status_code, answer.json()["start"]) == (201, "2025-04-03T08:15:00+05:00")
    stop = Stop.objects.get()
    assert (stop.element, stop.history.get().history_user) == (well, engineer.user)


@pytest.mark.parametrize(
    ("change", "field", "cause"),
    [
        ({"element": "7"}, "element", "“7”"),
        ({"element": ["007"]}, "element", "no"),
        ({"system": "nowhere"}, "system", "“nowhere”"),
        ({"end": "2025-04-03T08:00"}, "end", "earlier"),
        ({"start": "2999-01-01T00:00"}, "start", "future"),
        ({"start": "0001-01-01T00:00"}, "start", ""),
        ({"cost": -1}, "cost", "0"),
        ({"ennd": "2025-04-04T00:00"}, "ennd", "no such field"),
    ],
)
def test_a_faulty_field_is_named(api, well, change, field, cause):
    answer = api.post("/api/v1/stops/", STOP | change)
    assert (answer.status_code, list(answer.json())) == (400, [field])
    assert cause in answer.json()[field][0]
    assert not Stop.objects.exists()


@pytest.mark.parametrize("value", ["NaN", "inf", True, 1.01, -0.1, 10**400])
def test_a_reliability_is_a_number_from_0_to_1(api, well, value):
    assert list(api.patch(f"/api/v1/elements/{well.pk}/", {"reliability": value}).json()) == ["reliability"]


def test_a_stop_sent_twice_is_refused_the_second_time(api, well):
    api.post("/api/v1/stops/", STOP)
    assert api.post("/api/v1/stops/", STOP).json() == {"start": ["This stop is already in the log."]}


def test_a_record_cannot_move_to_another_system(api, well, district):
    System.objects.create(district=district, code="other")
    assert list(api.patch(f"/api/v1/elements/{well.pk}/", {"system": "other"}).json()) == ["system"]


def test_another_districts_system_is_unknown(api, well, outsider):
    System.objects.create(district=outsider.district, code="theirs")
    assert list(api.post("/api/v1/elements/", {"system": "theirs", "code": "X"}).json()) == ["system"]


def test_a_plot_lists_its_elements_by_code(api, well):
    plot = {"system": "main", "code": "P", "area_ha": 5, "elements": ["007"]}
    assert api.post("/api/v1/plots/", plot).json()["elements"] == ["007"]
