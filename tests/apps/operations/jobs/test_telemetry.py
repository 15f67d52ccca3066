"""A sender that names its stops may post each as often as it likes."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from apps.operations.models import Stop, WorkOrder
from apps.register.models import System
from tests.apps.operations.jobs.field import ago, element
from tests.fixtures.districts import api_of

SENDERS = 4


def post(api, **values):
    stop = {"system": "main", "element": "W1", "kind": "repair", "start": ago(5), "external_id": "rtu-7/41"}
    return api.post("/api/v1/stops/", stop | values, format="json")


def counts():
    return Stop.objects.count(), Stop.history.count(), WorkOrder.objects.count()


def test_a_repeated_post_adds_nothing(well, api):
    first, again = post(api), post(api, start=ago(4))
    assert (first.status_code, again.status_code, again.json()) == (201, 200, first.json())
    assert counts() == (1, 1, 1)


def test_a_repeat_ends_an_open_stop_and_never_moves_an_end(well, api):
    post(api)
    assert list(post(api, end=ago(6)).json()) == ["end"]
    assert [post(api, end=end).status_code for end in (ago(3), None, ago(2))] == [200, 200, 200]
    assert (Stop.objects.get().end, WorkOrder.objects.get().status) == (ago(3), "cancelled")
    assert counts() == (1, 2, 1)


def test_an_id_names_one_stop_of_its_district(system, well, api, outsider):
    post(api)
    element(system, "W2")
    assert post(api, element="W2").json() == {"external_id": ["Another stop already has this id."]}
    element(System.objects.create(district=outsider.district, code="main"), "W1")
    assert post(api_of(outsider)).status_code == 201


@pytest.mark.parametrize("nothing", ["", None])
def test_stops_without_an_id_are_no_repeats(well, api, nothing):
    answers = [post(api, external_id=nothing, start=ago(hours)).status_code for hours in (5, 4, 4)]
    assert answers == [201, 201, 400]


def test_posts_at_the_same_moment_add_one_stop(transactional_db, well, engineer):
    together = Barrier(SENDERS)

    def send(api):
        together.wait()
        try:
            return post(api).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(SENDERS) as pool:
        answers = sorted(pool.map(send, [api_of(engineer) for _sender in range(SENDERS)]))
    assert answers == [200] * (SENDERS - 1) + [201]
    assert counts() == (1, 1, 1)
