"""Dates counted back from today, and a kind's form sent as a browser would."""

from datetime import datetime, time, timedelta

from django.utils import timezone

from apps.analyses.models import Run
from apps.analyses.rows import RowsField
from tests.fixtures.districts import work_off


def years_ago(years):
    return timezone.localdate() - timedelta(days=round(years * 365.25))


def morning_of(day, minute=0):
    return datetime.combine(day, time(0, minute), timezone.get_current_timezone())


def send_form(pages, kind, query="", **typed):
    """Post the form as it opens, with `typed` over it. A list of dicts fills the rows of a field."""
    url = f"/analyses/{kind}/?system=main{query}"
    data = {}
    for field in pages.get(url).context["form"]:
        value = typed.get(field.name, field.value())
        if isinstance(field.field, RowsField):
            for path in field.field.columns:
                data[f"{field.name}-{path}"] = [_cell(row, path) for row in value or []]
        elif value is not None:
            data[field.name] = value
    return pages.post(url, data)


def result_page(pages, answer):
    """The run that a form has started, and its page once it is done."""
    assert answer.status_code == 302, answer.context["form"].errors
    work_off()
    return Run.objects.first(), pages.get(answer.url)


def _cell(row, path):
    for name in path.split("."):
        row = row.get(name, "") if row else ""
    return row
