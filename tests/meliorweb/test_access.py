"""Every route against every role, a member of another district and a stranger."""

from copy import deepcopy

import pytest
from django.db import transaction
from django.test import Client
from django.urls import get_resolver
from rest_framework.test import APIClient

from apps.register.models import System
from tests.fixtures.districts import api_of, pages_of
from tests.fixtures.routes import ANYONE, NOBODY, RANKS, ROUTES, VIEWER
from tests.fixtures.world import MARK, small_world


def served(patterns=None, space=""):
    """Each route's name with its methods. Those of a page cannot be told from outside."""
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if hasattr(pattern, "url_patterns"):
            yield from served(pattern.url_patterns, f"{pattern.namespace}:" if pattern.namespace else space)
        elif pattern.name or space != "admin:":  # the admin's nameless routes only redirect
            methods = set(getattr(pattern.callback, "actions", ())) - {"head"}
            yield f"{space}{pattern.name}", {method.upper() for method in methods}


def test_every_route_is_in_the_table():
    listed = {}
    for route in ROUTES:
        listed.setdefault(route.name, set()).add(route.method)
    assert [name for name, methods in served() if name not in listed or methods - listed[name]] == []


@pytest.fixture
def world(system, administrator):
    return small_world(system, administrator)


def ask(route, world, pages, api):
    """The status and the text of an answer. What the request changed is taken back."""
    url, cookies = route.url(world.id_of), deepcopy(pages.cookies)
    with transaction.atomic():
        if route.name.startswith("api:"):
            takes_files = route.name in ("api:imports-list", "api:photos-list")
            answer = getattr(api, route.method.lower())(
                url, {}, format="multipart" if takes_files else "json"
            )
        else:
            answer = getattr(pages, route.method.lower())(url)
        text = answer.getvalue().decode(errors="ignore")
        transaction.set_rollback(True)
    pages.cookies = cookies
    return answer.status_code, text


def departures(world, pages, api, expected, *, may_read):
    found = []
    for route in ROUTES:
        status, text = ask(route, world, pages, api)
        wanted = expected(route)
        if status not in (wanted if isinstance(wanted, tuple) else [wanted]):
            found.append(f"{route.method} {route.name}: {status}, not {wanted}")
        if MARK in text and not may_read:
            found.append(f"{route.method} {route.name} shows the district's records")
    return "\n".join(found)


@pytest.mark.parametrize("role", ["viewer", "inspector", "engineer", "administrator"])
def test_a_member_gets_what_the_role_allows(role, world, request):
    def expected(route):
        if RANKS.index(role) >= RANKS.index(route.role):
            return route.status
        # The admin sends a viewer to its sign-in route, which refuses.
        return (
            302 if role == VIEWER and route.name.startswith("admin:") and route.name != "admin:login" else 403
        )

    member = request.getfixturevalue(role)
    assert departures(world, pages_of(member), api_of(member), expected, may_read=True) == ""


def test_an_administrator_of_another_district_finds_nothing(world, outsider):
    def expected(route):
        if route.role == NOBODY:
            return 403
        if not route.of:
            return route.status
        # The admin says "does not exist" on its first page.
        return 302 if route.name.startswith("admin:") else 404

    System.objects.create(district=outsider.district, code="own")
    assert departures(world, pages_of(outsider), api_of(outsider), expected, may_read=False) == ""


def test_a_stranger_is_sent_to_sign_in(world):
    def expected(route):
        return route.status if route.role == ANYONE else 401 if route.name.startswith("api:") else 302

    assert departures(world, Client(), APIClient(), expected, may_read=False) == ""
