"""One writer at a time in a district, so that what a rule has checked still holds at the save."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from django.db import transaction
from django.http import HttpRequest

from apps.accounts.access import member_of
from apps.accounts.models import District


@contextmanager
def district_lock(district: District) -> Iterator[None]:
    """A transaction that waits for the district's other writers. Read the records inside it.

    Rules such as "no cycle" and "no pump in two wells" span rows, and no constraint can hold them.
    SQLite has one writer anyway; on PostgreSQL the district's row is the lock, and readers never wait.
    """
    with transaction.atomic():
        District.objects.select_for_update(no_key=True).values("pk").get(pk=district.pk)
        yield


def writing(request: HttpRequest) -> AbstractContextManager[None]:
    """The lock of the request's district, unless the request only reads."""
    reads = request.method in ("GET", "HEAD", "OPTIONS")
    return nullcontext() if reads else district_lock(member_of(request).district)
