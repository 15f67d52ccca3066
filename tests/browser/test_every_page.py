"""Every page of a full district in Chromium, in Russian, on a phone, with HTML in every name and code."""

import re

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from django.urls import reverse
from playwright.sync_api import expect

from apps.accounts.access import local_time
from apps.accounts.models import Role
from apps.analyses.models import Run
from apps.analyses.runs import run_now
from apps.core.bulk import update_all
from apps.core.resources import all_resources
from apps.dashboard.demo import add_demo
from apps.register.models import Element, System
from melior.kinds import KINDS
from tests.fixtures.browser import PHONE
from tests.fixtures.districts import add_member, pages_of
from tests.fixtures.routes import NOBODY, ROUTES
from tests.fixtures.world import small_world

HTML = '<a href="/injected" class="injected">"</a><img src=/injected>%{x}'
FREE_TEXTS = {"code", "name", "cause", "note", "crop", "unit", "serial"}
# Swagger's page is not ours to mend, and the others only redirect.
LEFT_OUT = {"api:docs", "admin:login"}
# These are one page for all kinds of record, or the admin's change page with nothing filled in.
ALIKE = re.compile(r"admin:.*_(add|delete|history)")

AXE = """async () => {
    const { violations } = await axe.run(document, { resultTypes: ["violations"], preload: false });
    return violations.filter(({ impact }) => ["serious", "critical"].includes(impact))
        .map(({ id, nodes }) => `${id} at ${nodes[0].target}`);
}"""
INJECTED = """[...document.querySelectorAll("a, img")].filter(
    (tag) => [...tag.attributes].some(({ value }) => value === "/injected")).length"""


def put_html_in_every_text(district):
    for resource in all_resources():
        fields = [f for f in resource.model._meta.fields if f.name in FREE_TEXTS and f.max_length > len(HTML)]
        records = list(resource.model.objects.of(district)[:1000])
        for record in records:
            for field in fields:
                if text := getattr(record, field.name):
                    setattr(record, field.name, text[: field.max_length - len(HTML)] + HTML)
        update_all(records, [field.name for field in fields])


def run_every_kind_again(district):
    """The demo's runs, on the records as they are now."""
    runs = Run.objects.of(district).done(*KINDS).latest_of_each("kind", "system").order_by("pk")
    for run in list(runs):
        named = {
            name: run.parameters[name] + HTML for name in ("element", "pump_type") if name in run.parameters
        }
        yield run_now(run.kind, run.parameters | named, system=run.system)


def addresses(district, administrator):
    with local_time(district):
        put_html_in_every_text(district)
        runs = list(run_every_kind_again(district))
        world = small_world(System.objects.create(district=district, code="small", name=HTML), administrator)
    assert {run.kind for run in runs} == set(KINDS), "the demo should show every kind"
    routes = [r for r in ROUTES if r.method == "GET" and r.role != NOBODY and r.name not in LEFT_OUT]
    routes = [r for r in routes if not ALIKE.fullmatch(r.name) or "operations_inspection" in r.name]
    one_of_a_type = {element.type: element for element in Element.objects.of(district).order_by("-pk")}
    records = [*runs, *one_of_a_type.values(), *System.objects.of(district)]
    urls = [route.url(world.id_of) for route in routes] + [record.get_absolute_url() for record in records]
    urls += [f"{reverse('analyses-form', args=[run.kind])}?like={run.pk}" for run in runs]
    client = pages_of(administrator)
    return [url for url in dict.fromkeys(urls) if is_a_page(client, url)]


def is_a_page(client, url):
    if "/export." in url or url.startswith("/api/"):
        return False
    answer = client.get(url)
    assert answer.status_code < 500
    return answer.status_code == 200 and not answer.streaming and b"</html>" in answer.content


def faults_of(page, url):
    page.goto(url)
    expect(page.locator(".chart:not(.drawn)")).to_have_count(0)
    page.evaluate(AXE_SCRIPT)
    yield from page.evaluate(AXE)
    if page.evaluate(INJECTED):
        yield "a name was taken as HTML"
    if page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]:
        yield "it is wider than the phone"


@pytest.mark.sqlite_only
@pytest.mark.starts_first
def test_no_page_has_a_serious_fault_takes_a_name_as_html_or_overflows(visit):
    district = add_demo()
    administrator = add_member(district, Role.ADMINISTRATOR)
    urls = addresses(district, administrator)
    page = visit(administrator, viewport=PHONE, locale="ru")
    assert len(urls) > 100
    faults = [f"{url}: {fault}" for url in urls for fault in faults_of(page, url)]
    assert not faults, "\n".join(faults)
