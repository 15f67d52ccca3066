import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from apps.core.resources import all_resources
from apps.register.models import System
from tests.fixtures.forms import as_shown
from tests.fixtures.records import one_of_each

every_resource = pytest.mark.parametrize("resource", all_resources(), ids=lambda resource: resource.name)


def admin_url(resource, page, *args):
    return reverse(f"admin:{resource.model._meta.label_lower.replace('.', '_')}_{page}", args=args)


def count_queries(client, url):
    with CaptureQueriesContext(connection) as queries:
        assert client.get(url).status_code == 200, url
    return len(queries)


@every_resource
def test_no_page_makes_more_queries_for_more_rows(resource, system, pages, api):
    record = one_of_each(system)[resource.model]
    requests = [
        (pages, reverse(resource.list_route)),
        (pages, record.get_absolute_url()),
        (pages, reverse(f"{resource.name}-edit", args=[record.pk])),
        (pages, reverse(f"{resource.name}-suggest")),
        (pages, admin_url(resource, "changelist")),
        (api, reverse(f"api:{resource.name}-list")),
    ]
    before = {url: count_queries(client, url) for client, url in requests}
    for number in range(1, 4):
        one_of_each(system, number)
        record.save()
    assert {url: count_queries(client, url) for client, url in requests} == before


@every_resource
def test_a_form_saved_untouched_changes_nothing(resource, system, pages):
    record = one_of_each(system)[resource.model]
    stored = resource.model.objects.values().get(pk=record.pk)
    url = reverse(f"{resource.name}-edit", args=[record.pk])
    answer = pages.post(url, as_shown(pages.get(url).context["form"]))
    assert answer.status_code == 302, answer.context["form"].errors
    assert resource.model.objects.values().get(pk=record.pk) == stored


@every_resource
def test_an_admin_form_saved_untouched_changes_nothing(resource, system, pages):
    record = one_of_each(system)[resource.model]
    stored = resource.model.objects.values().get(pk=record.pk)
    url = admin_url(resource, "change", record.pk)
    page = pages.get(url).context
    data = as_shown(page["adminform"].form)
    for inline in page["inline_admin_formsets"]:
        for form in [inline.formset.management_form, *inline.formset]:
            data |= as_shown(form)
    answer = pages.post(url, data)
    assert answer.status_code == 302, answer.context["errors"]
    assert resource.model.objects.values().get(pk=record.pk) == stored


@every_resource
def test_what_the_api_gives_it_takes_back(resource, system, api):
    url = reverse(f"api:{resource.name}-detail", args=[one_of_each(system)[resource.model].pk])
    given = api.get(url).json()
    assert api.put(url, given).json() == given


@every_resource
def test_an_empty_form_is_refused_beside_its_fields(resource, system, pages, api):
    form = pages.post(reverse(f"{resource.name}-new")).context["form"]
    assert form.errors.keys() & form.fields.keys()
    assert api.post(reverse(f"api:{resource.name}-list"), {}).status_code == 400


@every_resource
def test_another_district_is_not_seen(resource, system, outsider, pages, api):
    theirs = System.objects.create(district=outsider.district, code="zz-hidden", name="zz-hidden")
    record = one_of_each(theirs, text="zz-hidden")[resource.model]
    one_of_each(system)
    lists = [resource.list_route, f"{resource.name}-suggest", f"{resource.name}-new"]
    for url in [*map(reverse, lists), admin_url(resource, "changelist"), admin_url(resource, "add")]:
        assert "zz-hidden" not in pages.get(url).text, url
    assert record.pk not in [
        row["id"] for row in api.get(reverse(f"api:{resource.name}-list")).json()["results"]
    ]
    assert pages.get(record.get_absolute_url()).status_code == 404
    assert pages.get(admin_url(resource, "change", record.pk)).status_code == 302
    assert api.get(reverse(f"api:{resource.name}-detail", args=[record.pk])).status_code == 404


@every_resource
def test_a_list_sorts_by_each_of_its_headings(resource, system, pages):
    one_of_each(system), one_of_each(system, 1)
    url = reverse(resource.list_route)
    first = pages.get(url).context
    for heading in first["listing"].headings:
        rows = pages.get(url, {"ordering": heading.next_ordering}).context["page"].rows
        assert set(rows) == set(first["page"].rows)
