import gzip
import re
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone
from PIL import Image
from playwright.sync_api import expect

from apps.core.bulk import create_all
from apps.operations.models import Inspection, Photo
from apps.operations.rounds.page import ROUND_SIZE
from apps.register.models import Element, WatchedParameter
from tests.fixtures.browser import PHONE
from tests.fixtures.districts import PASSWORD
from tests.fixtures.phones import (
    ON_A_PHONE,
    add_photo,
    choose_as_photo,
    expect_standing,
    forgive_failed_requests,
    open_form,
    open_round,
    save_as,
)


@pytest.fixture
def wells(visit, system):
    made = create_all([Element(system=system, code=code, type="well") for code in ("W-1", "W-2")])
    WatchedParameter.objects.create(element=made[1], name="Water level", unit="m", limit=-30)
    yield made
    forgive_failed_requests(visit)


def sign_in_here(page, member):
    page.fill("[name=username]", member.user.username)
    page.fill("[name=password]", PASSWORD)
    page.press("[name=password]", "Enter")


def test_a_working_well_takes_two_taps_on_a_light_page(visit, inspector, wells, system):
    more = range(ROUND_SIZE)
    create_all([Element(system=system, code=f"X{n}", name=f"Скважина {n}", type="well") for n in more])
    here = {"permissions": ["geolocation"], "geolocation": {"latitude": 40.5, "longitude": 68.75}}
    page = open_round(visit(inspector, **ON_A_PHONE, **here))
    loaded = page.evaluate("performance.getEntriesByType('resource').map(({ name }) => name)")
    bodies = [page.request.get(url).body() for url in {page.url, *loaded}]
    assert sum(len(gzip.compress(body)) for body in bodies) < 150_000
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]

    open_form(page, "W-1")
    expect(page.get_by_text("Position added")).to_be_visible()
    expect(page.get_by_role("button", name="Working")).to_be_in_viewport(ratio=1)
    save_as(page, "Working")

    expect_standing(page, "W-1", "Recorded")
    saved = Inspection.objects.get()
    assert (saved.element, saved.state, saved.latitude, saved.longitude) == (wells[0], "working", 40.5, 68.75)


def test_entries_outlast_the_browser_and_a_wrong_clock(visit, start_browser, inspector, wells):
    page = open_round(visit.sign_in(start_browser(), inspector))
    page.context.set_offline(True)
    page.clock.set_system_time(timezone.now() + timedelta(days=3))
    page.goto("/round/?district=north&system=main&element=W-2")  # as from its label
    page.get_by_label("Water level, m").fill("-12,5")
    add_photo(page)
    save_as(page, "Stopped")
    expect_standing(page, "W-2", "Waiting to be sent")

    page = start_browser(offline=True)
    page.clock.set_system_time(timezone.now() + timedelta(days=3, hours=5))
    page.goto("/round/")
    expect(page.get_by_text("Waiting on this phone: 1")).to_be_visible()
    assert not Inspection.objects.exists()
    page.context.set_offline(False)

    expect_standing(page, "W-2", "Recorded")
    saved = Inspection.objects.get()
    assert (saved.state, saved.measurements.get().value) == ("stopped", -12.5)
    assert (timezone.now() - saved.date) / timedelta(hours=1) == pytest.approx(5, abs=0.1)
    with Photo.objects.get().image.open() as file:
        assert Image.open(file).size == (2048, 1366)


def test_a_rejected_entry_stays_with_its_reason_until_it_is_corrected(visit, inspector, wells):
    page = open_round(visit(inspector, **ON_A_PHONE))
    page.context.set_offline(True)
    open_form(page, "W-1")
    page.get_by_label("Note").fill("<b>Leaks</b>")
    choose_as_photo(page, "notes.jpg", b"plain text")
    expect(page.get_by_label("Add photos")).to_have_accessible_description(re.compile("is not a picture"))
    add_photo(page)
    page.get_by_text("Condition", exact=True).tap()
    page.get_by_label("Reliability").fill("7")
    save_as(page, "Working")
    expect_standing(page, "W-1", "Waiting to be sent")
    page.context.set_offline(False)
    expect_standing(page, "W-1", "Not accepted")

    page.reload()
    expect(page.locator("#rejected")).to_contain_text("Reliability: Enter a share from 0 to 1")
    page.get_by_role("button", name="Correct").tap()
    expect(page.get_by_label("Reliability")).to_have_accessible_description(re.compile("Enter a share"))
    page.get_by_label("Reliability").fill("0.7")
    page.get_by_label("Yield lost").fill("abc")
    save_as(page, "Working")
    expect(page.get_by_label("Yield lost")).to_have_attribute("aria-invalid", "true")
    page.get_by_label("Yield lost").fill("")
    save_as(page, "Working")

    expect_standing(page, "W-1", "Recorded")
    expect(page.locator("#rejected")).to_be_hidden()
    saved = Inspection.objects.get()
    assert (saved.condition, saved.note, saved.photos.count()) == (0.7, "<b>Leaks</b>", 1)


def test_entries_wait_for_their_author_to_sign_in(visit, inspector, engineer, wells):
    page = open_round(visit(inspector, **ON_A_PHONE))
    Session.objects.all().delete()
    open_form(page, "W-1")
    save_as(page, "Working")
    page.get_by_role("link", name="Sign in as inspector (North) to send them.").tap()
    sign_in_here(page, engineer)
    expect(page.get_by_text("also holds unsent entries by inspector (North)")).to_be_visible()
    open_form(page, "W-2")
    save_as(page, "Working")
    expect_standing(page, "W-2", "Recorded")
    assert Inspection.objects.get().element == wells[1]

    page.get_by_role("button", name="Menu").tap()
    page.get_by_role("button", name="Sign out").tap()
    page.wait_for_url("**/sign-in/")
    assert not page.evaluate("caches.has('round-pages')")
    with page.expect_response(lambda response: response.status == 201):  # sent from the overview
        sign_in_here(page, inspector)
    assert Inspection.objects.get(element=wells[0]).history.get().history_user == inspector.user


def test_without_https_an_open_round_works_and_a_lost_receipt_saves_once(
    visit,
    start_browser,
    inspector,
    wells,
    settings,
):
    settings.ALLOWED_HOSTS = ["*"]
    visit.url = visit.url.replace("localhost", "office.test")  # a browser trusts localhost as it does HTTPS
    page = visit.sign_in(start_browser(args=["--host-resolver-rules=MAP office.test 127.0.0.1"]), inspector)
    page.goto("/round/")
    expect(page.get_by_text("This site does not use HTTPS")).to_be_visible()
    page.context.set_offline(True)
    open_form(page, "W-1")
    expect(page.get_by_text("gives its position only to a site that uses HTTPS")).to_be_visible()
    save_as(page, "Working")
    expect_standing(page, "W-1", "Waiting to be sent")

    page.evaluate(
        """() => {
            const real = fetch;
            window.fetch = async (url, options) => {
                const response = await real(url, options);
                if (options.method !== "POST") return response;
                window.fetch = real;
                return new Response("<p>Welcome to our hotspot</p>");
            };
        }"""
    )
    page.context.set_offline(False)
    expect(page.get_by_text("The server is not taking entries")).to_be_visible()
    assert Inspection.objects.count() == 1
    page.get_by_role("button", name="Send now").tap()
    expect_standing(page, "W-1", "Recorded")
    assert Inspection.objects.count() == 1
    visit.complaints[:] = [text for text in visit.complaints if "Cross-Origin-Opener-Policy" not in text]
