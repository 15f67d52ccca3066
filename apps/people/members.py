"""What an administrator does for a member. With no mail server, a password is shown once and handed over."""

from axes.utils import reset as lift_lockout
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.founding import new_password
from apps.accounts.models import District, Member, Role, User


@transaction.atomic
def add_member(
    district: District, *, username: str, role: str, first_name: str = "", last_name: str = ""
) -> tuple[Member, str]:
    """A new user with a membership, and their password. Raises `ValidationError`.

    An existing user is refused: whoever could attach one to their district could also reset the password.
    """
    user, password = User(username=username, first_name=first_name, last_name=last_name), new_password()
    user.set_password(password)
    user.full_clean()
    user.save()
    return Member.objects.create(district=district, user=user, role=role), password


def reset_password(member: Member, *, by: Member) -> str:
    """Set a new password, which ends the user's sessions. Raises `ValidationError`."""
    administered = by.user.memberships.filter(role=Role.ADMINISTRATOR, active=True).values("district")
    if member.user.memberships.exclude(district__in=administered).exists():
        raise ValidationError(
            _("This person is in another district too. Ask whoever runs the server to reset it.")
        )
    password = new_password()
    member.user.set_password(password)
    member.user.save()
    lift_lockout(username=member.user.username)
    return password
