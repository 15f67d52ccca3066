from typing import Any

from django.contrib.admin import AdminSite
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import Group
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.decorators import method_decorator
from django.utils.translation import gettext_lazy as _

from apps.accounts.access import member_of
from apps.accounts.models import Role


class DistrictAdminSite(AdminSite):
    """An admin for a district's staff: entry is by role, and Django's own permissions play no part."""

    site_header = site_title = "meliorweb"
    index_title = _("Data entry")

    def has_permission(self, request: HttpRequest) -> bool:
        member = getattr(request, "member", None)
        return bool(member and member.is_inspector)

    def register(self, model_or_iterable: Any, admin_class: Any = None, **options: Any) -> None:
        # Django's groups are shared by all districts, and grant nothing here.
        if model_or_iterable != (Group,):
            super().register(model_or_iterable, admin_class, **options)

    def get_urls(self) -> list[Any]:
        # That route leads to a record of any district by its id.
        return [route for route in super().get_urls() if getattr(route, "name", "") != "view_on_site"]

    @method_decorator(login_not_required)
    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """There is one sign-in page, so that one limit on attempts covers all."""
        if request.user.is_authenticated:
            member_of(request, Role.INSPECTOR)
        return redirect_to_login(request.GET.get("next") or reverse("admin:index"))
