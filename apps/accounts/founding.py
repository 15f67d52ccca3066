"""The first district and the first login of an installation."""

import secrets

from django.db import transaction
from tzlocal import get_localzone_name

from apps.accounts.models import District, Member, Role, User

FIRST_DISTRICT = "main"
FIRST_USER = "admin"


def machine_timezone() -> str:
    try:
        return get_localzone_name() or "UTC"
    except (LookupError, ValueError):
        return "UTC"


def found_district(*, code: str = FIRST_DISTRICT, name: str = "", timezone: str = "") -> District:
    """Make a district, in the machine's time zone unless one is given. Raises `ValidationError`."""
    district = District(code=code, name=name or code, timezone=timezone or machine_timezone())
    district.full_clean()
    district.save()
    return district


def new_password() -> str:
    """Easy to copy from a screen: no letters that look like digits."""
    letters = "abcdefghjkmnpqrstuvwxyz23456789"
    return "-".join("".join(secrets.choice(letters) for _ in range(4)) for _ in range(4))


@transaction.atomic
def appoint_administrator(district: District, *, username: str = FIRST_USER) -> str | None:
    """Make a user the district's administrator. Returns the password if the user is new."""
    user, password = User.objects.filter(username=username).first(), None
    if user is None:
        user, password = User(username=username), new_password()
        user.set_password(password)
        user.full_clean()
        user.save()
    Member.objects.update_or_create(
        district=district, user=user, defaults={"role": Role.ADMINISTRATOR, "active": True}
    )
    return password
