import gzip
import json

import pytest
from django.core.cache import cache
from django.test import Client
from django.urls import reverse

from apps.accounts.api import TokenRate
from tests.fixtures.commands import Installation
from tests.fixtures.districts import PASSWORD, api_of, pages_of


def test_the_deployment_check_is_clean_in_production(tmp_path):
    server = Installation(tmp_path, MELIORWEB_HTTPS="1", MELIORWEB_HOSTS="water.example.org")
    assert "no issues (0 silenced)" in server.output("check", "--deploy", "--fail-level=WARNING")


@pytest.mark.parametrize("url", ["/", "/sign-in/", "/admin/", "/api/v1/docs/", "/nowhere/"])
def test_only_our_own_scripts_may_run(pages, url):
    rules = pages.get(url).headers["Content-Security-Policy"].split("; ")
    assert {"script-src 'self'", "default-src 'self'", "frame-ancestors 'none'"} <= set(rules)


def test_ten_wrong_passwords_close_sign_in_until_a_reset(client, viewer, engineer, administrator):
    def attempt(username, password):
        return Client().post("/sign-in/", {"username": username, "password": password}).status_code

    assert [attempt("viewer", "guess") for _ in range(10)] == [200] * 9 + [429]
    assert attempt("viewer", PASSWORD) == 429
    assert attempt("engineer", PASSWORD) == 302, "a colleague at the same address is not locked out"
    shown = pages_of(administrator).post(f"/members/{viewer.pk}/password/").context["values"]
    assert attempt("viewer", dict(shown)["Password"]) == 302


@pytest.mark.parametrize(("behind_proxy", "from_elsewhere"), [(True, 302), (False, 429)])
def test_only_a_proxy_is_believed_about_whose_address_is_locked_out(
    viewer, settings, behind_proxy, from_elsewhere
):
    def attempt(password, forwarded_for):
        form = {"username": "viewer", "password": password}
        return Client().post("/sign-in/", form, headers={"X-Forwarded-For": forwarded_for}).status_code

    settings.BEHIND_PROXY = behind_proxy
    assert attempt("guess", "no address") == 200
    for claimed in range(10):
        attempt("guess", f"198.51.100.{claimed}, 192.0.2.1")
    assert attempt(PASSWORD, "192.0.2.1") == 429
    assert attempt(PASSWORD, "192.0.2.1, 2001:db8::1") == from_elsewhere


def test_a_token_that_asks_too_often_waits_and_others_do_not(api, viewer, monkeypatch):
    monkeypatch.setattr(TokenRate, "THROTTLE_RATES", {"token": "3/day"})
    cache.clear()
    answers = [api.get("/api/v1/systems/") for _ in range(4)]
    assert [answer.status_code for answer in answers] == [200, 200, 200, 429]
    assert int(answers[-1].headers["Retry-After"]) > 0
    assert api_of(viewer).get("/api/v1/systems/").status_code == 200


def test_a_request_past_the_size_limit_is_refused_unread(api, pages):
    answer = api.post("/api/v1/runs/", {}, CONTENT_LENGTH=str(33 * 2**20))
    assert (answer.status_code, "32 MB" in answer.json()["detail"]) == (413, True)
    answer = pages.post("/systems/new/", {}, CONTENT_LENGTH=str(129 * 2**20))
    assert (answer.status_code, "128 MB" in answer.text) == (413, True)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("[" * 40 + "]" * 40, "nested too deeply"),
        ("[" * 100_000 + "]" * 100_000, "nested too deeply"),
        (json.dumps("a\0b"), "null character"),
        (json.dumps("\ud800"), "surrogate"),
        ("NaN", "NaN"),
        ("1" * 5000, "digits"),
    ],
    ids=["deep", "bottomless", "null", "surrogate", "nan", "endless number"],
)
def test_json_that_cannot_be_stored_is_refused(api, name, cause):
    answer = api.post("/api/v1/systems/", f'{{"code": "S", "name": {name}}}', content_type="application/json")
    assert (answer.status_code, cause in answer.json()["detail"]) == (400, True)


def test_a_null_character_in_an_address_is_refused(pages, api):
    assert pages.get("/elements/", {"system": "a\0"}).status_code == 400
    assert api.get("/api/v1/elements/", {"q": "\0"}).status_code == 400


def test_a_form_from_another_site_is_refused_in_plain_words(engineer):
    client = Client(enforce_csrf_checks=True)
    client.force_login(engineer.user)
    answer = client.post("/systems/new/", {"code": "S", "type": "drainage"})
    assert (answer.status_code, "out of date" in answer.text) == (403, True)


def test_health_needs_no_sign_in(client, db):
    assert client.get("/healthz").json() == {"status": "ok"}


def test_plotly_is_sent_packed_and_kept_for_good(client):
    answer = client.get(reverse("plotly-script"), headers={"Accept-Encoding": "gzip"})
    assert b"plotly.js" in gzip.decompress(answer.content)[:200]
    assert "immutable" in answer.headers["Cache-Control"]
