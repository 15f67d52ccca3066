from typing import Any

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.access import member_of
from apps.accounts.models import District, Member, Role
from apps.core.display import Link
from apps.core.history import history_of
from apps.core.listing import Heading, Listing
from apps.core.paging import Page
from apps.core.views.editing import form_methods, posted
from apps.core.writing import writing
from apps.people import members
from apps.people.filters import MemberFilters
from apps.people.forms import DistrictForm, MemberForm, NewMemberForm
from apps.people.views.secrets import show_once


def _colleague(request: HttpRequest, pk: int) -> Member:
    member = get_object_or_404(member_of(request).district.members.select_related("user"), pk=pk)
    member_of(request, Role.ADMINISTRATOR)
    return member


@require_safe
def member_list(request: HttpRequest) -> HttpResponse:
    found = member_of(request, Role.ADMINISTRATOR).district.members.select_related("user")
    filters = MemberFilters(request.GET, found)
    page = Page.of(filters.qs if filters.is_valid() else found.none(), request.GET.get("page"))
    columns = {"username": _("Login"), "name": _("Full name"), "role": _("Role"), "active": _("Has access")}
    headings = [
        Heading.sorting(label, name, request.GET.get("ordering", "")) for name, label in columns.items()
    ]
    listing = Listing([*headings, Heading(_("Last signed in"))], [_row(member) for member in page.rows])
    return render(request, "people/members.html", {"filters": filters.form, "page": page, "listing": listing})


def _row(member: Member) -> list[tuple[Any, bool]]:
    user = member.user
    login = Link(user.username, member.get_absolute_url())
    return [
        (cell, False)
        for cell in (login, user.get_full_name(), member.get_role_display(), member.active, user.last_login)
    ]


@form_methods
def member_new(request: HttpRequest) -> HttpResponse:
    district = member_of(request, Role.ADMINISTRATOR).district
    form = NewMemberForm(posted(request))
    with writing(request):
        if form.is_valid():
            return _show_password(request, *members.add_member(district, **form.cleaned_data))
    return render(request, "people/member_new.html", {"form": form})


@form_methods
def member_detail(request: HttpRequest, pk: int) -> HttpResponse:
    with writing(request):
        member = _colleague(request, pk)
        form = MemberForm(posted(request), instance=member)
        if form.is_valid():
            form.save()
            messages.success(request, _("Saved."))
            return redirect("overview" if member == member_of(request) else "members-list")
    context = {"member": member, "form": form, "tokens": member.tokens.all(), "history": history_of(member)}
    return render(request, "people/member.html", context)


@require_POST
def member_password(request: HttpRequest, pk: int) -> HttpResponse:
    member, administrator = _colleague(request, pk), member_of(request)
    try:
        password = members.reset_password(member, by=administrator)
    except ValidationError as refusal:
        messages.error(request, refusal.message)
        return redirect(member)
    if member == administrator:
        request.user = member.user
        update_session_auth_hash(request, member.user)
    return _show_password(request, member, password)


def _show_password(request: HttpRequest, member: Member, password: str) -> HttpResponse:
    values = {_("Login"): member.user.username, _("Password"): password}
    return show_once(request, str(member), values, back=member.get_absolute_url())


@form_methods
def district_edit(request: HttpRequest) -> HttpResponse:
    own = member_of(request, Role.ADMINISTRATOR).district
    with writing(request):
        district = District.objects.get(pk=own.pk)
        form = DistrictForm(posted(request), instance=district)
        if form.is_valid():
            form.save()
            messages.success(request, _("Saved."))
            return redirect("district-edit")
    return render(request, "people/district.html", {"form": form, "history": history_of(district)})
