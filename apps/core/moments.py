"""Rules about dates and times that several records share."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from apps.core.models import Fault, Record

CLOCK_SLACK = timedelta(minutes=10)
"""How far ahead of the server a phone's or another service's clock may be."""
EARLIEST_YEAR = 1800


def not_in_future(record: Record, *names: str) -> Iterator[Fault]:
    """Faults for those of the fields that cannot be the date of something that has happened."""
    now = timezone.now() + CLOCK_SLACK
    for name in names:
        value: date | None = getattr(record, name)
        if value is None:
            continue
        if value.year < EARLIEST_YEAR:
            yield name, _("The year %(year)s is too long ago.") % {"year": value.year}
        elif value > (now if isinstance(value, datetime) else timezone.localdate(now)):
            yield name, _("This date is in the future.")


def in_order(record: Record, *names: str) -> Iterator[Fault]:
    """Faults for those of the fields that lie before an earlier one. Empty ones are passed over."""
    latest = None
    for name in names:
        value = getattr(record, name)
        if value is None:
            continue
        if latest and value < getattr(record, latest):
            label = getattr(record._meta.get_field(latest), "verbose_name", latest)
            yield name, _("This cannot be earlier than “%(field)s”.") % {"field": label}
        else:
            latest = name
