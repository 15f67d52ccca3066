"""Who is asking, and whether their role allows it."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import District, Member, Role


def member_of(request: HttpRequest, role: Role = Role.VIEWER) -> Member:
    """The member who made the request. Answers 403 unless they have at least `role`."""
    member: Member | None = getattr(request, "member", None)
    if member is None:
        raise PermissionDenied(_("You are not a member of any district. Ask an administrator to add you."))
    if not member.has_role(role):
        raise PermissionDenied(_("This needs the role “%(role)s” or a higher one.") % {"role": role.label})
    return member


@contextmanager
def local_time(district: District) -> Iterator[None]:
    """Outside a request, read and show times in a district's zone."""
    with timezone.override(district.zone):
        yield
