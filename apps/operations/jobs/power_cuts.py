"""A power cut is one outage of a feeder. It counts for everything that the feeder powers."""

from collections.abc import Iterable
from datetime import datetime

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.utils.translation import gettext as _

from apps.accounts.models import District
from apps.operations.jobs.checking import save_checked
from apps.operations.models import Stop, StopKind
from apps.register.models import Element


def feeders_of(district: District) -> QuerySet[Element]:
    """The elements that power others, each with the number that it powers directly as `powers`."""
    in_use = Element.objects.of(district).filter(retired=None)
    feeders = in_use.filter(pk__in=in_use.values("powered_by")).select_related("system")
    powers = Count("consumers", filter=Q(consumers__retired=None))
    return feeders.annotate(powers=powers).order_by("system__code_order", "code_order")


@transaction.atomic
def log_power_cut(
    feeders: Iterable[Element], start: datetime, end: datetime | None = None, cause: str = ""
) -> None:
    """All or nothing. Call it in the district's lock."""
    if end and end < start:
        raise ValidationError({"end": _("The power cannot come back before it went off.")})
    for feeder in feeders:
        cut = Stop(element=feeder, kind=StopKind.OUTAGE, start=start, end=end, cause=cause)
        _refuse_overlap(cut)
        save_checked(cut, "start", same=["end", "cause"])


def _refuse_overlap(cut: Stop) -> None:
    others = cut.element.stops.filter(Q(end=None) | Q(end__gt=cut.start), kind=StopKind.OUTAGE)
    if other := (others.filter(start__lt=cut.end) if cut.end else others).first():
        text = _("A power cut is already logged for that time: %(stop)s.")
        raise ValidationError({"feeders": text % {"stop": other}})
