import pytest
from django.test import Client
from rest_framework.test import APIClient

from apps.accounts.models import Member, Token
from apps.register.models import System
from tests.fixtures.districts import PASSWORD, api_of, pages_of
from tests.fixtures.forms import errors_of, opened


@pytest.fixture
def admin(administrator):
    return pages_of(administrator)


def signs_in(username, password):
    return Client().post("/sign-in/", {"username": username, "password": password}).status_code == 302


def status_with(secret):
    return APIClient().get("/api/v1/systems/", HTTP_AUTHORIZATION=f"Token {secret}").status_code


def test_a_new_member_signs_in_with_the_password_shown_once(admin, district):
    answer = admin.post("/members/new/", {"username": "dispatcher", "role": "engineer"})
    assert "no-store" in answer.headers["Cache-Control"]
    assert signs_in("dispatcher", dict(answer.context["values"])["Password"])
    assert district.members.get(user__username="dispatcher").role == "engineer"


def test_a_member_is_added_through_the_api(administrator):
    answer = api_of(administrator).post("/api/v1/members/", {"username": "clerk", "role": "viewer"})
    assert signs_in("clerk", answer.json()["password"])


def test_another_districts_user_cannot_be_taken_in(admin, administrator, outsider):
    asked = {"username": "outsider", "role": "viewer"}
    assert list(errors_of(admin.post("/members/new/", asked))) == ["username"]
    assert list(api_of(administrator).post("/api/v1/members/", asked).json()) == ["username"]


def test_a_reset_ends_the_old_password_and_its_sessions(admin, viewer):
    theirs = pages_of(viewer)
    shown = dict(admin.post(f"/members/{viewer.pk}/password/").context["values"])
    assert (signs_in("viewer", PASSWORD), signs_in("viewer", shown["Password"])) == (False, True)
    assert theirs.get("/").status_code == 302


def test_a_reset_gives_no_way_into_another_district(admin, district, outsider):
    shared = Member.objects.create(district=district, user=outsider.user)
    assert "another district" in admin.post(f"/members/{shared.pk}/password/", follow=True).text
    assert signs_in("outsider", PASSWORD)


def test_a_member_without_access_loses_pages_and_tokens(admin, viewer):
    theirs, secret = pages_of(viewer), Token.issue(viewer)
    admin.post(viewer.get_absolute_url(), {"role": "viewer"})
    assert (theirs.get("/systems/").status_code, status_with(secret)) == (403, 401)


def test_the_last_administrator_stays(admin, administrator, engineer):
    url, api = administrator.get_absolute_url(), api_of(administrator)
    assert "only administrator" in errors_of(admin.post(url, {"role": "viewer", "active": "on"}))["role"]
    assert api.patch(f"/api/v1/members/{administrator.pk}/", {"active": False}).status_code == 400
    assert api.delete(f"/api/v1/members/{administrator.pk}/").status_code == 400
    api.patch(f"/api/v1/members/{engineer.pk}/", {"role": "administrator"})
    assert admin.post(url, {"role": "viewer", "active": "on"}).status_code == 302


def test_a_token_is_stored_hashed_and_works_until_revoked(admin, viewer):
    shown = pages_of(viewer).post("/account/tokens/new/", {"name": "Telemetry"}).context["values"]
    secret = dict(shown)["Token"]
    assert secret not in str(Token.objects.values().get())
    assert status_with(secret) == 200
    admin.post(f"/tokens/{Token.objects.get().pk}/revoke/")
    assert status_with(secret) == 401


def test_a_member_changes_their_own_password_and_stays_signed_in(viewer):
    pages = pages_of(viewer)
    new = {"new_password1": "culvert-on-the-left", "new_password2": "culvert-on-the-left"}
    assert (
        pages.post("/account/password/", {"old_password": PASSWORD, **new}, follow=True).context["user"]
        == viewer.user
    )
    assert signs_in("viewer", "culvert-on-the-left")


def test_someone_in_two_districts_sees_one_at_a_time(pages, engineer, system, outsider):
    theirs = System.objects.create(district=outsider.district, code="theirs")
    assert pages.post("/district/switch/", {"district": outsider.district_id}).status_code == 404
    Member.objects.create(district=outsider.district, user=engineer.user)
    assert pages.get("/systems/").context["page"].rows == [system]
    pages.post("/district/switch/", {"district": outsider.district_id})
    assert pages.get("/systems/").context["page"].rows == [theirs]
    assert pages.get("/systems/new/").status_code == 403


def test_the_districts_language_holds_until_a_member_chooses(admin):
    admin.post("/district/", opened(admin, "/district/") | {"language": "ru"})
    assert admin.get("/").headers["Content-Language"] == "ru"
    admin.post("/language/", {"language": "en"})
    assert admin.get("/").headers["Content-Language"] == "en"


def test_an_unknown_time_zone_is_refused(administrator, district):
    answer = api_of(administrator).patch(f"/api/v1/districts/{district.pk}/", {"timezone": "Mars/Olympus"})
    assert "Mars/Olympus" in answer.json()["timezone"][0]


def test_an_ended_session_reloads_the_page_rather_than_a_part_of_it(client, db):
    assert client.get("/", headers={"HX-Request": "true"}).headers["HX-Refresh"] == "true"
