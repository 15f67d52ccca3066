"""How the API knows its caller."""

from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework import authentication, exceptions, permissions, throttling
from rest_framework.request import Request

from apps.accounts.access import member_of
from apps.accounts.addresses import client_address
from apps.accounts.models import Role, Token, User


class TokenAuthentication(authentication.TokenAuthentication):
    """`Authorization: Token SECRET`. Sets `request.member` and the district's time zone."""

    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        found = super().authenticate(request)
        if found:
            member = found[1].member
            vars(request._request)["member"] = member
            timezone.activate(member.district.zone)  # MemberMiddleware restores it after the response
        return found

    def authenticate_credentials(self, key: str) -> tuple[User, Token]:
        valid = Token.objects.filter(revoked=None, member__active=True, member__user__is_active=True)
        token = (
            valid.filter(digest=Token.digest_of(key))
            .select_related("member__district", "member__user")
            .first()
        )
        if token is None:
            raise exceptions.AuthenticationFailed(_("This token is unknown or has been revoked."))
        return token.member.user, token


class HasRole(permissions.BasePermission):
    """A view's `reader` is any member by default, and its `writer` an engineer."""

    def has_permission(self, request: Any, view: Any) -> bool:
        if request.auth is None:
            return False
        if request.method in permissions.SAFE_METHODS:
            member_of(request, getattr(view, "reader", Role.VIEWER))
        else:
            member_of(request, getattr(view, "writer", Role.ENGINEER))
        return True


class TokenRate(throttling.SimpleRateThrottle):
    """Counts in each web process's own memory, so that the API does not depend on Redis being up."""

    scope = "token"

    def get_cache_key(self, request: Any, view: Any) -> str:
        return f"api-rate-{request.auth.pk if request.auth else client_address(request)}"
