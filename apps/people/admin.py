from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from apps.accounts.access import member_of
from apps.accounts.models import District, Member
from apps.people.filters import search_members
from apps.people.forms import DistrictForm, MemberForm


class _ForAdministrators(admin.ModelAdmin):
    """Changes only: a new member needs a password, which the members' page hands over."""

    actions = None

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        member = getattr(request, "member", None)
        return bool(member and member.is_administrator)

    has_module_permission = has_view_permission = has_change_permission

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    has_delete_permission = has_add_permission


@admin.register(District)
class DistrictAdmin(_ForAdministrators):
    form = DistrictForm
    list_display = ["name", "code", "timezone", "currency"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[District]:
        return District.objects.filter(pk=member_of(request).district_id)


@admin.register(Member)
class MemberAdmin(_ForAdministrators):
    form = MemberForm
    list_display = ["user", "role", "active"]
    list_filter = ["role", "active"]
    search_fields = ["user__username"]
    view_on_site = False

    def get_queryset(self, request: HttpRequest) -> QuerySet[Member]:
        return member_of(request).district.members.select_related("user")

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> tuple[Any, bool]:
        return search_members(queryset, search_term), False
